namespace NetSim.Hydraulics;

/// <summary>Questions about a circuit that the plugins ask.</summary>
internal static class CircuitQueries
{
    public static (int Row, int Side) Place(this ExpandedIrrigator irrigator, int line) =>
        (irrigator.RowOf(line), irrigator.SideOf(line));

    public static bool IsLastOfSide(this ExpandedIrrigator irrigator, int line) =>
        line == irrigator.Lines.End - 1 || irrigator.SideOf(line + 1) != irrigator.SideOf(line);

    public static ILookup<int, int> EdgesAt(this Circuit circuit, IEnumerable<int> edges) =>
        edges
            .SelectMany(edge => new[] { (Node: circuit.From[edge], Edge: edge), (Node: circuit.To[edge], Edge: edge) })
            .ToLookup(end => end.Node, end => end.Edge);
}
