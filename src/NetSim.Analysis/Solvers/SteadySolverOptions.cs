namespace NetSim.Analysis;

/// <summary>The options by which a user sets a steady solver's tolerances, iterations and threads.</summary>
public static class SteadySolverOptions
{
    private const int MostThreads = 1024;

    private static readonly SolverOption<double> HeadTolerance = SolverOption.Positive(
        "head_tolerance",
        Dimension.Pressure,
        "1e-6 m",
        "The most by which a link, or a whole lateral, may miss its loss law."
    );

    private static readonly SolverOption<double> FlowTolerance = SolverOption.Positive(
        "flow_tolerance",
        Dimension.Flow,
        "1e-6 L/s",
        "The most by which a node may miss continuity, or a lateral's outlets their laws."
    );

    private static readonly SolverOption<int> MaxIterations = SolverOption
        .WholeNumber("max_iterations", new SteadyOptions().MaxIterations, "Newton steps before the run gives up.")
        .Where(count => count >= 1, "must be 1 or more.");

    private static readonly SolverOption<int> Threads = SolverOption
        .WholeNumber("threads", 0, "0 uses every core. The result is the same with any number.")
        .Where(count => count is >= 0 and <= MostThreads, "must be from 0 to 1024.");

    /// <summary>The options, for a solver to list among its own.</summary>
    public static IReadOnlyList<SolverOption> All { get; } = [HeadTolerance, FlowTolerance, MaxIterations, Threads];

    /// <summary>The values of these options in a run, together with the run's receiver of progress reports.</summary>
    public static SteadyOptions Read(SolveContext context) =>
        new()
        {
            HeadTolerance = context.Options.Get(HeadTolerance),
            FlowTolerance = context.Options.Get(FlowTolerance),
            MaxIterations = context.Options.Get(MaxIterations),
            Threads = context.Options.Get(Threads),
            Progress = context.Progress,
        };
}
