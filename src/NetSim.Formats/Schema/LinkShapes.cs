using static NetSim.Formats.Codecs;

namespace NetSim.Formats;

internal static class LinkShapes
{
    public static Shape<Pipe> Pipes() => new Shape<Pipe>(
            new()
            {
                Id = "",
                From = "",
                To = "",
            }
        ).WithEnds().Optional("length", Length, x => x.HasLength ? x.Length : null, (x, v) => x with { Length = v }).Optional("type", Text, x => x.Type, (x, v) => x with { Type = v }).Optional("diameter", Diameter, x => x.Diameter, (x, v) => x with { Diameter = v }).Optional("roughness", Diameter, x => x.Roughness, (x, v) => x with { Roughness = v }).Optional("c", Number, x => x.HazenWilliamsC, (x, v) => x with { HazenWilliamsC = v }).Optional("n", Number, x => x.ManningN, (x, v) => x with { ManningN = v }).Optional("ks", Number, x => x.ScobeyKs, (x, v) => x with { ScobeyKs = v }).Optional("minor_loss", Number, x => x.MinorLoss, (x, v) => x with { MinorLoss = v }).Optional("check_valve", Flag, x => x.CheckValve, (x, v) => x with { CheckValve = v }).WithStatus();

    public static Shape<Pump> Pumps() => new Shape<Pump>(
            new()
            {
                Id = "",
                From = "",
                To = "",
            }
        ).WithEnds().Optional("curve", Curve(Flow, Head, "[20 L/s, 45 m]"), x => x.Curve, (x, v) => x with { Curve = v }).Optional("power", new QuantityCodec(UnitChoice.Power), x => x.Power, (x, v) => x with { Power = v }).Optional("speed", Ratio, x => x.Speed, (x, v) => x with { Speed = v }).Optional("efficiency", Ratio, x => x.Efficiency, (x, v) => x with { Efficiency = v }).Optional("efficiency_curve", Curve(Flow, Ratio, "[20 L/s, 78 %]"), x => x.EfficiencyCurve, (x, v) => x with { EfficiencyCurve = v }).Optional("npsh", Head, x => x.Npsh, (x, v) => x with { Npsh = v }).Optional("inertia", new QuantityCodec(new UnitChoice(Dimension.Inertia, "kgm2", "lbft2")), x => x.Inertia, (x, v) => x with { Inertia = v }).Optional("rpm", Number, x => x.Rpm, (x, v) => x with { Rpm = v }).Optional("check_valve", Flag, x => x.CheckValve, (x, v) => x with { CheckValve = v }).Optional("suter", new ListCodec<SuterPoint>(new SuterCodec()), x => x.Suter, (x, v) => x with { Suter = v }).WithStatus();

    public static KindCodec<Valve> Valves() =>
        new KindCodec<Valve>()
            .Add(
                "prv",
                Bored(
                        new PressureReducingValve
                        {
                            Id = "",
                            From = "",
                            To = "",
                            Diameter = double.NaN,
                            Pressure = double.NaN,
                        }
                    )
                    .Required("setting", Pressure, x => x.Pressure, (x, v) => x with { Pressure = v })
                    .WithStatus()
            )
            .Add(
                "psv",
                Bored(
                        new PressureSustainingValve
                        {
                            Id = "",
                            From = "",
                            To = "",
                            Diameter = double.NaN,
                            Pressure = double.NaN,
                        }
                    )
                    .Required("setting", Pressure, x => x.Pressure, (x, v) => x with { Pressure = v })
                    .WithStatus()
            )
            .Add(
                "fcv",
                Bored(
                        new FlowControlValve
                        {
                            Id = "",
                            From = "",
                            To = "",
                            Diameter = double.NaN,
                            Flow = double.NaN,
                        }
                    )
                    .Required("setting", Flow, x => x.Flow, (x, v) => x with { Flow = v })
                    .WithStatus()
            )
            .Add(
                "pbv",
                Bored(
                        new PressureBreakerValve
                        {
                            Id = "",
                            From = "",
                            To = "",
                            Diameter = double.NaN,
                            Pressure = double.NaN,
                        }
                    )
                    .Required("setting", Pressure, x => x.Pressure, (x, v) => x with { Pressure = v })
                    .WithStatus()
            )
            .Add(
                "throttle",
                Bored(
                        new ThrottleValve
                        {
                            Id = "",
                            From = "",
                            To = "",
                            Diameter = double.NaN,
                        }
                    )
                    .Optional("setting", Number, x => x.Setting, (x, v) => x with { Setting = v })
                    .Optional(
                        "opening_curve",
                        Curve(Ratio, Ratio, "[50 %, 30 %]"),
                        x => x.OpeningCurve,
                        (x, v) => x with { OpeningCurve = v }
                    )
                    .Optional("opening", Ratio, x => x.Opening, (x, v) => x with { Opening = v })
                    .WithStatus()
            )
            .Add("filter", LossCurves(isFilter: true), valve => valve.IsFilter)
            .Add("loss-curve", LossCurves(isFilter: false));

