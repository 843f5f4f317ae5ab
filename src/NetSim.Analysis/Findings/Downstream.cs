using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>
/// What lies beyond a pump or a one-way valve that has nowhere to send water: no running outlet, no demand, and no
/// reservoir or tank with room.
/// </summary>
internal sealed class Downstream
{
    private Downstream() { }

    public List<Tank> FullTanks { get; } = [];

    /// <summary>
    /// A link that bars the way on, if any does. A shut link is preferred to one that faces the other way.
    /// </summary>
    public int? Barrier { get; private set; }

    /// <summary>The blocks and laterals that are shut, by the shift or by their own status.</summary>
    public List<Irrigator> ShutIrrigators { get; } = [];

    /// <summary>Looks beyond a link. The result is null where something there can take water.</summary>
    public static Downstream? IfBlocked(ExpandedState state, Connections connections, int link)
    {
        ExpandedNetwork network = state.Expanded;
        Circuit circuit = network.Circuit;
        var downstream = new Downstream();
        if (AsFullTank(network, circuit.To[link]) is { } tankAtOutlet)
        {
            downstream.FullTanks.Add(tankAtOutlet);
            return downstream;
        }

        foreach (int node in connections.Walk(circuit.To[link], MayCross))
        {
            if (circuit.IsSource(node) || connections.WantsWater(node))
            {
                return null;
            }

            downstream.ShutIrrigators.AddRange(connections.IrrigatorsAt(node).Select(shut => shut.Irrigator.Element));
        }

        return downstream;

        // The walk asks about every link at every node that it reaches, so the barriers are noted here.
        bool MayCross(int next, int node)
        {
            if (next == link)
            {
                return false;
            }

            if (connections.LetsWaterLeave(next, node))
            {
                return true;
            }

            // Another pump that delivers to the same main is no way out, and so no barrier either.
            bool isOtherSupply = network.NamedLinks[next] is Pump && circuit.To[next] == node;
            if (!connections.IsShut(next) && AsFullTank(network, circuit.OtherEnd(next, node)) is { } tank)
            {
                downstream.FullTanks.Add(tank);
            }
            else if (!isOtherSupply && (downstream.Barrier is null || connections.IsShut(next)))
            {
                downstream.Barrier = next;
            }

            return false;
        }
    }

    private static Tank? AsFullTank(ExpandedNetwork network, int node) =>
        network.NamedNodes[node] is Tank { MayOverflow: false } tank && tank.Level >= tank.MaxLevel ? tank : null;
}
