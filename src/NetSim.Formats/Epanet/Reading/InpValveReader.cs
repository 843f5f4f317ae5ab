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

    /// <summary>
    /// The setting of an FCV, a TCV or a PCV. Wherever EPANET finds a solution with a negative setting, it is the
    /// solution for a setting of zero.
    /// </summary>
    public static double AtLeastZero(InpLine line, double setting)
    {
        if (setting < 0)
        {
            line.Doubt(InpDoubts.NegativeSetting);
            return 0;
        }

        return setting;
    }

    public Valve Read(InpLine line, string id, string from, string to)
    {
        double diameter = line.Value(3, "diameter") * units.Diameter;
        double minorLoss = line.DispensableValue(6, "minor loss", fallback: 0);
        string? type = line.Keyword(4, "valve type", InpValveType.All);
        var body = new ValveBody(id, from, to, diameter);
        if (type == InpValveType.GeneralPurpose)
        {
            return ReadLossCurveValve(line, body, minorLoss);
        }

        // If the type is not known, the setting may be the id of a curve, so it is not read as a number.
        double setting = type is null ? 0 : ReadSetting(line, type);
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

    private static double ReadSetting(InpLine line, string type)
    {
        if (!line.HasWord(SettingWord))
        {
            line.Doubt(InpDoubts.MissingValveSetting);
            return 0;
        }

        double setting = line.Value(SettingWord, "setting");
        bool isPressure = type is not (InpValveType.FlowControl or InpValveType.Throttle or InpValveType.Positional);
        return isPressure ? setting : AtLeastZero(line, setting);
    }

    private static void DoubtOpeningCurve(InpLine line, ImmutableArray<CurvePoint> curve, double opening)
    {
        if (curve.Any(point => point.X is < 0 or > 1 || point.Y < 0))
        {
            line.Doubt(InpDoubts.OpeningCurveOutOfRange);
        }

        if (opening > curve[^1].X && opening < 1)
        {
            line.Doubt(InpDoubts.OpeningBeyondCurve);
        }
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
        ImmutableArray<CurvePoint> curve = [];
        if (line.Require(SettingWord + 1, "id, two nodes, diameter, GPV and a curve"))
        {
            curve = source.Curves.ReadPoints(line, SettingWord, units.Flow, units.Length);
        }

        // Any other falling segment leaves a drop in the network's curve, of which validation warns.
        if (curve is [.., var lastButOne, var last] && last.Y < lastButOne.Y)
        {
            line.Doubt(InpDoubts.FallingEndOfCurve);
        }

        return new LossCurveValve
        {
            Id = body.Id,
            From = body.From,
            To = body.To,
            Diameter = body.Diameter,
            Curve = InpValveCurves.Loss(curve),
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
            DoubtOpeningCurve(line, curve, valve.Opening);
        }

        return valve with
        {
            OpeningCurve = InpValveCurves.Opening(curve),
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
