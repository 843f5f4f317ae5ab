using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>A question about blocks and laterals that takes more than the plain solve, asked for by an option.</summary>
internal interface IDripStudy
{
    SolverResult Run(ExpandedSession session, SteadyReport report);

    /// <summary>The steady result, led by a study's own summary, table and findings.</summary>
    static SolverResult Over(SolverResult steady, SolverResult own) =>
        own.Before(
            steady with
            {
                Tables =
                [
                    .. steady.Tables.Select(table =>
                        table with
                        {
                            IsDetail = table.IsDetail || table.Name is "blocks" or "laterals",
                        }
                    ),
                ],
            }
        );
}
