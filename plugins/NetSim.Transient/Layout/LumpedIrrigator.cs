using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>All the outlets of one law in an irrigator, as equal outlets at one level.</summary>
/// <param name="Law">The law that they share.</param>
/// <param name="NozzleLevel">The level that gives them their flow-weighted mean pressure, m.</param>
/// <param name="Count">How many outlets at that pressure give their flow. It need not be a whole number.</param>
/// <param name="Flow">Their steady flow together, m³/s.</param>
internal sealed record OutletGroup(OutletLaw Law, double NozzleLevel, double Count, double Flow);

/// <summary>
/// A block or a lateral as one joint behind its inlet. The joint has the mean head of the outlets and the storage of
/// all the pipe. The column of water that leads to the joint has the same friction and kinetic energy as that pipe.
/// </summary>
/// <param name="Feeds">The inlet, and then the far end of a lateral that is joined there.</param>
/// <param name="Head">The flow-weighted mean head of the outlets, m.</param>
/// <param name="Storage">The volume that all the pipe stores for each metre of head, m².</param>
/// <param name="Outlets">The outlets that give water.</param>
internal sealed record LumpedIrrigator(IrrigatorFeed[] Feeds, double Head, double Storage, OutletGroup[] Outlets)
{
    /// <summary>
    /// Moves an irrigator that was measured with its inlet at level zero to its place in the network, with no flow. A
    /// shut irrigator has drained to its lowest nozzle. An open but dry one waits for the head at its inlet to rise.
    /// </summary>
    /// <param name="inlet">The node that feeds it.</param>
    /// <param name="inletLevel">The level of that node, m.</param>
    /// <param name="headIfOpen">The head at that node, or null if the irrigator is shut.</param>
    public LumpedIrrigator AtRest(int inlet, double inletLevel, double? headIfOpen)
    {
        double lowestNozzle = Outlets.Min(group => group.NozzleLevel) + inletLevel;
        double head = headIfOpen ?? lowestNozzle;

        // No nozzle may lie under the head, or it would give water at the start.
        double lift = inletLevel + Math.Max(head - lowestNozzle, 0);
        OutletGroup[] outlets = Array.ConvertAll(Outlets, group =>
            group with
            {
                NozzleLevel = group.NozzleLevel + lift,
                Flow = 0,
            }
        );
        IrrigatorFeed feed = Feeds[0] with { Node = inlet, Flow = 0, HeadOffset = 0 };
        return new LumpedIrrigator([feed], head, Storage, outlets);
    }
}
