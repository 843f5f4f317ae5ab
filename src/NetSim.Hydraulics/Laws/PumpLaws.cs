using System.Collections.Immutable;

namespace NetSim.Hydraulics;

/// <summary>The head and the efficiency of a pump at any flow.</summary>
public static class PumpLaws
{
    /// <summary>
    /// A constant-power pump's head grows without limit as its flow falls to zero. At this head the pump counts as
    /// stalled, and the session closes it, m.
    /// </summary>
    public const double MostHead = 1e5;

    /// <summary>
    /// For a curve of one point, the shutoff head is taken as this multiple of the point's head. It is EPANET's
    /// rounding of 4/3.
    /// </summary>
    private const double AssumedShutoff = 1.33334;

    /// <summary>
    /// The pump's head as a negative loss. At a share s of full speed, the head is s²·H(Q/s). A pump that is stopped
    /// gets the law of its full speed.
    /// </summary>
    public static LinkLaw Of(Pump pump, Physics physics)
    {
        double speed = pump.Speed > 0 ? pump.Speed : 1;
        if (pump.Power is double power)
        {
            return new ConstantPower(power * speed * speed * speed / physics.SpecificWeight);
        }

        CurvePoint[] curve = CurveAtSpeed(pump, speed);

        // As in EPANET, only three points that start at zero flow are fitted with a formula.
        if (curve is [{ X: 0 } shutoff, var duty, _])
        {
            return new FittedCurve(shutoff.Y, duty, Curves.PumpExponent(curve));
        }

        return StraightLines(curve);
    }

    /// <summary>
    /// Water power divided by shaft power, or NaN if the pump gives no efficiency. Beyond either end of an efficiency
    /// curve, the value at that end is used. A curve from an EPANET model may leave the range 0 to 1, and is cut to it.
    /// </summary>
    public static double Efficiency(Pump pump, double flow)
    {
        ImmutableArray<CurvePoint> curve = pump.EfficiencyCurve;
        if (curve.IsEmpty)
        {
            return pump.Efficiency ?? double.NaN;
        }

        if (curve.Length == 1)
        {
            return Math.Clamp(curve[0].Y, 0, 1);
        }

        double flowAtFullSpeed = Math.Clamp(flow / pump.Speed, curve[0].X, curve[^1].X);
        return Math.Clamp(Curves.Interpolate(curve.AsSpan(), flowAtFullSpeed, out _), 0, 1);
    }

    /// <summary>The pump's own efficiency at this flow, or an assumed one where it has none above zero.</summary>
    public static double Efficiency(Pump pump, double flow, double assumed)
    {
        double own = Efficiency(pump, flow);
        return own > 0 ? own : assumed;
    }

    private static CurvePoint[] CurveAtSpeed(Pump pump, double speed)
    {
        CurvePoint[] curve = [.. pump.Curve];
        if (curve is [var duty])
        {
            curve = [new(0, AssumedShutoff * duty.Y), duty, new(2 * duty.X, 0)];
        }

        return Array.ConvertAll(curve, point => new CurvePoint(point.X * speed, point.Y * speed * speed));
    }

    private static PiecewiseLoss StraightLines(CurvePoint[] curve)
    {
        CurvePoint first = curve[0];
        CurvePoint[] losses = Array.ConvertAll(curve, point => point with { Y = -point.Y });
        if (first.X > 0)
        {
            // The first point's head is taken as the shutoff head, so the curve is extended back to zero flow. The
            // extension has a tiny slope, so that the curve can be inverted.
            var shutoff = new CurvePoint(0, -first.Y - (LinkLaw.LeastResistance * first.X));
            losses = [shutoff, .. losses];
        }

        return new PiecewiseLoss(losses, (first.X + curve[^1].X) / 2);
    }

    /// <summary>H = A − B·Q^C, mirrored for the reverse flows that an iteration may try.</summary>
    private sealed class FittedCurve(double shutoff, CurvePoint duty, double exponent) : LinkLaw
    {
        /// <summary>Below this share of the duty flow the curve is a straight line, so that it has a slope.</summary>
        private const double LeastShare = 1e-9;

        public override double TypicalFlow => duty.X;

        public override double Loss(double flow, out double slope)
        {
            double flowSize = Math.Max(Math.Abs(flow), LeastShare * duty.X);
            double resistance = (shutoff - duty.Y) * Math.Pow(flowSize / duty.X, exponent) / flowSize;
            bool isOnStraightPart = flowSize > Math.Abs(flow);
            slope = isOnStraightPart ? resistance : exponent * resistance;
            return (resistance * flow) - shutoff;
        }

        public override double FlowAt(double loss)
        {
            double belowShutoff = loss + shutoff;
            double flowSize = duty.X * Math.Pow(Math.Abs(belowShutoff) / (shutoff - duty.Y), 1 / exponent);
            return Math.CopySign(flowSize, belowShutoff);
        }
    }

    /// <summary>H = c/Q, carried on along its tangent above <see cref="MostHead"/>.</summary>
    private sealed class ConstantPower(double headTimesFlow) : LinkLaw
    {
        /// <summary>A solve starts from the flow at which the pump gives this head, m.</summary>
        private const double TypicalHead = 50;

        public override double TypicalFlow => headTimesFlow / TypicalHead;

        internal override bool HasConstantPower => true;

        public override double Loss(double flow, out double slope)
        {
            double flowOnCurve = Math.Max(flow, headTimesFlow / MostHead);
            slope = headTimesFlow / (flowOnCurve * flowOnCurve);
            return (slope * (flow - flowOnCurve)) - (headTimesFlow / flowOnCurve);
        }

        public override double FlowAt(double loss) => loss is < 0 and > -MostHead ? -headTimesFlow / loss : double.NaN;
    }
}
