using NetSim;

namespace FrozenPlugin;

/// <summary>An outlet whose flow goes as p / (p + k), and is the nominal flow at the nominal pressure.</summary>
[ExportLaw("frozen-saturating")]
public sealed class SaturatingOutletLaw : CustomOutletLaw
{
    private static readonly SolverOption<double> HalfPressure = SolverOption.Positive(
        "half_pressure",
        Dimension.Pressure,
        "2 m",
        "The pressure k at which the outlet gives half of its greatest flow."
    );

    public override string Description => "An outlet whose flow levels off.";

    public override IReadOnlyList<SolverOption> Options => [HalfPressure];

    public override Func<double, double> Prepare(LawContext<OutletType> outlet)
    {
        double halfPressure = outlet.Options.Get(HalfPressure);
        double nominalPressure = outlet.Type.At ?? throw new InputException("needs the type's 'at'.");
        double greatestFlow = outlet.Type.Flow * (nominalPressure + halfPressure) / nominalPressure;
        return pressure => greatestFlow * pressure / (pressure + halfPressure);
    }
}
