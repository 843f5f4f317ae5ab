namespace NetSim.Formats;

/// <summary>
/// EPANET's rules on where a regulator may stand. Here a regulator is not that of a nozzle, but a pressure reducing,
/// pressure sustaining or flow control valve. EPANET refuses a regulator at a tank or a reservoir, and refuses most
/// pairs of regulators that meet at a node whose pressure one of them holds.
/// </summary>
internal sealed class InpRegulatorRules(Network network)
{
    private readonly ILookup<string, Link> regulatorsByNode = network
        .Links.Where(IsRegulator)
        .SelectMany(valve => new[] { (Node: valve.From, Valve: valve), (Node: valve.To, Valve: valve) })
        .ToLookup(end => end.Node, end => end.Valve);

    /// <summary>Whether EPANET would refuse a valve at one of the valve's two nodes.</summary>
    public bool Forbid(BoredValve valve, Node node)
    {
        if (!IsRegulator(valve))
        {
            return false;
        }

        if (node is not Junction)
        {
            return true;
        }

        return HoldsPressureAt(valve, node.Id)
            && regulatorsByNode[node.Id].Any(other => other != valve && Clashes(valve, other, node.Id));
    }

    private static bool IsRegulator(Link link) =>
        link is PressureReducingValve or PressureSustainingValve or FlowControlValve;

    private static bool HoldsPressureAt(Link valve, string node) =>
        valve switch
        {
            PressureReducingValve => valve.To == node,
            PressureSustainingValve => valve.From == node,
            _ => false,
        };

    /// <summary>
    /// Whether EPANET refuses <c>other</c> at the node whose pressure <c>holder</c> holds. It refuses a flow control
    /// valve in series with the holder, a valve of the holder's own kind, and a valve that holds the same node.
    /// </summary>
    private static bool Clashes(Link holder, Link other, string node)
    {
        if (other is FlowControlValve)
        {
            bool areInSeries = holder.To == node ? other.From == node : other.To == node;
            return areInSeries;
        }

        bool areOfOneKind = other.GetType() == holder.GetType();
        return areOfOneKind || HoldsPressureAt(other, node);
    }
}
