using System.Collections.Immutable;

namespace NetSim.Hydraulics;

/// <summary>Pumps as negative losses. At a share s of full speed the head is s²·H(Q/s).</summary>
internal static class PumpLaws
{
    /// <summary>A constant-power pump that needs more head than this has no flow to carry its power.</summary>
    public const double MostHead = 1e5;

    /// <summary>The shutoff head assumed for a curve of one point, over that point's head.</summary>
    private const double AssumedShutoff = 1.33334;

    public static LinkLaw Of(Pump pump, Physics physics)
    {
        double speed = pump.Speed > 0 ? pump.Speed : 1;
        if (pump.Power is double power)
        {
            return new ConstantPower(power * speed * speed * speed / physics.SpecificWeight);
        }

        ImmutableArray<CurvePoint> curve = pump.Curve is [var only]
            ? [new(0, AssumedShutoff * only.Y), only, new(2 * only.X, 0)]
            : pump.Curve;
        CurvePoint[] scaled = [.. curve.Select(point => new CurvePoint(point.X * speed, point.Y * speed * speed))];
        return scaled is [{ X: 0 } shutoff, var duty, _]
            ? new FittedCurve(shutoff.Y, duty, Curves.PumpExponent(scaled))
            : new PiecewiseLoss(
                [
                    .. scaled[0].X > 0
                        ? [new CurvePoint(0, -scaled[0].Y - (LinkLaw.LeastResistance * scaled[0].X))]
                        : Array.Empty<CurvePoint>(),
                    .. scaled.Select(point => point with { Y = -point.Y }),
                ],
                (scaled[0].X + scaled[^1].X) / 2
            );
    }

    /// <summary>Its own at this flow, or an assumed one where it has none above zero.</summary>
    public static double Efficiency(Pump pump, double flow, double assumed) =>
        Efficiency(pump, flow) is > 0 and double own ? own : assumed;

    /// <summary>NaN where the pump has none given. A curve keeps its end values beyond its ends.</summary>
    public static double Efficiency(Pump pump, double flow) =>
        pump.EfficiencyCurve switch
        {
            [] => pump.Efficiency ?? double.NaN,
            [var only] => only.Y,
            var curve => Curves.Interpolate(
                curve.AsSpan(),
                Math.Clamp(flow / pump.Speed, curve[0].X, curve[^1].X),
                out _
            ),
        };

    /// <summary>H = A − B·Q^C, mirrored for the reverse flows that an iteration may try.</summary>
    private sealed class FittedCurve(double shutoff, CurvePoint duty, double exponent) : LinkLaw
    {
        public override double TypicalFlow => duty.X;

        public override double Loss(double flow, out double slope)
        {
            double size = Math.Max(Math.Abs(flow), 1e-9 * duty.X),
                resistance = (shutoff - duty.Y) * Math.Pow(size / duty.X, exponent) / size;
            slope = size > Math.Abs(flow) ? resistance : exponent * resistance;
            return (resistance * flow) - shutoff;
        }

        public override double FlowAt(double loss) =>
            Math.CopySign(
                duty.X * Math.Pow(Math.Abs(loss + shutoff) / (shutoff - duty.Y), 1 / exponent),
                loss + shutoff
            );
    }

    /// <summary>H = c/Q, carried on along its tangent above <see cref="MostHead"/>.</summary>
    private sealed class ConstantPower(double headTimesFlow) : LinkLaw
    {
        public override double TypicalFlow => headTimesFlow / 50;

        public override double Loss(double flow, out double slope)
        {
            double onCurve = Math.Max(flow, headTimesFlow / MostHead);
            slope = headTimesFlow / (onCurve * onCurve);
            return (slope * (flow - onCurve)) - (headTimesFlow / onCurve);
        }

        public override double FlowAt(double loss) => loss is < 0 and > -MostHead ? -headTimesFlow / loss : double.NaN;
    }
}
