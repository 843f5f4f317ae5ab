using System.Composition;
using NetSim;

namespace FrozenPlugin;

/// <summary>
/// Builds a level lateral of its own, whose outlets all give the same flow. It gives the friction along that lateral
/// twice: as the steady solver finds it, and by a hand method.
/// </summary>
[ExportSolver("frozen-lateral")]
[method: ImportingConstructor]
public sealed class TrialLateralSolver(SteadySolver steady) : Solver
{
    private const double InletHead = 30;
    private const double Spacing = 2;
    private const double HazenWilliamsC = 140;
    private const double HazenWilliamsExponent = 1.852;

    private static readonly double Diameter = Si.Millimetres(20);
    private static readonly double NominalFlow = Si.LitresPerHour(40);

    private static readonly SolverOption<int> Outlets = SolverOption
        .WholeNumber("outlets", 10, "How many outlets the lateral has.")
        .Where(count => count >= 2, "must be two or more.");

    private static readonly SolverOption<double> Opening = SolverOption.Share(
        "opening",
        "100 %",
        "The share of 40 L/h that each outlet gives."
    );

    private static readonly SolverOption<string> Method = SolverOption.Choice(
        "method",
        ["christiansen", "scaloppi"],
        "The hand method. For Scaloppi's, the first outlet is at half a spacing."
    );

    private static readonly SolverOption<bool> Save = SolverOption.Flag(
        "save",
        false,
        "Returns the lateral's network."
    );

    public override string Description => "The friction of a trial lateral, solved and by hand.";

    public override IReadOnlyList<SolverOption> Options => [Outlets, Opening, Method, Save];

    public override SolverResult Solve(SolveContext context)
    {
        int outlets = context.Options.Get(Outlets);
        double outletFlow = context.Options.Get(Opening) * NominalFlow;
        bool isScaloppi = context.Options.Get(Method) == "scaloppi";
        double firstShare = isScaloppi ? 0.5 : 1;

        Network network = BuildLateral(outlets, outletFlow, firstShare);
        SteadyState state = steady.Prepare(network).Solve(context.Cancellation);
        OutletState lastOutlet = state.Rows("trial")[0].Outlets()[^1];

        double factor = isScaloppi
            ? LateralFormulas.Scaloppi(outlets, HazenWilliamsExponent, firstShare)
            : LateralFormulas.Christiansen(outlets, HazenWilliamsExponent);
        double plainPipeLoss = LateralFormulas.HazenWilliamsLoss(
            outlets * outletFlow,
            Diameter,
            lastOutlet.Distance,
            HazenWilliamsC
        );

        return new SolverResult
        {
            Converged = state.Convergence.Converged,
            Summary =
            [
                new SummaryValue("solved_friction", Measure.Head, InletHead - lastOutlet.Head),
                new SummaryValue("hand_friction", Measure.Head, factor * plainPipeLoss),
            ],
            Findings = [Finding.Info("frozen-level", null, "The trial lateral is level.")],
            Network = context.Options.Get(Save) ? network : null,
        };
    }

    private static Network BuildLateral(int outlets, double outletFlow, double firstShare)
    {
        var design = new LateralDesign
        {
            Type = "tube",
            Outlet = "constant",
            Count = outlets,
            Spacing = Spacing,
            First = firstShare * Spacing,
        };
        return new NetworkBuilder()
            .Named("Trial lateral")
            .Friction(FrictionLaw.HazenWilliams)
            .PipeType("tube", Diameter, type => type with { HazenWilliamsC = HazenWilliamsC })
            .Emitter("constant", outletFlow, at: Si.Bar(1), type => type with { Exponent = 0 })
            .Reservoir("source", InletHead, source => source with { Elevation = 0 })
            .Lateral("trial", "source", design)
            .Build();
    }
}
