using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// Which nodes the edges and the lines join. Both are called connections, and are numbered as one list so that they can
/// be walked together: first the edges, then the lines.
/// </summary>
internal sealed class GraphTopology
{
    public readonly int NodeCount;
    public readonly int EdgeCount;
    public readonly int LineCount;

    /// <summary>The node at the start of each connection.</summary>
    public readonly int[] From;

    /// <summary>
    /// The node at the end of each connection. It is <see cref="Line.DeadEnd"/> for a line whose far end is joined to
    /// no node.
    /// </summary>
    public readonly int[] To;

    /// <summary>The connections at each node.</summary>
    public readonly Adjacency Adjacency;

    public GraphTopology(Circuit circuit)
    {
        Line[] lines = circuit.Lines;
        NodeCount = circuit.NodeCount;
        EdgeCount = circuit.EdgeCount;
        LineCount = lines.Length;
        From = new int[EdgeCount + LineCount];
        To = new int[EdgeCount + LineCount];
        circuit.From.CopyTo(From, 0);
        circuit.To.CopyTo(To, 0);
        for (int line = 0; line < lines.Length; line++)
        {
            From[EdgeCount + line] = lines[line].From;
            To[EdgeCount + line] = lines[line].To;
        }

        Adjacency = Adjacency.Build(NodeCount, From, To);
    }

    public bool IsEdge(int connection) => connection < EdgeCount;

    /// <summary>The line that a connection stands for, where the connection is not an edge.</summary>
    public int LineOf(int connection) => connection - EdgeCount;

    public int ConnectionOf(int line) => EdgeCount + line;

    public int InletOf(int line) => From[EdgeCount + line];

    /// <summary>The node at a line's far end, or <see cref="Line.DeadEnd"/>.</summary>
    public int FarEndOf(int line) => To[EdgeCount + line];
}
