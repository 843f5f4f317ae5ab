namespace NetSim.Hydraulics;

// The part of an expanded network that applies a session's changes, and then works out which edges and lines are open.
public sealed partial class ExpandedNetwork
{
    /// <summary>The edges that the last solve has shut, with the cause of each.</summary>
    private readonly Dictionary<int, StuckCause> stuckEdges = [];

    /// <summary>The ids of the irrigators that the shift runs, or null where there is no shift.</summary>
    private HashSet<string>? runByShift;

    /// <summary>The edges that a session has shut in every shift, or null where it has shut none.</summary>
    private HashSet<int>? closedEdges;

    /// <summary>The head of each pump that a session has made ideal, by link, or null where there is none.</summary>
    private Dictionary<int, double>? idealPumpHeads;

    /// <summary>Whether a node has been replaced in a way that calls for <c>OpenPassages</c> to run again.</summary>
    private bool passagesAreStale;

    /// <exception cref="KeyNotFoundException">The shift runs something that the network does not have.</exception>
    internal void SetShift(Shift? shift)
    {
        if (shift == Shift)
        {
            return;
        }

        runByShift = shift?.Run.Select(id => Network.Irrigators[id].Id).ToHashSet();
        Shift = shift;
        OpenPassages();
    }

    /// <summary>Refuses a changed copy of a node or a link that cannot take the place of the original.</summary>
    internal void CheckChange(Element changed)
    {
        string? complaint = changed switch
        {
            Link link when !KeepsKindAndEnds(link) => $"The link '{link.Id}' must keep its kind and its ends.",
            Node node when !KeepsKindElevationAndOutlet(node) =>
                $"The node '{node.Id}' must keep its kind, elevation and outlet.",
            Link or Node => null,
            _ => $"'{changed.Id}' is no node or link, and a session changes only nodes and links.",
        };
        if (complaint is not null)
        {
            throw new ArgumentException($"{complaint} Prepare a new network for such a change.", nameof(changed));
        }

        Network.CheckChange(changed);
    }

    /// <summary>Replaces a link with a changed copy. The caller must have made sure that the copy is valid.</summary>
    internal void ReplaceLink(int link, Link changed)
    {
        Passage passageBefore = Circuit.Passage[link];
        Regulation? regulationBefore = Circuit.PumpOrValve[link]?.Regulation;
        NamedLinks[link] = changed;
        ExpandLink(link);
        Circuit.Passage[link] = PassageOfLink(link);
        if (Circuit.Passage[link] != passageBefore || Circuit.PumpOrValve[link]?.Regulation != regulationBefore)
        {
            Circuit.Revision++;
        }
    }

    /// <summary>Makes a pump give this head at any flow, whatever the controls then do to its speed.</summary>
    internal void SetIdealHead(int pump, double head)
    {
        idealPumpHeads ??= [];
        idealPumpHeads[pump] = head;
        ExpandLink(pump);
    }

    /// <summary>Lets a link have its own law again from the next time that it is replaced.</summary>
    internal void ForgetIdealHead(int link) => idealPumpHeads?.Remove(link);

    /// <summary>
    /// Replaces a node with a changed copy, which the caller has checked. After replacing one or more nodes, call <see
    /// cref="UpdatePassages"/>.
    /// </summary>
    internal void ReplaceNode(int node, Node changed)
    {
        bool wasInflow = Circuit.Demand[node] < 0;
        NamedNodes[node] = changed;
        ExpandNode(node);

        // A tank may have become full or empty, which changes the directions that its links allow. An inflow (a
        // negative demand) supplies nodes as a source does, so gaining or losing one must change the Revision.
        bool isInflow = Circuit.Demand[node] < 0;
        if (changed is Tank || isInflow != wasInflow)
        {
            passagesAreStale = true;
        }
    }

    /// <summary>
    /// Brings along what is measured from the level of a reservoir that has no elevation, after a change of its head:
    /// the settings of its pressure valves, and the irrigators that it feeds, unless they lie on the terrain.
    /// </summary>
    /// <param name="reservoir">The index of the reservoir, which has been replaced already.</param>
    /// <param name="rise">How far its level has risen, m.</param>
    /// <returns>Whether any irrigator has moved.</returns>
    internal bool FollowLevelOf(int reservoir, double rise)
    {
        for (int link = 0; link < NamedLinks.Length; link++)
        {
            bool endsThere = Circuit.From[link] == reservoir || Circuit.To[link] == reservoir;
            if (endsThere && Circuit.PumpOrValve[link] is { Regulation: not Regulation.None })
            {
                ExpandLink(link);
            }
        }

        bool anyMoved = false;
        foreach (ExpandedIrrigator irrigator in irrigators)
        {
            if (irrigator.Inlet == reservoir && !Network.Site.FollowsTerrain(irrigator.Element))
            {
                Raise(irrigator, rise);
                anyMoved = true;
            }
        }

        return anyMoved;
    }

    internal void UpdatePassages()
    {
        if (passagesAreStale)
        {
            OpenPassages();
        }
    }

    internal void CloseEdge(int edge)
    {
        Circuit.Passage[edge] = Passage.None;
        closedEdges ??= [];
        closedEdges.Add(edge);
        Circuit.Revision++;
    }

    /// <summary>Shuts an edge until the next solve starts.</summary>
    internal void ShutStuckEdge(int edge, StuckCause cause)
    {
        stuckEdges[edge] = cause;
        Circuit.Passage[edge] = Passage.None;
        Circuit.Revision++;
    }

