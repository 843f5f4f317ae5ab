using NetSim.Hydraulics;

namespace NetSim.Formats;

/// <summary>
/// Writes the network's pipes, pumps and valves, by handing each to the writer for its kind. The pipes inside
/// irrigators are left to <c>InpIrrigatorWriter</c>.
/// </summary>
internal sealed class InpLinkWriter(
    InpDraft draft,
    ExpandedNetwork expanded,
    InpAuxiliaryWriter auxiliaries,
    InpPipeWriter pipes
)
{
    private readonly Network network = draft.Network;
    private readonly Circuit circuit = expanded.Circuit;
    private readonly InpPumpWriter pumps = new(draft, expanded.Physics);
    private readonly InpValveWriter valves = new(draft, auxiliaries);
    private readonly HashSet<string> controlledLinks = [.. draft.Network.Controls.Select(control => control.Link)];

    public void WriteAll()
    {
        for (int index = 0; index < network.Links.Count; index++)
        {
            Link link = network.Links[index];
            var ids = new InpLinkIds(draft.LinkIds[link.Id], draft.NodeIds[link.From], draft.NodeIds[link.To]);
            switch (link)
            {
                case Pipe pipe:
                    WritePipe(ids, pipe, index);
                    break;
                case Pump pump:
                    pumps.Write(ids, pump, circuit.PumpOrValve[index]!.Law);
                    break;
                default:
                    valves.Write(ids, (Valve)link, circuit.PumpOrValve[index]!.Law);
                    break;
            }

            foreach (PlanPoint vertex in link.Vertices)
            {
                draft.Text.Add(InpSection.Vertices, ids.Id, vertex.X, vertex.Y);
            }
        }
    }

    private void WritePipe(InpLinkIds ids, Pipe pipe, int index)
    {
        Reach reach = circuit.Pipe[index]!;
        bool hasCheckValve = pipe.CheckValve;

        // EPANET has check valves only on pipes, and allows no control on such a pipe. So the check valve may have to
        // move to a connector, a very short extra pipe, at the start of this pipe.
        if (hasCheckValve && (controlledLinks.Contains(pipe.Id) || pipes.NeedsValve(reach)))
        {
            double elevation = circuit.Elevation[network.LinkFrom[index]];
            ids = ids with { From = auxiliaries.InsertConnector(ids.From, ids.Id, elevation, reach.Law.Area, "CV") };
            hasCheckValve = false;
        }

        bool isClosed = pipe.Mode == LinkMode.Closed;
        pipes.Write(ids, reach, isClosed, hasCheckValve, pipe.KeptText(InpKeptKey.Comment));
    }
}
