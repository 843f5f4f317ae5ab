namespace NetSim.Analysis;

/// <summary>
/// An analysis that takes more than one plain solve, such as flushing or Monte Carlo draws. A plugin exports it with
/// <c>[Export(typeof(SteadyStudy))]</c>. The solver <c>looped</c> then takes the study's options beside its own, and
/// hands a run over to the study when those options ask for it. A run is refused if it asks for two studies, or for a
/// study and <c>--shift all</c>. One instance serves every run, possibly several at once.
/// </summary>
public abstract class SteadyStudy
{
    public abstract IReadOnlyList<SolverOption> Options { get; }

    /// <summary>Checks the study's options against the network, and says whether they ask for the study.</summary>
    /// <exception cref="InputException">An option does not fit the network or the other options.</exception>
    public abstract bool IsAskedFor(SolveContext context);

    /// <summary>Does the study.</summary>
    /// <param name="context">The run.</param>
    /// <param name="steady">The solver to find its steady states with.</param>
    /// <param name="options">The tolerances and the threads that the user has asked for.</param>
    public abstract SolverResult Run(SolveContext context, SteadySolver steady, SteadyOptions options);
}
