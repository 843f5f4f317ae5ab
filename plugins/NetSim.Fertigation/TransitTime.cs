namespace NetSim.Fertigation;

/// <summary>
/// The seconds that water takes to pass through a pipe. Water is taken to move as a plug, so the time is the pipe's
/// volume over its flow.
/// </summary>
internal static class TransitTime
{
    public static double OfPipe(double length, double diameter, double flow)
    {
        double volume = length * Math.PI / 4 * diameter * diameter;
        return volume / Math.Abs(flow);
    }

    public static double OfReach(ReachState reach) => OfPipe(reach.Length, reach.Diameter, reach.Flow);

    /// <summary>The time through the reach of a row that ends at one of its outlets.</summary>
    public static double OfReachBefore(OutletState[] outlets, int index)
    {
        OutletState outlet = outlets[index];
        double start = index == 0 ? 0 : outlets[index - 1].Distance;
        return OfPipe(outlet.Distance - start, outlet.PipeDiameter, outlet.PipeFlow);
    }

    /// <summary>
    /// The time from one end of a row to the other, for a row that is joined at its far end. The tail is the reach from
    /// the last outlet to that end.
    /// </summary>
    public static double OfRow(OutletState[] outlets, ReachState tail)
    {
        double seconds = 0;
        for (int index = 0; index < outlets.Length; index++)
        {
            seconds += OfReachBefore(outlets, index);
        }

        return seconds + OfReach(tail);
    }
}
