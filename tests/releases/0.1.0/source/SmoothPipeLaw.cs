using NetSim;

namespace FrozenPlugin;

/// <summary>Darcy-Weisbach friction with Blasius's factor for smooth pipe, f = a / Re^0.25.</summary>
[ExportLaw("frozen-smooth")]
public sealed class SmoothPipeLaw : CustomFrictionLaw
{
    private static readonly SolverOption<double> Coefficient = SolverOption.Positive(
        "coefficient",
        Dimension.Number,
        "0.316",
        "The a of f = a / Re^0.25."
    );

    public override string Description => "Friction in smooth pipe.";

    public override IReadOnlyList<SolverOption> Options => [Coefficient];

    public override Func<double, double> Prepare(LawContext<PipeType> pipe)
    {
        double diameter = pipe.Type.Diameter;
        double area = Math.PI / 4 * diameter * diameter;
        double coefficient = pipe.Options.Get(Coefficient);
        return flow =>
        {
            double velocity = flow / area;
            double reynolds = velocity * diameter / pipe.Viscosity;
            double frictionFactor = coefficient / Math.Pow(reynolds, 0.25);
            return frictionFactor / diameter * velocity * velocity / (2 * Si.Gravity);
        };
    }
}
