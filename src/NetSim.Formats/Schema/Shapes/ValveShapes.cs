using System.Collections.Immutable;
using static NetSim.Formats.Codecs;

namespace NetSim.Formats;

/// <summary>
/// The keys of each kind of valve. Reading starts from a "blank" record of defaults, in which NaN is a placeholder for
/// a required value.
/// </summary>
internal static class ValveShapes
{
    public static KindCodec<Valve> Valves()
    {
        var kinds = new KindCodec<Valve>();
        kinds.Add("prv", PressureReducingValves());
        kinds.Add("psv", PressureSustainingValves());
        kinds.Add("fcv", FlowControlValves());
        kinds.Add("pbv", PressureBreakerValves());
        kinds.Add("throttle", ThrottleValves());

        // These two kinds share one record type. A valve is written as the first kind that fits it, so the filter must
        // come first.
        kinds.Add("filter", LossCurveValves(isFilter: true), valve => valve.IsFilter);
        kinds.Add("loss-curve", LossCurveValves(isFilter: false));
        return kinds;
    }

    private static Shape<PressureReducingValve> PressureReducingValves()
    {
        var blank = new PressureReducingValve
        {
            Id = "",
            From = "",
            To = "",
            Diameter = double.NaN,
            Pressure = double.NaN,
        };
        return new Shape<PressureReducingValve>(blank)
            .WithEnds()
            .WithBore()
            .Required("setting", Pressure, valve => valve.Pressure, (valve, value) => valve with { Pressure = value })
            .WithLastLinkKeys();
    }

    private static Shape<PressureSustainingValve> PressureSustainingValves()
    {
        var blank = new PressureSustainingValve
        {
            Id = "",
            From = "",
            To = "",
            Diameter = double.NaN,
            Pressure = double.NaN,
        };
        return new Shape<PressureSustainingValve>(blank)
            .WithEnds()
            .WithBore()
            .Required("setting", Pressure, valve => valve.Pressure, (valve, value) => valve with { Pressure = value })
            .WithLastLinkKeys();
    }

    private static Shape<FlowControlValve> FlowControlValves()
    {
        var blank = new FlowControlValve
        {
            Id = "",
            From = "",
            To = "",
            Diameter = double.NaN,
            Flow = double.NaN,
        };
        return new Shape<FlowControlValve>(blank)
            .WithEnds()
            .WithBore()
            .Required("setting", Flow, valve => valve.Flow, (valve, value) => valve with { Flow = value })
            .WithLastLinkKeys();
    }

    private static Shape<PressureBreakerValve> PressureBreakerValves()
    {
        var blank = new PressureBreakerValve
        {
            Id = "",
            From = "",
            To = "",
            Diameter = double.NaN,
            Pressure = double.NaN,
        };
        return new Shape<PressureBreakerValve>(blank)
            .WithEnds()
            .WithBore()
            .Required("setting", Pressure, valve => valve.Pressure, (valve, value) => valve with { Pressure = value })
            .WithLastLinkKeys();
    }

    private static Shape<ThrottleValve> ThrottleValves()
    {
        var blank = new ThrottleValve
        {
            Id = "",
            From = "",
            To = "",
            Diameter = double.NaN,
        };
        Codec<ImmutableArray<CurvePoint>> openingCurve = Curve(Ratio, Ratio, "[50 %, 30 %]");
        return new Shape<ThrottleValve>(blank)
            .WithEnds()
            .WithBore()
            .Optional("setting", Number, valve => valve.Setting, (valve, value) => valve with { Setting = value })
            .Optional(
                "opening_curve",
                openingCurve,
                valve => valve.OpeningCurve,
                (valve, value) => valve with { OpeningCurve = value }
            )
            .Optional("opening", Ratio, valve => valve.Opening, (valve, value) => valve with { Opening = value })
            .WithLastLinkKeys();
    }

    /// <summary>A filter has the same keys as any other link whose head loss is given as a curve.</summary>
    private static Shape<LossCurveValve> LossCurveValves(bool isFilter)
    {
        var blank = new LossCurveValve
        {
            Id = "",
            From = "",
            To = "",
            Curve = [],
            IsFilter = isFilter,
        };
        Codec<ImmutableArray<CurvePoint>> lossCurve = Curve(Flow, Head, "[20 L/s, 0.3 bar]");
        return new Shape<LossCurveValve>(blank)
            .WithEnds()
            .Required("curve", lossCurve, valve => valve.Curve, (valve, value) => valve with { Curve = value })
            .Optional("diameter", Diameter, valve => valve.Diameter, (valve, value) => valve with { Diameter = value })
            .WithLastLinkKeys();
    }

    /// <summary>Declares the diameter of a valve, and its loss coefficient when it is fully open.</summary>
    private static Shape<T> WithBore<T>(this Shape<T> shape)
        where T : BoredValve
    {
        return shape
            .Required("diameter", Diameter, valve => valve.Diameter, (valve, value) => valve with { Diameter = value })
            .Optional(
                "minor_loss",
                Number,
                valve => valve.MinorLoss,
                (valve, value) => valve with { MinorLoss = value }
            );
    }
}
