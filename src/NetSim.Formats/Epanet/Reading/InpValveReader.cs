using System.Collections.Immutable;

namespace NetSim.Formats;

/// <summary>
/// Makes valves from lines of [VALVES]. A line is: id, two nodes, diameter, type, setting, [minor loss], and for a
/// positional valve [the curve of its area against its opening].
/// </summary>
internal sealed class InpValveReader(InpSource source)
{
    private const int SettingWord = 5;
    private const int OpeningCurveWord = 7;

    private readonly InpUnits units = source.Units;

    /// <summary>
    /// A positional valve's setting, which is in percent, as a share of fully open. More than 100 % counts as 100 %.
    /// </summary>
    public static double OpeningOf(double setting) => Math.Min(setting, 100) * InpUnits.Percent;

    public Valve Read(InpLine line, string id, string from, string to)
    {
        double diameter = line.Value(3, "diameter") * units.Diameter;
        double minorLoss = line.Value(6, "minor loss", fallback: 0);
        string? type = line.Keyword(4, "valve type", InpValveType.All);
        var body = new ValveBody(id, from, to, diameter);
        if (type == InpValveType.GeneralPurpose)
        {
            return ReadLossCurveValve(line, body, minorLoss);
        }

        // If the type is not known, the setting may be the id of a curve, so it is not read as a number.
        double setting = type is null ? 0 : line.Value(SettingWord, "setting");
        BoredValve valve = WithSetting(body, type, setting) with
        {
            MinorLoss = minorLoss,
            Data = InpKept.Of((InpKeptKey.Comment, line.Comment)),
        };
        if (type == InpValveType.Positional)
        {
            return WithOpeningCurve(line, (ThrottleValve)valve);
        }

        return valve;
    }

    private static ThrottleValve Throttle(ValveBody body) =>
        new()
        {
            Id = body.Id,
            From = body.From,
            To = body.To,
            Diameter = body.Diameter,
        };

    private LossCurveValve ReadLossCurveValve(InpLine line, ValveBody body, double minorLoss)
    {
        ImmutableArray<CurvePoint> curve = source.Curves.ReadPoints(line, SettingWord, units.Flow, units.Length);
        return new LossCurveValve
        {
            Id = body.Id,
            From = body.From,
            To = body.To,
            Diameter = body.Diameter,
            Curve = InpCurves.ExtendToZeroFlow(curve),
            Data = InpKept.Of(
                (InpKeptKey.Comment, line.Comment),
                (InpKeptKey.Curve, line[SettingWord]),
                (InpKeptKey.MinorLoss, minorLoss == 0 ? null : minorLoss)
            ),
        };
    }

    /// <summary>Makes the valve of a type. A throttle valve stands in for a type that is not known.</summary>
    private BoredValve WithSetting(ValveBody body, string? type, double setting) =>
        type switch
        {
            InpValveType.PressureReducing => new PressureReducingValve
            {
                Id = body.Id,
                From = body.From,
                To = body.To,
                Diameter = body.Diameter,
                Pressure = setting * units.Pressure,
            },
            InpValveType.PressureSustaining => new PressureSustainingValve
            {
                Id = body.Id,
                From = body.From,
                To = body.To,
                Diameter = body.Diameter,
                Pressure = setting * units.Pressure,
            },
            InpValveType.PressureBreaker => new PressureBreakerValve
            {
                Id = body.Id,
                From = body.From,
                To = body.To,
                Diameter = body.Diameter,
                Pressure = setting * units.Pressure,
            },
            InpValveType.FlowControl => new FlowControlValve
            {
                Id = body.Id,
                From = body.From,
                To = body.To,
                Diameter = body.Diameter,
                Flow = setting * units.Flow,
            },
            InpValveType.Positional => Throttle(body) with { Opening = OpeningOf(setting) },
            _ => Throttle(body) with { Setting = setting },
        };

    /// <summary>
    /// Completes a positional valve with its curve, if it has one, and keeps its type for the writer.
    /// </summary>
    private ThrottleValve WithOpeningCurve(InpLine line, ThrottleValve valve)
    {
        string? curveId = null;
        ImmutableArray<CurvePoint> curve = [];
        if (line.HasWord(OpeningCurveWord))
        {
            curveId = line[OpeningCurveWord];
            curve = source.Curves.ReadPoints(line, OpeningCurveWord, InpUnits.Percent, InpUnits.Percent);
        }

        return valve with
        {
            OpeningCurve = curve,
            Data = InpKept.Of(
                (InpKeptKey.Comment, line.Comment),
                (InpKeptKey.Curve, curveId),
                (InpKeptKey.ValveType, InpValveType.Positional)
            ),
        };
    }

    /// <summary>The values that all types of valve have in common. The diameter is in m.</summary>
    private sealed record ValveBody(string Id, string From, string To, double Diameter);
}
