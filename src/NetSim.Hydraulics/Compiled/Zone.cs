namespace NetSim.Hydraulics;

/// <summary>A run of indexes into one of a circuit's arrays.</summary>
internal readonly record struct Extent(int Start, int Count)
{
    public int End => Start + Count;
}

/// <summary>The part of a circuit that one lateral or block became. Its nodes and edges are a block's manifolds and feeders.</summary>
internal sealed record Zone(Irrigator Irrigator, Extent Nodes, Extent Edges, Extent Lines)
{
    public int Rows => (Irrigator as Block)?.Rows ?? 1;

    /// <summary>The node that feeds it.</summary>
    public int Inlet(Circuit circuit) => Irrigator is Block ? circuit.From[Edges.Start] : circuit.Lines[Lines.Start].From;

    /// <summary>The take-off and the side of a line, both from 1.</summary>
    public (int Row, int Side) Place(int line) => (((line - Lines.Start) % Rows) + 1, ((line - Lines.Start) / Rows) + 1);

    /// <summary>The zone that follows another in the arrays.</summary>
    public static Zone After(Irrigator irrigator, int node, int edge, int line)
    {
        if (irrigator is not Block block)
        {
            return new Zone(irrigator, new(node, 0), new(edge, 0), new(line, 1));
        }

        int sides = block.Sides.Length, closedSides = block.Layout == BlockLayout.O1D ? 0 : sides;
        int feeders = block.Layout is BlockLayout.C2PD or BlockLayout.C2OD ? sides : 0;
        return new Zone(block, new(node, block.Rows * (1 + closedSides)), new(edge, block.Rows + ((block.Rows - 1) * closedSides) + feeders), new(line, block.Rows * sides));
    }
}
