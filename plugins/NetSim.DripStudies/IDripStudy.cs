namespace NetSim.DripStudies;

/// <summary>One run of a study of blocks and laterals, whose options have been read and checked.</summary>
internal interface IDripStudy
{
    SolverResult Run(StudyContext study);
}
