using NetSim.Hydraulics;

namespace NetSim.Looped;

[ExportSolver("looped")]
internal sealed class LoopedSolver : Solver
{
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
        .Where(count => count is >= 0 and <= 1024, "must be from 0 to 1024.");

    public override string Description => "Steady heads and flows on any topology, exact to the outlet.";

    public override IReadOnlyList<SolverOption> Options { get; } =
    [
        .. SteadyReport.Options,
        .. Flushing.Options,
        .. MonteCarlo.Options,
        .. DesignLimits.Options,
        HeadTolerance,
        FlowTolerance,
        MaxIterations,
        Threads,
    ];

    public override bool SolvesEveryShift => true;

    public override void Check(SolveContext context) =>
        _ = (new SteadyReport(context), ChosenStudy(context, new SteadyOptions()));

    public override SolverResult Solve(SolveContext context)
    {
        var report = new SteadyReport(context);
        var options = new SteadyOptions
        {
            HeadTolerance = context.Options.Get(HeadTolerance),
            FlowTolerance = context.Options.Get(FlowTolerance),
            MaxIterations = context.Options.Get(MaxIterations),
            Threads = context.Options.Get(Threads),
            Progress = context.Progress,
        };
        var session = new LoopedSession(context.Network, options);
        return ChosenStudy(context, options) is { } study
            ? study.Run(session, report)
            : report.Run(session, options.Threads);
    }

    private static IDripStudy? ChosenStudy(SolveContext context, SteadyOptions options)
    {
        List<Problem> problems = [];
        IDripStudy[] chosen =
        [
            .. new[]
            {
                Flushing.Asked(context, options, problems),
                MonteCarlo.Asked(context, options, problems),
                DesignLimits.Asked(context, options, problems),
            }.OfType<IDripStudy>(),
        ];
        if (chosen.Length + (context.EveryShift ? 1 : 0) > 1)
        {
            problems.Add(
                new Problem
                {
                    Message =
                        "flushing, Monte Carlo draws, design limits and '--shift all' are separate runs. Ask for one at a time.",
                }
            );
        }

        return problems.Count == 0 ? chosen.FirstOrDefault() : throw new InputException(problems);
    }

    /// <summary>Solves the smallest network that takes the usual paths, so that the kernels are compiled for this processor by the time they are needed.</summary>
    public override void WarmUp()
    {
        Network network = new NetworkBuilder()
            .Add(
                new PipeType
                {
                    Id = "pipe",
                    Diameter = 0.02,
                    Roughness = 0,
                }
            )
            .Add(
                new OutletType
                {
                    Id = "outlet",
                    Flow = 1e-6,
                    At = 10,
                }
            )
            .Add(
                new Reservoir
                {
                    Id = "source",
                    Head = 10,
                    Elevation = 0,
                }
            )
            .Block(
                "block",
                "source",
                2,
                1,
                "pipe",
                new LateralDesign
                {
                    Type = "pipe",
                    Outlet = "outlet",
                    Count = 2,
                    Spacing = 1,
                }
            )
            .Build();
        Solve(new SolveContext { Network = network });
    }
}
