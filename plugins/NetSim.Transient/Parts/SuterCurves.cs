namespace NetSim.Transient;

/// <summary>
/// A pump's own head and torque in all four quadrants, from its Suter table. The table gives the head and the torque,
/// each divided by n² + q², against the angle atan2(q, n). The speed n, the flow q and the results are all shares of
/// their rated values.
/// </summary>
internal sealed class SuterCurves
{
    /// <summary>The angle of the rated point, where n = q = 1.</summary>
    private const double RatedDegrees = 45;

    private readonly CurvePoint[] heads;
    private readonly CurvePoint[] torques;

    public SuterCurves(IReadOnlyList<SuterPoint> table)
    {
        // Each end of the table is repeated one turn away, so that the curves close the circle.
        SuterPoint before = table[^1] with { Degrees = table[^1].Degrees - 360 };
        SuterPoint after = table[0] with { Degrees = table[0].Degrees + 360 };
        SuterPoint[] circle = [before, .. table, after];
        heads = Array.ConvertAll(circle, point => new CurvePoint(point.Degrees, point.Head));
        torques = Array.ConvertAll(circle, point => new CurvePoint(point.Degrees, point.Torque));
    }

    public double Head(double speed, double flow) => Read(heads, speed, flow);

    public double Torque(double speed, double flow) => Read(torques, speed, flow);

    /// <summary>
    /// The result is scaled to be 1 at the rated point, so that a table of rounded values still gives the steady state.
    /// </summary>
    private static double Read(CurvePoint[] curve, double speed, double flow)
    {
        double degrees = double.RadiansToDegrees(Math.Atan2(flow, speed));
        double value = ((speed * speed) + (flow * flow)) * Curves.Interpolate(curve, degrees);
        double ratedValue = 2 * Curves.Interpolate(curve, RatedDegrees);
        return value / ratedValue;
    }
}
