namespace NetSim.Hydraulics;

/// <summary>The head lost across a pump or an open valve. It never falls as the flow rises.</summary>
internal abstract class LinkLaw
{
    /// <summary>
    /// The loss per unit flow of a valve that has no other, s/m². It decides how two such valves side by side share a flow, and
    /// costs a micrometre at 1 m³/s.
    /// </summary>
    public const double LeastResistance = 1e-6;

    /// <summary>A flow of the right size, to start a solve from.</summary>
    public abstract double TypicalFlow { get; }

    public abstract double Loss(double flow, out double slope);

    /// <summary>The flow with this loss, or NaN where there is none.</summary>
    public abstract double FlowAt(double loss);
}

/// <summary>A loss of so many velocity heads.</summary>
internal sealed class QuadraticLoss(double coefficient, double typicalFlow) : LinkLaw
{
    public override double TypicalFlow => typicalFlow;

    public override double Loss(double flow, out double slope)
    {
        slope = (2 * coefficient * Math.Abs(flow)) + LeastResistance;
        return ((coefficient * Math.Abs(flow)) + LeastResistance) * flow;
    }

    public override double FlowAt(double loss) =>
        2
        * loss
        / (LeastResistance + Math.Sqrt((LeastResistance * LeastResistance) + (4 * coefficient * Math.Abs(loss))));
}

/// <summary>A set loss in the forward sense whichever way the water runs, until the open valve would lose more.</summary>
internal sealed class ForcedLoss(double setting, LinkLaw open) : LinkLaw
{
    /// <summary>Against a strong reverse flow the loss changes sign. That jump is spread over this share of the flow.</summary>
    private const double Jump = 1e-6;

    private readonly double limit = open.FlowAt(setting);

    public override double TypicalFlow => open.TypicalFlow;

    public override double Loss(double flow, out double slope)
    {
        if (Math.Abs(flow) >= limit)
        {
            return open.Loss(flow, out slope);
        }

        slope = flow < -limit * (1 - Jump) ? 2 * setting / (limit * Jump) : 0;
        return slope == 0 ? setting : -setting + (slope * (flow + limit));
    }

    public override double FlowAt(double loss) =>
        Math.Abs(loss) > setting ? open.FlowAt(loss) : -limit + ((loss + setting) * limit * Jump / (2 * setting));
}

/// <summary>
/// An EPANET loss curve that, carried back to low flows, turns into a gain in the direction of flow. It is the one law that does
/// fall, at zero flow, where either sign meets it; a still valve takes the forward one.
/// </summary>
internal sealed class GainingLoss(CurvePoint[] points) : LinkLaw
{
    private const double Still = 1e-9;

    public override double TypicalFlow => points[^1].X / 2;

    public override double Loss(double flow, out double slope) =>
        flow >= -Still ? Curves.Interpolate(points, flow, out slope) : -Curves.Interpolate(points, -flow, out slope);

    public override double FlowAt(double loss) => double.NaN;
}

/// <summary>Straight lines through points of flow and loss, carried on at both ends.</summary>
internal sealed class PiecewiseLoss(CurvePoint[] points, double typicalFlow) : LinkLaw
{
    private readonly CurvePoint[] inverse = Array.ConvertAll(points, point => new CurvePoint(point.Y, point.X));

    public override double TypicalFlow => typicalFlow;

    /// <summary>The same loss in both directions. A loss at zero flow becomes a steep first segment.</summary>
    public static PiecewiseLoss Symmetric(IReadOnlyList<CurvePoint> curve)
    {
        double least = Math.Min(1e-9, curve.First(point => point.X > 0).X / 2);
        CurvePoint[] forward =
        [
            .. curve
                .Where(point => point != default)
                .Select(point => new CurvePoint(Math.Max(point.X, least), point.Y + (LeastResistance * point.X))),
        ];
        return new(
            [.. Enumerable.Reverse(forward).Select(point => new CurvePoint(-point.X, -point.Y)), .. forward],
            curve[^1].X / 2
        );
    }

    public override double Loss(double flow, out double slope) => Curves.Interpolate(points, flow, out slope);

    public override double FlowAt(double loss) => Curves.Interpolate(inverse, loss, out _);
}
