namespace NetSim;

/// <summary>
/// The level of a pipe along its route. The pipe lies on the terrain, or as deep under it as its ends do. Where the
/// terrain has no level, the pipe is taken as straight.
/// </summary>
public sealed class PipeGround
{
    /// <summary>
    /// The longest step between two levels, m. A route that would need more than <see cref="MostSteps"/> gets longer
    /// steps.
    /// </summary>
    private const double Step = 1;

    private const int MostSteps = 20_000;

    /// <summary>A route of no length still needs a step above zero, m.</summary>
    private const double LeastStep = 1e-9;

    /// <summary>Keeps rounding from adding a step to a route of a whole number of steps.</summary>
    private const double Rounding = 1e-6;

    private readonly double[] levels;

    private PipeGround(double[] levels, double length, bool leavesTerrain)
    {
        this.levels = levels;
        Length = length;
        LeavesTerrain = leavesTerrain;
    }

    /// <summary>The levels at even steps from one end to the other, m. There are two or more.</summary>
    public ReadOnlySpan<double> Levels => levels;

    /// <summary>The length of pipe, up and down the ground, m.</summary>
    public double Length { get; }

    /// <summary>Whether a part of the route lies outside the terrain, or over a gap in it.</summary>
    public bool LeavesTerrain { get; }

    /// <summary>Lays a pipe on a terrain.</summary>
    /// <param name="terrain">The ground, in the coordinates of the route.</param>
    /// <param name="route">Where the pipe runs.</param>
    /// <param name="fromLevel">The level of the node at the start of the route, m.</param>
    /// <param name="toLevel">The level of the node at the end of the route, m.</param>
    public static PipeGround Along(Terrain terrain, Route route, double fromLevel, double toLevel)
    {
        ArgumentNullException.ThrowIfNull(terrain);
        ArgumentNullException.ThrowIfNull(route);
        int steps = (int)Math.Clamp(Math.Ceiling((route.Length / Step) - Rounding), 1, MostSteps);
        double stepOnPlan = route.Length / steps;
        double[] levels = new double[steps + 1];
        route.Levels(terrain, 0, Math.Max(stepOnPlan, LeastStep), levels);

        bool leavesTerrain = HasGaps(levels);
        Bury(levels, fromLevel, toLevel);
        BridgeGaps(levels, fromLevel, toLevel);
        return new PipeGround(levels, SlopingLength(levels, stepOnPlan), leavesTerrain);
    }

    /// <summary>The level at a share of the way along the route, from 0 to 1, m.</summary>
    public double At(double share)
    {
        double position = share * (levels.Length - 1);
        int step = Math.Min((int)position, levels.Length - 2);
        return double.Lerp(levels[step], levels[step + 1], position - step);
    }

    /// <summary>This pipe with a vertical riser at either end, as up a borehole and down another.</summary>
    /// <param name="fromDepth">How far below its first level the pipe starts, m. It is zero for no riser.</param>
    /// <param name="toDepth">How far below its last level the pipe ends, m.</param>
    internal PipeGround WithRisers(double fromDepth, double toDepth)
    {
        double[] up = RiserUnder(levels[0], fromDepth);
        double[] down = RiserUnder(levels[^1], toDepth);
        Array.Reverse(down);
        return new PipeGround([.. up, .. levels, .. down], Length + fromDepth + toDepth, LeavesTerrain);
    }

    /// <summary>
    /// The levels of a riser from its foot up, without its top, in steps as long as those of the pipe.
    /// </summary>
    private double[] RiserUnder(double top, double depth)
    {
        double step = Length / (levels.Length - 1);
        double[] riser = new double[(int)Math.Min(Math.Ceiling(depth / step), MostSteps)];
        for (int index = 0; index < riser.Length; index++)
        {
            riser[index] = double.Lerp(top - depth, top, (double)index / riser.Length);
        }

        return riser;
    }

    private static bool HasGaps(double[] levels)
    {
        foreach (double level in levels)
        {
            if (double.IsNaN(level))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Lowers the levels from the ground to the pipe. The depth changes evenly from the depth of the first node to the
    /// depth of the second.
    /// </summary>
    private static void Bury(double[] levels, double fromLevel, double toLevel)
    {
        // An end that stands above the ground, or where the terrain has no level, has no depth.
        double fromDepth = double.MaxNumber(levels[0] - fromLevel, 0);
        double toDepth = double.MaxNumber(levels[^1] - toLevel, 0);
        int steps = levels.Length - 1;
        for (int step = 0; step <= steps; step++)
        {
            levels[step] -= double.Lerp(fromDepth, toDepth, (double)step / steps);
        }
    }

    /// <summary>
    /// Replaces each gap, where the levels are NaN, with a straight line between the known levels on either side.
    /// </summary>
    private static void BridgeGaps(double[] levels, double fromLevel, double toLevel)
    {
        if (double.IsNaN(levels[0]))
        {
            levels[0] = fromLevel;
        }

        if (double.IsNaN(levels[^1]))
        {
            levels[^1] = toLevel;
        }

        int lastKnown = 0;
        for (int step = 1; step < levels.Length; step++)
        {
            if (double.IsNaN(levels[step]))
            {
                continue;
            }

            for (int missing = lastKnown + 1; missing < step; missing++)
            {
                double share = (double)(missing - lastKnown) / (step - lastKnown);
                levels[missing] = double.Lerp(levels[lastKnown], levels[step], share);
            }

            lastKnown = step;
        }
    }

    private static double SlopingLength(double[] levels, double stepOnPlan)
    {
        double length = 0;
        for (int step = 1; step < levels.Length; step++)
        {
            double rise = levels[step] - levels[step - 1];
            length += Math.Sqrt((stepOnPlan * stepOnPlan) + (rise * rise));
        }

        return length;
    }
}
