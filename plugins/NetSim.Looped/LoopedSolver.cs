using System.Composition;
using NetSim.Analysis;

namespace NetSim.Looped;

/// <summary>
/// The solver <c>looped</c>, which a run gets by default. It solves the steady state and gives the standard report,
/// unless the options ask for one of the studies that plugins export, such as flushing.
/// </summary>
[ExportSolver("looped")]
internal sealed class LoopedSolver : Solver
{
    private readonly LoopedSteadySolver steady = new();
    private readonly List<SteadyStudy> studies;

    [ImportingConstructor]
    public LoopedSolver([ImportMany] IEnumerable<SteadyStudy> studies)
    {
        this.studies = [.. studies];
        Options = ListOptions(this.studies);
    }

    public override string Description => steady.Description;

    public override IReadOnlyList<SolverOption> Options { get; }

    public override bool SolvesEveryShift => true;

    public override void Check(SolveContext context)
    {
        // Making the report checks its options, and choosing a study checks the options of every study.
        _ = new SteadyReport(context);
        _ = ChosenStudy(context);
    }

    public override SolverResult Solve(SolveContext context)
    {
        SteadyOptions options = SteadySolverOptions.Read(context);
        var report = new SteadyReport(context) { Threads = options.Threads };
        SteadyStudy? study = ChosenStudy(context);
        if (study is not null)
        {
            return study.Run(context, steady, options);
        }

        // The session is not disposed, because the tables of the result read its state.
        SteadySession session = steady.Prepare(context.Network, options);
        return report.Run(session);
    }

    /// <summary>
    /// Solves the smallest network that runs the same code as a usual solve, so that the vector loops are already
    /// compiled for this processor when the real network is solved.
    /// </summary>
    public override void WarmUp() => Solve(new SolveContext { Network = SmallestBlock() });

    private static List<SolverOption> ListOptions(List<SteadyStudy> studies)
    {
        var options = new List<SolverOption>(SteadyReport.Options);
        foreach (SteadyStudy study in studies)
        {
            options.AddRange(study.Options);
        }

        options.AddRange(SteadySolverOptions.All);
        return options;
    }

    /// <summary>A reservoir that feeds a block of two rows, with two outlets on each.</summary>
    private static Network SmallestBlock()
    {
        var pipe = new PipeType
        {
            Id = "pipe",
            Diameter = 0.02,
            Roughness = 0,
        };
        var outlet = new OutletType
        {
            Id = "outlet",
            Flow = 1e-6,
            At = 10,
        };
        var source = new Reservoir
        {
            Id = "source",
            Head = 10,
            Elevation = 0,
        };
        var lateral = new LateralDesign
        {
            Type = pipe.Id,
            Outlet = outlet.Id,
            Count = 2,
            Spacing = 1,
        };
        return new NetworkBuilder()
            .Add(pipe)
            .Add(outlet)
            .Add(source)
            .Block("block", source.Id, rows: 2, rowSpacing: 1, pipe.Id, lateral)
            .Build();
    }

    /// <summary>The study that the options ask for, or null for a plain solve.</summary>
    /// <exception cref="InputException">A study refuses its options, or several runs are asked for at once.</exception>
    private SteadyStudy? ChosenStudy(SolveContext context)
    {
        SteadyStudy? chosen = null;
        foreach (SteadyStudy study in studies)
        {
            if (!study.IsAskedFor(context))
            {
                continue;
            }

            if (chosen is not null)
            {
                throw new InputException(
                    "the options ask for two studies, which are separate runs. Ask for one at a time."
                );
            }

            chosen = study;
        }

        if (chosen is not null && context.EveryShift)
        {
            throw new InputException("a study and '--shift all' are separate runs. Ask for one at a time.");
        }

        return chosen;
    }
}
