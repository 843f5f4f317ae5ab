using System.Collections.Immutable;
using static NetSim.Formats.Codecs;

namespace NetSim.Formats;

/// <summary>The keys of pipes and pumps, and the keys that every link has.</summary>
internal static class LinkShapes
{
    public static Shape<Pipe> Pipes()
    {
        var blank = new Pipe
        {
            Id = "",
            From = "",
            To = "",
        };
        var leak = new QuantityCodec(new UnitChoice(Dimension.Area, "mm2", "cm2", "m2"));
        return new Shape<Pipe>(blank)
            .WithEnds()
            .Optional("length", Length, GivenLength, (pipe, value) => pipe with { Length = value })
            .Optional("type", Text, pipe => pipe.Type, (pipe, value) => pipe with { Type = value })
            .Optional("diameter", Diameter, pipe => pipe.Diameter, (pipe, value) => pipe with { Diameter = value })
            .Optional("roughness", Diameter, pipe => pipe.Roughness, (pipe, value) => pipe with { Roughness = value })
            .Optional("c", Number, pipe => pipe.HazenWilliamsC, (pipe, value) => pipe with { HazenWilliamsC = value })
            .Optional("n", Number, pipe => pipe.ManningN, (pipe, value) => pipe with { ManningN = value })
            .Optional("ks", Number, pipe => pipe.ScobeyKs, (pipe, value) => pipe with { ScobeyKs = value })
            .Optional("minor_loss", Number, pipe => pipe.MinorLoss, (pipe, value) => pipe with { MinorLoss = value })
            .Optional("check_valve", Flag, pipe => pipe.CheckValve, (pipe, value) => pipe with { CheckValve = value })
            .Optional("leak_area", leak, pipe => pipe.LeakArea, (pipe, value) => pipe with { LeakArea = value })
            .Optional(
                "leak_expansion",
                leak,
                pipe => pipe.LeakExpansion,
                (pipe, value) => pipe with { LeakExpansion = value }
            )
            .WithLastLinkKeys();
    }

    public static Shape<Pump> Pumps()
    {
        var blank = new Pump
        {
            Id = "",
            From = "",
            To = "",
        };
        Codec<ImmutableArray<CurvePoint>> headCurve = Curve(Flow, Head, "[20 L/s, 45 m]");
        Codec<ImmutableArray<CurvePoint>> efficiencyCurve = Curve(Flow, Ratio, "[20 L/s, 78 %]");
        var power = new QuantityCodec(UnitChoice.Power);
        var inertia = new QuantityCodec(new UnitChoice(Dimension.Inertia, "kgm2", "lbft2"));
        var suterCurve = new ListCodec<SuterPoint>(new SuterCodec());
        return new Shape<Pump>(blank)
            .WithEnds()
            .Optional("curve", headCurve, pump => pump.Curve, (pump, value) => pump with { Curve = value })
            .Optional("power", power, pump => pump.Power, (pump, value) => pump with { Power = value })
            .Optional("speed", Ratio, pump => pump.Speed, (pump, value) => pump with { Speed = value })
            .Optional("efficiency", Ratio, pump => pump.Efficiency, (pump, value) => pump with { Efficiency = value })
            .Optional(
                "efficiency_curve",
                efficiencyCurve,
                pump => pump.EfficiencyCurve,
                (pump, value) => pump with { EfficiencyCurve = value }
            )
            .Optional("npsh", Head, pump => pump.Npsh, (pump, value) => pump with { Npsh = value })
            .Optional("inertia", inertia, pump => pump.Inertia, (pump, value) => pump with { Inertia = value })
            .Optional("rpm", Number, pump => pump.Rpm, (pump, value) => pump with { Rpm = value })
            .Optional("check_valve", Flag, pump => pump.CheckValve, (pump, value) => pump with { CheckValve = value })
            .Optional("suter", suterCurve, pump => pump.Suter, (pump, value) => pump with { Suter = value })
            .WithLastLinkKeys();
    }

    /// <summary>The codec of a link's <c>status</c>, which a control can also set.</summary>
    public static ChoiceCodec<LinkMode> Status() =>
        new(["automatic", "open", "closed"], [LinkMode.Automatic, LinkMode.Open, LinkMode.Closed]);

    /// <summary>Declares the two nodes that a link joins, which are the first keys of every link.</summary>
    public static Shape<T> WithEnds<T>(this Shape<T> shape)
        where T : Link
    {
        return shape
            .Required("from", Text, link => link.From, (link, value) => link with { From = value })
            .Required("to", Text, link => link.To, (link, value) => link with { To = value });
    }

    /// <summary>Declares the status, the route and the data, which are the last keys of every link.</summary>
    public static Shape<T> WithLastLinkKeys<T>(this Shape<T> shape)
        where T : Link
    {
        return shape
            .Optional("status", Status(), link => link.Mode, (link, value) => link with { Mode = value })
            .Optional("vertices", Line, link => link.Vertices, (link, value) => link with { Vertices = value })
            .WithData();
    }

    /// <summary>
    /// Null for a pipe whose length is measured on the plan. No length is then written, so the pipe is measured again
    /// when the file is read.
    /// </summary>
    private static object? GivenLength(Pipe pipe) => pipe.HasLength ? pipe.Length : null;
}
