namespace NetSim.Fertigation;

/// <summary>
/// Follows fertiliser along a row from its ends. Each outlet takes its water from the inlet or, in a closed layout,
/// from the far end. The outlet at the divide, where the two flows meet, may take water from both.
/// </summary>
internal sealed class RowFronts(PointFronts pointFronts, double traceShare)
{
    /// <summary>The front at each outlet of a row.</summary>
    public Front[] Along(RowState row, OutletState[] outlets)
    {
        var fronts = new Front[outlets.Length];
        Array.Fill(fronts, Front.None);
        int fedFromInlet = FollowFromInlet(row.From, outlets, fronts);
        if (row.Tail is { } tail && tail.Flow < -WaterStream.LeastFlow)
        {
            FollowFromFarEnd(tail, outlets, fronts, divide: fedFromInlet - 1);
        }

        return fronts;
    }

    /// <summary>Sets the fronts of the outlets that water from the inlet comes to, and returns their number.</summary>
    private int FollowFromInlet(int inlet, OutletState[] outlets, Front[] fronts)
    {
        Front front = pointFronts.At(inlet);
        int index = 0;
        while (index < outlets.Length && outlets[index].PipeFlow > WaterStream.LeastFlow)
        {
            front = front.After(TransitTime.OfReachBefore(outlets, index));
            fronts[index] = front;
            index++;
        }

        return index;
    }

    /// <summary>
    /// Sets the fronts of the outlets that water from the far end comes to. The divide is the index of the last outlet
    /// that water from the inlet comes to, or −1 if there is none.
    /// </summary>
    private void FollowFromFarEnd(ReachState tail, OutletState[] outlets, Front[] fronts, int divide)
    {
        // A row's flows are positive away from its inlet, so the flow from the far end is their negative.
        Front front = pointFronts.At(tail.To).After(TransitTime.OfReach(tail));
        double flow = -tail.Flow;
        for (int index = outlets.Length - 1; index >= 0 && flow > WaterStream.LeastFlow; index--)
        {
            if (index == divide)
            {
                var fromInlet = new Inflow(fronts[index], outlets[index].PipeFlow);
                var fromFarEnd = new Inflow(front, flow);
                fronts[index] = Front.Mix([fromInlet, fromFarEnd], traceShare);
            }
            else
            {
                fronts[index] = front;
            }

            front = front.After(TransitTime.OfReachBefore(outlets, index));
            flow = -outlets[index].PipeFlow;
        }
    }
}
