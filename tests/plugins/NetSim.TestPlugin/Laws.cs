namespace NetSim.TestPlugin;

[ExportLaw("blasius")]
public sealed class BlasiusLaw : CustomFrictionLaw
{
    private static readonly SolverOption<double> Factor = SolverOption.Positive(
        "factor",
        Dimension.Number,
        "0.316",
        "The a of f = a / Re^0.25."
    );

    public override string Description => "Friction in smooth pipe.";

    public override IReadOnlyList<SolverOption> Options => [Factor];

    public override Func<double, double> Prepare(LawContext<PipeType> pipe)
    {
        double bore = pipe.Type.Diameter,
            area = Math.PI / 4 * bore * bore,
            factor = pipe.Options.Get(Factor);
        return flow =>
            factor
            / Math.Pow(flow / area * bore / pipe.Viscosity, 0.25)
            / bore
            * Math.Pow(flow / area, 2)
            / (2 * Si.Gravity);
    }
}

[ExportLaw("diaphragm")]
public sealed class DiaphragmLaw : CustomOutletLaw
{
    public override string Description => "An emitter that eases into its nominal flow.";

    public override Func<double, double> Prepare(LawContext<OutletType> outlet) =>
        pressure => outlet.Type.Flow * Math.Tanh(3 * pressure / outlet.Type.At!.Value);
}

/// <summary>A compensating emitter as measured: it peaks early, and sags a little at higher pressures.</summary>
[ExportLaw("sagging")]
public sealed class SaggingLaw : CustomOutletLaw
{
    public override string Description => "Peaks and sags.";

    public override Func<double, double> Prepare(LawContext<OutletType> outlet) =>
        pressure => outlet.Type.Flow * Math.Min(Math.Sqrt(pressure / 5), 0.9 + (0.5 / pressure));
}

[ExportLaw("faulty")]
public sealed class FaultyLaw : CustomFrictionLaw
{
    public override string Description => "Gives no number for a real flow.";

    public override Func<double, double> Prepare(LawContext<PipeType> pipe) => flow => flow < 1e-6 ? flow : double.NaN;
}
