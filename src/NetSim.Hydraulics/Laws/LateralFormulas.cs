namespace NetSim;

/// <summary>
/// The hand methods for a lateral with evenly spaced outlets, in SI.
/// <para>
/// A factor such as Christiansen's F is the lateral's loss, divided by the loss that the whole inflow would have along
/// the whole length. In every method, <c>exponent</c> is that of the flow in the friction law (1.852 for
/// Hazen-Williams), and <c>first</c> is the distance to the first outlet as a share of the spacing.
/// </para>
/// </summary>
public static class LateralFormulas
{
    /// <summary>
    /// The textbooks' rounded Hazen-Williams loss, which is about 0.8 % above that of the solvers. Its constant is for
    /// L/s and mm, to which the arguments are converted.
    /// </summary>
    public static double HazenWilliamsLoss(double flow, double diameter, double length, double c) =>
        1.22e10 * length * Math.Pow(flow * 1000 / c, 1.852) * Math.Pow(diameter * 1000, -4.87);

    /// <summary>Christiansen's F, for equal outflows and the first outlet at a whole spacing.</summary>
    public static double Christiansen(int outlets, double exponent)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(outlets, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(exponent, 1);
        return (1 / (exponent + 1)) + (0.5 / outlets) + (Math.Sqrt(exponent - 1) / (6.0 * outlets * outlets));
    }

    /// <summary>Scaloppi's Fa, which is Christiansen's F with the first outlet anywhere.</summary>
    public static double Scaloppi(int outlets, double exponent, double first) =>
        ((outlets * Christiansen(outlets, exponent)) + first - 1) / (outlets + first - 1);

    /// <summary>
    /// Anwar's average factor for equal outflows. The outlets' mean head exceeds the head at the far end by this share
    /// of the lateral's friction loss.
    /// </summary>
    public static double Anwar(int outlets, double exponent, double first) =>
        UnequalOutflowAverage(outlets, exponent, first, 0);

    /// <summary>
    /// Keller and Bliesner's inlet pressure. It is the mean pressure, plus three quarters of the friction (0.63 with
    /// two diameters), the riser, and half the rise.
    /// </summary>
    public static double KellerBliesner(double meanPressure, double friction, double riser, double rise, bool tapered)
    {
        double frictionShare = tapered ? 0.63 : 0.75;
        return meanPressure + (frictionShare * friction) + riser + (rise / 2);
    }

    /// <summary>
    /// The c of Sadeghi, Mousavi and Heidarpour: each outlet's flow divided by that of the outlet before.
    /// </summary>
    /// <param name="outlets">How many outlets the lateral has.</param>
    /// <param name="pressureDifference">(The first outlet's pressure / the last outlet's pressure) − 1.</param>
    public static double OutflowRatio(int outlets, double pressureDifference)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(outlets, 1);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(pressureDifference, -1);
        return outlets == 1 ? 1 : Math.Pow(1 + pressureDifference, 1 / (2 - (2.0 * outlets)));
    }

    /// <summary>
    /// The friction factor Fa of Sadeghi and others, for outflows that fall by <see cref="OutflowRatio"/>.
    /// </summary>
    public static double UnequalOutflow(int outlets, double exponent, double first, double pressureDifference) =>
        (first + ReachLosses(outlets, exponent, pressureDifference).Sum()) / (outlets - 1 + first);

    /// <summary>
    /// The average factor FaAVG of Sadeghi and others. The inlet head is the mean head plus (1 − FaAVG) times the
    /// friction.
    /// </summary>
    public static double UnequalOutflowAverage(int outlets, double exponent, double first, double pressureDifference)
    {
        double[] losses = ReachLosses(outlets, exponent, pressureDifference);
        if (outlets == 1)
        {
            return 0;
        }

        // Heads are measured from the head at the far end. The loss in a reach adds to the head of every outlet
        // upstream, and there are reach + 1 such outlets.
        double sumOfHeads = 0;
        for (int reach = 0; reach < losses.Length; reach++)
        {
            sumOfHeads += (reach + 1) * losses[reach];
        }

        return sumOfHeads / (outlets * (first + losses.Sum()));
    }

    /// <summary>
    /// For outflow spread evenly along a lateral: the share of the friction loss that occurs between the inlet and a
    /// given share of the length.
    /// </summary>
    public static double FrictionShare(double lengthShare, double exponent) =>
        1 - Math.Pow(1 - lengthShare, exponent + 1);

    /// <summary>
    /// For outflow spread evenly along a level lateral: where the pressure equals the mean pressure, as a share of the
    /// length from the inlet.
    /// </summary>
    public static double MeanPressurePlace(double exponent) => 1 - Math.Pow(1 / (exponent + 2), 1 / (exponent + 1));

    /// <summary>
    /// The loss in each reach after the first outlet, divided by the loss of the whole inflow in one such reach.
    /// </summary>
    private static double[] ReachLosses(int outlets, double exponent, double pressureDifference)
    {
        double ratio = OutflowRatio(outlets, pressureDifference);
        double[] reachFlows = new double[outlets];
        double flow = 0;
        for (int outlet = outlets - 1; outlet >= 0; outlet--)
        {
            flow += Math.Pow(ratio, outlet);
            reachFlows[outlet] = flow;
        }

        double inflow = reachFlows[0];
        return Array.ConvertAll(reachFlows[1..], reachFlow => Math.Pow(reachFlow / inflow, exponent));
    }
}
