using System.Collections.Immutable;

namespace NetSim.Hydraulics;

/// <summary>
/// Turns a block's manifold, rows, far manifolds and feeders into nodes, edges and lines. It writes them into the
/// arrays of a <c>Circuit</c>, at the indexes that are reserved for the block.
/// </summary>
internal sealed class BlockExpander(ExpandedNetwork network, LawCache laws, ExpandedIrrigator irrigator, Block block)
{
    /// <summary>
    /// A reach of manifold or feeder follows the terrain only if it is longer than this, m. A shorter one hides no hump
    /// that matters, and is taken as straight.
    /// </summary>
    private const double LongReach = 8;

    private readonly Circuit circuit = network.Circuit;
    private readonly IrrigatorPlan plan = irrigator.Plan;
    private readonly Site site = network.Network.Site;

    /// <summary>The shapes made so far, so that equal rows of a rectangular block share one shape.</summary>
    private readonly Dictionary<RowDescription, LineShape> sharedShapes = [];

    private int nextEdge = irrigator.Edges.Start;

    private bool HasFarManifold => block.Layout != BlockLayout.O1D;

    private bool HasFeeders => block.Layout is BlockLayout.C2PD or BlockLayout.C2OD;

    /// <summary>How many nodes and edges a block has.</summary>
    public static (int Nodes, int Edges) SizeOf(Block block, IrrigatorPlan plan)
    {
        int takeOffs = plan.TakeOffs.Length;
        if (block.Layout == BlockLayout.O1D)
        {
            return (takeOffs, takeOffs);
        }

        // On each side, the far manifold has one reach fewer than the side has rows.
        int farEnds = plan.Rows.Length;
        int farReaches = farEnds - plan.Sides;
        int feeders = block.Layout == BlockLayout.C1D ? 0 : plan.Sides;
        return (takeOffs + farEnds, takeOffs + farReaches + feeders);
    }

    /// <summary>
    /// Fills in the block's part of the circuit. The plan lists the rows of side 1 before those of side 2.
    /// </summary>
    public void Lay()
    {
        LayManifold();
        int rowsOnFirstSide = plan.Sides == 2 ? plan.Rows.Count(row => row.Side == 1) : plan.Rows.Length;
        LaySide(new IndexRange(0, rowsOnFirstSide));
        if (plan.Sides == 2)
        {
            LaySide(new IndexRange(rowsOnFirstSide, plan.Rows.Length - rowsOnFirstSide));
        }
    }

    /// <summary>The pipe type of each reach of a manifold, counted from where that manifold is fed.</summary>
    private List<string> TypeOfEachReach(ImmutableArray<ManifoldSection> sections)
    {
        var types = new List<string>();
        foreach (ManifoldSection section in sections)
        {
            // A section that gives no number of rows runs to the end of the manifold.
            int rowsLeft = plan.TakeOffs.Length - types.Count;
            types.AddRange(Enumerable.Repeat(section.Type, Math.Min(section.Rows ?? rowsLeft, rowsLeft)));
        }

        return types;
    }

    private void LayManifold()
    {
        List<string> types = TypeOfEachReach(block.Manifold);
        int nodeBefore = irrigator.Inlet;
        for (int index = 0; index < plan.TakeOffs.Length; index++)
        {
            ManifoldTakeOff takeOff = plan.TakeOffs[index];
            int node = irrigator.Nodes.Start + index;
            circuit.Elevation[node] = circuit.Elevation[irrigator.Inlet] + takeOff.Rise;
            int edge = AddPipe(nodeBefore, node, types[index], takeOff.Reach);
            if (FollowsTerrain(edge))
            {
                AddGround(edge, plan.Cut!.Manifold.Part(takeOff.Along - takeOff.Reach, takeOff.Along));
            }

            nodeBefore = node;
        }
    }

    /// <param name="rows">The indexes, in the plan, of the rows on one side of the manifold.</param>
    private void LaySide(IndexRange rows)
    {
        for (int row = rows.Start; row < rows.End; row++)
        {
            LayRow(row);
        }

        if (HasFarManifold)
        {
            LayFarManifold(rows);
        }

        if (HasFeeders)
        {
            LayFeeder(block.Layout == BlockLayout.C2PD ? rows.Start : rows.End - 1);
        }
    }