    public static Shape<Control> Controls() =>
        new Shape<Control>(new() { Id = "", Link = "" })
            .Required("link", Text, x => x.Link, (x, v) => x with { Link = v })
            .Optional("status", Modes(), x => x.Mode, (x, v) => x with { Mode = v })
            .Optional("pressure", Pressure, x => x.Pressure, (x, v) => x with { Pressure = v })
            .Optional("flow", Flow, x => x.Flow, (x, v) => x with { Flow = v })
            .Optional("speed", Ratio, x => x.Speed, (x, v) => x with { Speed = v })
            .Optional("setting", Number, x => x.LossCoefficient, (x, v) => x with { LossCoefficient = v })
            .Optional("opening", Ratio, x => x.Opening, (x, v) => x with { Opening = v })
            .Optional("node", Text, x => x.Node, (x, v) => x with { Node = v })
            .Optional("above", Head, x => x.Above, (x, v) => x with { Above = v })
            .Optional("below", Head, x => x.Below, (x, v) => x with { Below = v })
            .WithData();

    private static ChoiceCodec<LinkMode> Modes() =>
        new(["automatic", "open", "closed"], [LinkMode.Automatic, LinkMode.Open, LinkMode.Closed]);

    private static Shape<LossCurveValve> LossCurves(bool isFilter) => new Shape<LossCurveValve>(
            new()
            {
                Id = "",
                From = "",
                To = "",
                Curve = [],
                IsFilter = isFilter,
            }
        ).WithEnds().Required("curve", Curve(Flow, Head, "[20 L/s, 0.3 bar]"), x => x.Curve, (x, v) => x with { Curve = v }).Optional("diameter", Diameter, x => x.Diameter, (x, v) => x with { Diameter = v }).WithStatus();

    private static Shape<T> Bored<T>(T blank)
        where T : BoredValve =>
        new Shape<T>(blank)
            .WithEnds()
            .Required("diameter", Diameter, x => x.Diameter, (x, v) => (T)((BoredValve)x with { Diameter = v }))
            .Optional("minor_loss", Number, x => x.MinorLoss, (x, v) => (T)((BoredValve)x with { MinorLoss = v }));

    private static Shape<T> WithEnds<T>(this Shape<T> shape)
        where T : Link =>
        shape
            .Required("from", Text, x => x.From, (x, v) => (T)((Link)x with { From = v }))
            .Required("to", Text, x => x.To, (x, v) => (T)((Link)x with { To = v }));

    private static Shape<T> WithStatus<T>(this Shape<T> shape)
        where T : Link =>
        shape
            .Optional("status", Modes(), x => x.Mode, (x, v) => (T)((Link)x with { Mode = v }))
            .Optional("vertices", Line, x => x.Vertices, (x, v) => (T)((Link)x with { Vertices = v }))
            .WithData();
}
