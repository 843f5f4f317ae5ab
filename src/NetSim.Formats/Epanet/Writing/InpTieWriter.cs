namespace NetSim.Formats;

/// <summary>
/// Joins unconnected parts of a network to a source by connectors, which are very short extra pipes. Their ids start
/// with "tie". EPANET refuses a node without a link, a group of nodes without a source, and a network without a
/// junction.
/// </summary>
internal sealed class InpTieWriter(InpDraft draft, InpAuxiliaryWriter auxiliaries)
{
    private const string TieId = "tie";

    private readonly Network network = draft.Network;

    /// <summary>Writes the connectors that are needed, all starting at the network's first reservoir or tank.</summary>
    public void WriteAll()
    {
        Node source = network.Nodes.First(node => node is not Junction);
        string sourceId = draft.NodeIds[source.Id];
        bool sourceHasNoLink = false;
        foreach (string[] group in network.Graph.ConnectedGroups(_ => true))
        {
            bool isLoneNode = group.Length == 1;
            if (group.Contains(source.Id))
            {
                sourceHasNoLink = isLoneNode;
            }
            else if (isLoneNode || group.All(id => network.Nodes[id] is Junction))
            {
                TieLooseNode(sourceId, group[0]);
            }
        }

        // A dead-end junction on the source gives the source a link, and gives the network a junction.
        bool hasJunction = network.Nodes.Any(node => node is Junction);
        if (sourceHasNoLink || !hasJunction)
        {
            string deadEnd = auxiliaries.AddJunction(TieId, source.PressureLevel);
            auxiliaries.AddConnector(TieId, sourceId, deadEnd, flow: 0);
        }
    }

    private void TieLooseNode(string sourceId, string node)
    {
        draft.WarnOnce(
            "loose-nodes",
            node,
            "EPANET needs every node joined to a source, so closed pipes were added to those that are not, "
                + $"such as {node}. It draws their demands through those pipes."
        );
        auxiliaries.AddConnector(TieId, sourceId, draft.NodeIds[node], flow: 0, "CLOSED");
    }
}