    private void LayRow(int row)
    {
        RowDescription description = plan.Rows[row].Description;
        LineShape shape = ShapeOf(description);
        int takeOffNode = irrigator.Nodes.Start + plan.Rows[row].TakeOff;
        double level = circuit.Elevation[takeOffNode];
        int farNode = Line.DeadEnd;
        if (HasFarManifold)
        {
            farNode = FarNodeOf(row);
            circuit.Elevation[farNode] = level + description.RiseAtEnd(shape.Length);
        }

        double farShare = HasFeeders ? IrrigatorExpander.FedFromBothEnds : 0;
        circuit.Lines[irrigator.Lines.Start + row] = new Line(takeOffNode, farNode, shape, level, farShare);
    }

    /// <summary>The far manifold runs straight from row end to row end, and tapers away from where it is fed.</summary>
    private void LayFarManifold(IndexRange rows)
    {
        List<string> types = TypeOfEachReach(block.FarManifold.IsEmpty ? block.Manifold : block.FarManifold);
        for (int row = rows.Start + 1; row < rows.End; row++)
        {
            // types[0] is for the reach from the inlet to the first take-off. A far manifold has no such reach, so its
            // reaches count from 1. In C2OD it is fed at the last row, so they count from that end.
            int rowsFromFeed = block.Layout == BlockLayout.C2OD ? rows.End - row : row - rows.Start;
            int edge = AddPipe(FarNodeOf(row - 1), FarNodeOf(row), types[rowsFromFeed], DistanceFromEndBefore(row));
            if (FollowsTerrain(edge))
            {
                AddGround(edge, [plan.Rows[row - 1].Route!.Points[1], plan.Rows[row].Route!.Points[1]]);
            }
        }
    }

    /// <summary>The straight distance between the far end of a row and that of the row before.</summary>
    private double DistanceFromEndBefore(int row)
    {
        ManifoldTakeOff here = plan.TakeOffs[plan.Rows[row].TakeOff];
        ManifoldTakeOff before = plan.TakeOffs[plan.Rows[row - 1].TakeOff];
        double staggerOfStarts = plan.Rows[row].Heading * (here.Offset - before.Offset);
        double alongRows = LengthOf(row) - LengthOf(row - 1) + staggerOfStarts;

        // Rows are a whole number of spacings apart. Rounding to that number makes equal reaches exactly equal in
        // length, so that they can share one Reach object.
        double acrossRows = Math.Round((here.Across - before.Across) / block.RowSpacing) * block.RowSpacing;
        return Math.Sqrt((acrossRows * acrossRows) + (alongRows * alongRows));
    }

    /// <summary>A feeder runs beside the manifold to a row, and then beside that row to its far end.</summary>
    private void LayFeeder(int row)
    {
        double length = LengthOf(row) + plan.TakeOffs[plan.Rows[row].TakeOff].Along;
        int edge = AddPipe(irrigator.Inlet, FarNodeOf(row), block.Feeder ?? block.Manifold[0].Type, length);
        irrigator.Feeders.Add(edge);
        if (FollowsTerrain(edge))
        {
            AddGround(edge, plan.FeederTo(plan.Rows[row]));
        }
    }

    private LineShape ShapeOf(RowDescription description)
    {
        // Each row of a field has its own length and ground, so there is no shape to share.
        if (plan.Cut is not null)
        {
            return laws.ShapeOf(description);
        }

        if (!sharedShapes.TryGetValue(description, out LineShape? shape))
        {
            shape = laws.ShapeOf(description);
            sharedShapes[description] = shape;
        }

        return shape;
    }

    private int FarNodeOf(int row) => irrigator.Nodes.Start + plan.TakeOffs.Length + row;

    private double LengthOf(int row) => circuit.Lines[irrigator.Lines.Start + row].Shape.Length;

    /// <summary>Puts a pipe on the block's next free edge, and returns the index of that edge.</summary>
    private int AddPipe(int from, int to, string type, double length)
    {
        int edge = nextEdge++;
        circuit.From[edge] = from;
        circuit.To[edge] = to;
        circuit.Pipe[edge] = laws.ReachOf(type, length, minorLoss: 0);
        return edge;
    }

    private bool FollowsTerrain(int edge) =>
        plan.Cut is not null && site.Terrain is not null && circuit.Pipe[edge]!.Length > LongReach;

    /// <summary>Records the levels of the terrain under an edge that runs through these points.</summary>
    private void AddGround(int edge, PlanPoint[] points)
    {
        var route = new Route(site.Coordinates, points);
        double fromLevel = circuit.Elevation[circuit.From[edge]];
        double toLevel = circuit.Elevation[circuit.To[edge]];
        network.GroundInsideBlocks[edge] = PipeGround.Along(site.Terrain!, route, fromLevel, toLevel);
    }
}
