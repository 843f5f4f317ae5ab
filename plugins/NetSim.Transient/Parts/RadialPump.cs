namespace NetSim.Transient;

/// <summary>
/// The head and torque of a typical radial pump in all four quadrants. The speed n, the flow q and the results are all
/// shares of their rated values. In each quadrant the result is a·n² + b·|n·q| + c·q², fitted to the tabulated values
/// on the quadrant's two axes and on its diagonal.
/// </summary>
internal static class RadialPump
{
    // The head and the torque, each divided by n² + q², at θ = atan2(q, n) from −180° to 180° in steps of 45°.
    private static readonly double[] Heads = [0.63, 0.5, 0.69, 1.0, 1.29, 0.5, -0.55, -0.47, 0.63];
    private static readonly double[] Torques = [-0.68, 0.23, 0.87, 0.52, 0.45, 0.5, -0.45, -1.69, -0.68];

    public static double Head(double speed, double flow) => QuadraticForm(Heads, speed, flow);

    public static double Torque(double speed, double flow) => QuadraticForm(Torques, speed, flow);

    private static double QuadraticForm(double[] values, double speed, double flow)
    {
        int quadrant = QuadrantOf(speed, flow);
        int first = 2 * quadrant;
        bool startsOnSpeedAxis = quadrant % 2 == 0;
        double onSpeedAxis = values[startsOnSpeedAxis ? first : first + 2];
        double onFlowAxis = values[startsOnSpeedAxis ? first + 2 : first];

        // At |n| = |q| = 1 on the diagonal, n² + q² is 2, so a + b + c must be twice the tabulated value.
        double crossTerm = (2 * values[first + 1]) - onSpeedAxis - onFlowAxis;
        return (onSpeedAxis * speed * speed) + (crossTerm * Math.Abs(speed * flow)) + (onFlowAxis * flow * flow);
    }

    /// <summary>The quadrants are counted from 0, starting at θ = −180°.</summary>
    private static int QuadrantOf(double speed, double flow)
    {
        if (flow < 0)
        {
            return speed < 0 ? 0 : 1;
        }

        return speed < 0 ? 3 : 2;
    }
}
