using System.Collections.Immutable;

namespace NetSim;

internal static class LinkRules
{
    public static void Check(Checker check, PipeRules pipes, Link link, int index)
    {
        NetworkParts network = check.Network;
        if (network.LinkFrom[index] < 0 || network.LinkTo[index] < 0)
        {
            check.Refers(link.From ?? "", network.Nodes, "from", "node");
            check.Refers(link.To ?? "", network.Nodes, "to", "node");
        }
        else
        {
            check.That(
                network.LinkFrom[index] != network.LinkTo[index],
                "to",
                "is the same node as 'from'. A link joins two different nodes."
            );
        }

        check.That(
            link.Mode is >= LinkMode.Automatic and <= LinkMode.Closed,
            "status",
            "is not one of the allowed values."
        );
        check.That(
            link.Vertices.IsEmpty || link.Vertices.All(at => double.IsFinite(at.X + at.Y)),
            "vertices",
            "must be finite numbers."
        );
        switch (link)
        {
            case Pipe pipe:
                pipes.CheckPipe(pipe);
                break;
            case Pump pump:
                CheckPump(check, pump);
                break;
            case Valve valve:
                CheckValve(check, valve);
                break;
        }
    }

    private static void CheckPump(Checker check, Pump pump)
    {
        check.Positive(pump.Power, "power");
        _ =
            check.Positive(pump.Npsh, "npsh")
            & check.Positive(pump.Inertia, "inertia")
            & check.Positive(pump.Rpm, "rpm");
        check.That(
            pump.Suter.IsEmpty || IsSuterTable(pump.Suter),
            "suter",
            "needs eight or more points of [angle, WH, WB], with angles that rise from -180 to 180 degrees, and WH and WB near 0.5 at 45."
        );
        check.That(
            pump.Speed is >= 0 and <= 10,
            "speed",
            "must be from 0 % to 1000 % of the curve's speed. A bare number is a share of 1: write 0.9 or 90 %."
        );
        _ = check.Positive(pump.Efficiency, "efficiency") && check.Share(pump.Efficiency, "efficiency");
        check.That(
            pump.Efficiency is null || pump.EfficiencyCurve.IsEmpty,
            "efficiency_curve",
            "does not go with 'efficiency'. Take one of them out."
        );
        _ =
            check.Ordered(pump.EfficiencyCurve, "efficiency_curve", "flows")
            && pump.EfficiencyCurve.All(point => check.Share(point.Y, "efficiency_curve"));
        if (!pump.Curve.IsEmpty)
        {
            check.That(
                pump.Power is null,
                "power",
                "does not go with 'curve': it describes a pump of constant water power. Take one of them out."
            );
            CheckPumpCurve(check, pump.Curve);
        }
        else if (pump.Power is null)
        {
            check.FailUnless(
                "power",
                "curve",
                "is missing. Give points of flow and head, as in 'curve: [[20 L/s, 45 m]]', or a constant 'power'."
            );
        }
    }

    private static bool IsSuterTable(ImmutableArray<SuterPoint> table) =>
        table is [{ Degrees: >= -180 and < -90 }, _, _, _, _, _, _, .., { Degrees: > 90 and <= 180 }]
        && table.Zip(table.Skip(1)).All(pair => pair.First.Degrees < pair.Second.Degrees)
        && table.All(point => double.IsFinite(point.Head + point.Torque))
        && table.MinBy(point => Math.Abs(point.Degrees - 45)) is { Head: > 0.1 and < 1, Torque: > 0.1 and < 1 };

    private static void CheckPumpCurve(Checker check, ImmutableArray<CurvePoint> curve)
    {
        if (
            !check.Ordered(curve, "curve", "flows")
            || !check.That(curve[0].Y > 0 && curve[^1].X > 0, "curve", "needs a flow and a head above zero.")
        )
        {
            return;
        }

        for (int index = 1; index < curve.Length; index++)
        {
            if (
                !check.That(
                    curve[index].Y < curve[index - 1].Y,
                    "curve",
                    $"the head must fall as the flow rises, or the pump has no single duty point. Look at point {index + 1}."
                )
            )
            {
                return;
            }
        }

        check.That(
            curve.Length != 3 || curve[0].X != 0 || Curves.PumpExponent(curve.AsSpan()) is > 0 and <= 20,
            "curve",
            "these three points do not fit H = A − B·Q^C with C up to 20. Add a fourth point, and they are joined by straight lines."
        );
    }

    /// <summary>EPANET models use negative settings to hold a head below a node's nominal elevation.</summary>
    private static void CheckPressureSetting(Checker check, double setting) =>
        _ = check.Network.Settings.EpanetUnits is null
            ? check.NotNegative(setting, "setting")
            : check.Finite(setting, "setting");

    private static void CheckValve(Checker check, Valve valve)
    {
        if (valve is BoredValve bored)
        {
            check.Positive(bored.Diameter, "diameter");
            check.NotNegative(bored.MinorLoss, "minor_loss");
        }

        switch (valve)
        {
            case PressureReducingValve reducing:
                CheckPressureSetting(check, reducing.Pressure);
                break;
            case PressureSustainingValve sustaining:
                CheckPressureSetting(check, sustaining.Pressure);
                break;
            case PressureBreakerValve breaker:
                check.NotNegative(breaker.Pressure, "setting");
                break;
            case FlowControlValve flowControl:
                check.NotNegative(flowControl.Flow, "setting");
                break;
            case ThrottleValve throttle:
                check.Share(throttle.Opening, "opening");
                check.NotNegative(throttle.Setting, "setting");
                _ =
                    check.Ordered(throttle.OpeningCurve, "opening_curve", "openings")
                    && throttle.OpeningCurve.All(point =>
                        check.Share(point.X, "opening_curve") && check.NotNegative(point.Y, "opening_curve")
                    );
                check.That(
                    throttle.Opening is 0 or >= 1
                        || (throttle.Setting ?? throttle.MinorLoss) != 0
                        || check.IsUnread("minor_loss")
                        || check.Network.Settings.EpanetUnits is not null,
                    "opening",
                    "scales the loss of the open valve, which is zero here. Give 'minor_loss' too."
                );
                break;
            case LossCurveValve { Curve: var curve } lossCurve:
                check.Positive(lossCurve.Diameter, "diameter");
                _ =
                    check.Ordered(curve, "curve", "flows")
                    && check.That(
                        !curve.IsEmpty && curve[^1].X > 0,
                        "curve",
                        "needs a point of flow and loss, as in 'curve: [[20 L/s, 0.3 bar]]'."
                    )
                    && check.That(
                        (curve[0].Y >= 0 || (curve[0].X == 0 && check.Network.Settings.EpanetUnits is not null))
                            && curve.Zip(curve.Skip(1)).All(pair => pair.Second.Y >= pair.First.Y),
                        "curve",
                        "the loss must not be negative, or fall as the flow rises."
                    );
                break;
            default:
                throw new NotSupportedException($"A {valve.GetType().Name} has no rules.");
        }
    }
}
