using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>All the outlets of one law in an irrigator, as equal outlets at one level.</summary>
/// <param name="Law">The law that they share.</param>
/// <param name="NozzleLevel">
/// The irrigator's mean head less the flow-weighted mean pressure of these outlets, m.
/// </param>
/// <param name="Count">
/// The number of outlets at that mean pressure that would give the group's flow. It need not be a whole number.
/// </param>
/// <param name="Flow">Their steady flow together, m³/s.</param>
internal sealed record OutletGroup(OutletLaw Law, double NozzleLevel, double Count, double Flow);

/// <summary>
/// A block or a lateral, simplified for water hammer to one joint that a rigid column of water feeds. The joint has the
/// mean head of the outlets, and the elastic storage of all the irrigator's pipes. The column has the same friction and
/// kinetic energy as those pipes.
/// </summary>
/// <param name="Feeds">
/// The ends that feed it: the inlet and, for a lateral that is joined at its far end, that end too.
/// </param>
/// <param name="Head">The flow-weighted mean head of the outlets, m.</param>
/// <param name="Storage">The volume that all the pipe stores for each metre of head, m².</param>
/// <param name="Outlets">The outlets that give water.</param>
internal sealed record LumpedIrrigator(IrrigatorFeed[] Feeds, double Head, double Storage, OutletGroup[] Outlets)
{
    /// <summary>
    /// A copy with no flow, for an irrigator that starts shut or dry. Such an irrigator is first solved alone with its
    /// inlet at level zero, so this also raises it to its level in the network. A shut irrigator is taken to have
    /// drained to its lowest nozzle. An open but dry one starts at the head of its inlet.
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