    internal void FreeStuckEdges()
    {
        if (stuckEdges.Count > 0)
        {
            stuckEdges.Clear();
            OpenPassages();
        }
    }

    internal StuckCause? StuckCauseOf(int edge) => stuckEdges.TryGetValue(edge, out StuckCause cause) ? cause : null;

    internal void SetClogging(int line, ReadOnlySpan<double> factors, bool isPlugged)
    {
        LineShape shape = Circuit.Lines[line].Shape;
        if (factors.Length != shape.Count)
        {
            throw new ArgumentException($"Line {line} needs {shape.Count} factors.", nameof(factors));
        }

        if (isPlugged && shape.Tail is null)
        {
            throw new ArgumentException($"Line {line} is a dead end. Give it factors of zero.", nameof(isPlugged));
        }

        Circuit.OutletFactors[line] ??= new double[shape.Count];
        factors.CopyTo(Circuit.OutletFactors[line]);
        Circuit.LineIsPlugged[line] = isPlugged;
        Circuit.Revision++;
    }

    internal void OpenEnd(int line, OutletLaw opening)
    {
        Line before = Circuit.Lines[line];
        if (before.To != Line.DeadEnd || before.Shape.EndIsOpen)
        {
            throw new ArgumentException($"Line {line} has no closed dead end to open.", nameof(line));
        }

        Circuit.Lines[line] = before with { Shape = before.Shape.WithOpenEnd(opening, Physics) };
        if (Circuit.OutletFactors[line] is { } factors)
        {
            // The open end counts as one more outlet, and is not clogged.
            Circuit.OutletFactors[line] = [.. factors, 1];
        }

        Circuit.Revision++;
    }

    private void Raise(ExpandedIrrigator irrigator, double rise)
    {
        foreach (int node in irrigator.Nodes)
        {
            Circuit.Elevation[node] += rise;
        }

        foreach (int index in irrigator.Lines)
        {
            Line line = Circuit.Lines[index];
            Circuit.Lines[index] = line with { Elevation = line.Elevation + rise };
        }
    }

    private bool KeepsKindAndEnds(Link changed)
    {
        Link present = NamedLinks[Network.Links.Require(changed.Id)];
        return changed.GetType() == present.GetType() && changed.From == present.From && changed.To == present.To;
    }

    private bool KeepsKindElevationAndOutlet(Node changed) =>
        (NamedNodes[Network.Nodes.Require(changed.Id)], changed) switch
        {
            (Junction before, Junction after) => after.Elevation == before.Elevation && after.Outlet == before.Outlet,
            (Reservoir before, Reservoir after) => after.Elevation == before.Elevation,
            (Tank before, Tank after) => after.Elevation == before.Elevation,
            _ => false,
        };

    /// <summary>Works out anew which way water may pass through every edge, and which lines are open.</summary>
    private void OpenPassages()
    {
        passagesAreStale = false;
        Circuit.Revision++;
        for (int link = 0; link < NamedLinks.Length; link++)
        {
            Circuit.Passage[link] = PassageOfLink(link);
        }

        foreach (ExpandedIrrigator irrigator in irrigators)
        {
            bool isRunning = IsRunning(irrigator);
            for (int edge = irrigator.Edges.Start; edge < irrigator.Edges.End; edge++)
            {
                Circuit.Passage[edge] = isRunning ? PassageLeftOpen(edge) : Passage.None;
            }

            for (int index = irrigator.Lines.Start; index < irrigator.Lines.End; index++)
            {
                Line line = Circuit.Lines[index];
                Circuit.LineIsOpen[index] = isRunning && !IsEmptyTank(line.From) && !IsEmptyTank(line.To);
            }
        }
    }

    private Passage PassageOfLink(int link)
    {
        if (NamedLinks[link].Mode == LinkMode.Closed)
        {
            return Passage.None;
        }

        Passage ofPipe = NamedLinks[link] is Pipe { CheckValve: true } ? Passage.Forward : Passage.Both;
        Passage byNature = Circuit.PumpOrValve[link]?.Passage ?? ofPipe;
        return byNature & PassageLeftOpen(link);
    }

    /// <summary>
    /// The directions that an edge allows, judging only by whether a session has closed it and by the tanks at its
    /// ends. An empty tank gives no water, and a full tank takes none.
    /// </summary>
    private Passage PassageLeftOpen(int edge)
    {
        if (closedEdges is not null && closedEdges.Contains(edge))
        {
            return Passage.None;
        }

        int from = Circuit.From[edge];
        int to = Circuit.To[edge];
        if (!Circuit.IsSource(from) && !Circuit.IsSource(to))
        {
            return Passage.Both;
        }

        Passage forward = IsEmptyTank(from) || IsFullTank(to) ? Passage.None : Passage.Forward;
        Passage backward = IsEmptyTank(to) || IsFullTank(from) ? Passage.None : Passage.Backward;
        return forward | backward;
    }

    private bool IsEmptyTank(int node) => TankAt(node) is { } tank && tank.Level <= tank.MinLevel;

    private bool IsFullTank(int node) => TankAt(node) is { MayOverflow: false } tank && tank.Level >= tank.MaxLevel;

    /// <summary>
    /// The tank at a node, or null if there is none. The index may be that of a node inside a block, or
    /// <c>Line.DeadEnd</c>.
    /// </summary>
    private Tank? TankAt(int node) => node >= 0 && node < NamedNodes.Length ? NamedNodes[node] as Tank : null;
}
