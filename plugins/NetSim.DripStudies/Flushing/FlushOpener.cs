using NetSim.Hydraulics;

namespace NetSim.DripStudies;

/// <summary>Opens the dead ends of laterals, or adds flush valves, in the network of a session.</summary>
internal sealed class FlushOpener(ExpandedSession session, FlushingOptions options)
{
    /// <summary>The loss coefficient K of an open end: the jet carries its one velocity head away.</summary>
    private const double OpenEndLoss = 1;

    /// <summary>The loss coefficient K of a flush valve with its bends.</summary>
    private const double ValveLoss = 3;

    /// <summary>
    /// An opening is modelled as an outlet, which needs a nominal flow at a nominal pressure. This is that pressure, m.
    /// </summary>
    private const double NominalPressure = 0.1;

    private ExpandedNetwork Network => session.Expanded;

    /// <summary>
    /// Why an irrigator cannot be flushed, or null where it can be. The words complete a sentence that starts with the
    /// irrigator's id.
    /// </summary>
    public string? Obstacle(ExpandedIrrigator irrigator)
    {
        if (!Network.IsRunning(irrigator))
        {
            return "is shut. Choose a shift that runs it.";
        }

        if (irrigator.HasManifold)
        {
            return null;
        }

        if (options.FlushesManifold)
        {
            return "has no manifold.";
        }

        return HasDeadEnds(irrigator) ? null : "is joined at both ends, so it has no end to open.";
    }

    /// <summary>Opens an irrigator that has no <see cref="Obstacle"/>.</summary>
    public OpenedIrrigator Open(ExpandedIrrigator irrigator)
    {
        if (options.FlushesManifold)
        {
            return OpenInletManifold(irrigator);
        }

        return HasDeadEnds(irrigator) ? OpenDeadEnds(irrigator) : OpenFarManifolds(irrigator);
    }

    private static bool IsLastOfSide(ExpandedIrrigator block, int line) =>
        line == block.Lines.End - 1 || block.SideOf(line + 1) != block.SideOf(line);

    private bool HasDeadEnds(ExpandedIrrigator irrigator) => Network.Lines[irrigator.Lines.Start].To is null;

    private OpenedIrrigator OpenInletManifold(ExpandedIrrigator block)
    {
        // A block's nodes start with its take-offs, from the inlet on.
        int lastTakeOff = block.Nodes.Start + block.TakeOffCount - 1;
        FlushValve valve = AddValve(block, lastTakeOff);
        return new OpenedIrrigator(block, Lines: [], Valves: [valve]);
    }

    private OpenedIrrigator OpenDeadEnds(ExpandedIrrigator irrigator)
    {
        int rowsToOpen = options.RowsAtOnce ?? irrigator.TakeOffCount;

        // Rows count from 1 at the inlet, and the farthest rows are opened.
        int lastUnopenedRow = irrigator.TakeOffCount - rowsToOpen;
        int[] lines = [.. irrigator.Lines.Where(line => irrigator.RowOf(line) > lastUnopenedRow)];
        foreach (int line in lines)
        {
            double endArea = Network.Lines[line].Shape.Runs[^1].Reach.Area;
            session.OpenEnd(line, Orifice(endArea, OpenEndLoss));
        }

        return new OpenedIrrigator(irrigator, lines, Valves: []);
    }

    /// <summary>A closed layout gets a valve on the far manifold of each side, at the end of the last row.</summary>
    private OpenedIrrigator OpenFarManifolds(ExpandedIrrigator block)
    {
        // A feeder left open would carry the water straight to the valve, past the laterals.
        foreach (int edge in block.Edges)
        {
            if (block.PartOf(edge) == BlockPart.Feeder)
            {
                session.CloseEdge(edge);
            }
        }

        var valves = new List<FlushValve>();
        foreach (int line in block.Lines)
        {
            if (IsLastOfSide(block, line))
            {
                int farEnd = Network.Lines[line].To!.Value;
                valves.Add(AddValve(block, farEnd));
            }
        }

        return new OpenedIrrigator(block, [.. block.Lines], [.. valves]);
    }

    private FlushValve AddValve(ExpandedIrrigator block, int node)
    {
        double manifoldArea = Network.Edges[EdgeLeadingTo(block, node)].Pipe!.Area;
        double valveArea = options.ValveBore is double bore ? Physics.AreaOf(bore) : manifoldArea;
        session.SetOutlet(node, Orifice(valveArea, ValveLoss));
        return new FlushValve(node, manifoldArea);
    }

    private int EdgeLeadingTo(ExpandedIrrigator block, int node)
    {
        foreach (int edge in block.Edges)
        {
            if (Network.Edges[edge].To == node)
            {
                return edge;
            }
        }

        // A side with a single row has no far manifold, and the first reach of the inlet manifold stands in for it.
        return block.Edges.Start;
    }

    /// <summary>An opening to the air, as an outlet whose flow goes with the square root of the pressure.</summary>
    private OutletLaw Orifice(double area, double velocityHeadsLost)
    {
        var type = new OutletType
        {
            Id = "flush",
            Flow = Physics.Orifice(area, velocityHeadsLost) * Math.Sqrt(NominalPressure),
            At = NominalPressure,
        };
        return Network.Physics.OutletLawOf(type);
    }
}
