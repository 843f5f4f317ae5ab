using NetSim.Analysis;

namespace NetSim.Looped;

[ExportSolver("looped")]
internal sealed class LoopedSolver : Solver
{
    public override string Description => "Steady heads and flows on any topology, exact to the outlet.";

    public override IReadOnlyList<SolverOption> Options { get; } =
    [
        .. SteadyReport.Options,
        .. Flushing.Options,
        .. MonteCarlo.Options,
        .. DesignLimits.Options,
        .. SteadySolverOptions.All,
    ];

    public override bool SolvesEveryShift => true;

    public override void Check(SolveContext context) =>
        _ = (new SteadyReport(context), ChosenStudy(context, new SteadyOptions()));

    public override SolverResult Solve(SolveContext context)
    {
        SteadyOptions options = SteadySolverOptions.Read(context);
        var report = new SteadyReport(context) { Threads = options.Threads };
        var session = new LoopedSteadySolver().Prepare(context.Network, options);
        return ChosenStudy(context, options) is { } study ? study.Run(session, report) : report.Run(session);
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

    /// <summary>
    /// Solves the smallest network that takes the usual paths, so that the kernels are compiled for this processor by
    /// the time they are needed.
    /// </summary>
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
