using System.Collections.Immutable;

namespace NetSim;

/// <summary>
/// The rules for the keys of a valve. A network from an EPANET file may have a few things that EPANET allows, such as a
/// negative setting, and gets a warning for them. In any other network they are refused as mistakes.
/// </summary>
internal static class ValveRules
{
    public static void Check(Checker check, Valve valve)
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
                CheckPressureSetting(check, breaker.Pressure);
                break;
            case FlowControlValve flowControl:
                check.NotNegative(flowControl.Flow, "setting");
                break;
            case ThrottleValve throttle:
                CheckThrottle(check, throttle);
                break;
            case LossCurveValve lossCurve:
                check.Positive(lossCurve.Diameter, "diameter");
                CheckLossCurve(check, lossCurve.Curve);
                break;
            default:
                throw new NotSupportedException($"A {valve.GetType().Name} has no rules.");
        }
    }

    private static void CheckPressureSetting(Checker check, double setting)
    {
        // EPANET models use a negative setting to hold a head below a node's nominal elevation.
        if (setting >= 0 || check.FailOrDoubt("setting", "must not be negative.", DoubtfulValues.NegativeSetting))
        {
            check.Finite(setting, "setting");
        }
    }

    private static void CheckThrottle(Checker check, ThrottleValve valve)
    {
        check.Share(valve.Opening, "opening");
        check.NotNegative(valve.Setting, "setting");
        CheckOpeningCurve(check, valve.OpeningCurve);

        bool isShutOrOpen = valve.Opening is 0 or >= 1;
        bool hasLoss = (valve.Setting ?? valve.MinorLoss) != 0;
        if (!isShutOrOpen && !hasLoss && !check.IsUnread("minor_loss"))
        {
            const string NoEffect = "scales the loss of the open valve, which is zero here. Give 'minor_loss' too.";
            check.FailOrDoubt("opening", NoEffect, DoubtfulValues.OpeningWithoutLoss);
        }
    }

    private static void CheckOpeningCurve(Checker check, ImmutableArray<CurvePoint> curve)
    {
        if (!check.Ordered(curve, "opening_curve", "openings"))
        {
            return;
        }

        foreach (CurvePoint point in curve)
        {
            if (!check.Share(point.X, "opening_curve") || !check.NotNegative(point.Y, "opening_curve"))
            {
                return;
            }
        }
    }

    private static void CheckLossCurve(Checker check, ImmutableArray<CurvePoint> curve)
    {
        if (!check.Ordered(curve, "curve", "flows"))
        {
            return;
        }

        if (curve.IsEmpty || curve[^1].X <= 0)
        {
            check.Fail("curve", "needs a point of flow and loss, as in 'curve: [[20 L/s, 0.3 bar]]'.");
            return;
        }

        // EPANET extends a curve's first segment back to zero flow, where the loss may come out negative.
        bool startIsValid = curve[0].Y >= 0 || (curve[0].X == 0 && check.IsImported);
        bool neverFalls = true;
        for (int index = 1; index < curve.Length; index++)
        {
            neverFalls &= curve[index].Y >= curve[index - 1].Y;
        }

        const string Rule = "the loss must not be negative, or fall as the flow rises.";
        if (check.That(startIsValid, "curve", Rule) && !neverFalls)
        {
            check.FailOrDoubt("curve", Rule, DoubtfulValues.FallingLoss);
        }
    }
}
