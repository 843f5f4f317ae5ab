namespace NetSim.Reports;

/// <summary>The plan as SVG. It finds an element's values in any table of the result that has a row with its id.</summary>
internal sealed class PlanView(SolverRun run)
{
    private const double Size = 1000;
    private const int MostLabelled = 150;
    private const int MostWithValues = 6000;

    /// <summary>A node and a link may share an id, so these tables are looked in for one kind only.</summary>
    private static readonly string[] NodeTables = ["nodes", "envelope"];
    private static readonly string[] LinkTables = ["links", "pumps", "sizes"];

    private readonly Network network = run.Result.Network ?? run.Network;
    private readonly List<(Table Table, Dictionary<string, int> Rows)> tables = [];
    private Func<PlanPoint, PlanPoint> toPage = point => point;
    private (double Least, double Most) range;

    public Markup Draw()
    {
        if (PlanGraph.Of(network) is not { } graph)
        {
            return $"<section><h2>Plan</h2><p class=\"quiet\">The network has too many branches to draw.</p></section>";
        }

        IndexTables([.. graph.Vertices.Select(vertex => vertex.Element.Id), .. graph.Edges.Select(edge => edge.Element.Id)]);
        PlanPoint[] points = [.. graph.Vertices.Select(vertex => vertex.At), .. graph.Edges.SelectMany(edge => edge.Bends)];
        (double left, double right, double bottom, double top) = (points.Min(at => at.X), points.Max(at => at.X), points.Min(at => at.Y), points.Max(at => at.Y));
        double scale = Size / Math.Max(Math.Max(right - left, top - bottom), 1e-9), margin = 0.08 * Size;
        toPage = at => new PlanPoint((at.X - left) * scale, (top - at.Y) * scale);
        double[] pressures = [.. graph.Vertices.Select(vertex => Pressure(vertex.Element)).Where(double.IsFinite)];
        range = (pressures.DefaultIfEmpty().Min(), pressures.DefaultIfEmpty().Max());

        bool labelled = graph.Vertices.Length <= MostLabelled, withValues = graph.Vertices.Length <= MostWithValues;
        string note = (graph.IsSchematic ? "Laid out automatically, and not to scale. " : "") + (graph.IsThinned ? "Junctions that only carry a pipe on are left out. " : "");
        return $"""
            <section><h2>Plan</h2><div class="plan"><svg id="plan" class="{(labelled ? "" : "dense")}" viewBox="{-margin} {-margin} {((right - left) * scale) + (2 * margin):0} {((top - bottom) * scale) + (2 * margin):0}" role="img" aria-label="Plan of the network">
            {Markup.Join(graph.Edges.Select(edge => Edge(graph, edge, withValues)))}{Markup.Join(graph.Vertices.Select(vertex => Vertex(vertex, labelled, withValues)))}</svg>
            <p class="buttons"><button type="button" data-zoom="1.5" aria-label="Zoom in">+</button><button type="button" data-zoom="0.6667" aria-label="Zoom out">−</button><button type="button" data-zoom="0">Fit</button></p></div>
            {(pressures.Length == 0 ? default : Palette.Legend(Measure.Pressure.Digits(range.Least, run.Units), Measure.Pressure.Digits(range.Most, run.Units), $"pressure, {Measure.Pressure.In(run.Units).Symbol}; the least in a block or lateral"))}
            <p class="quiet">{note}● junction, ■ source, ▶ pump, ⧓ valve, ▤ block, ◆ lateral. Drag to pan, scroll to zoom, point for values.</p></section>
            """;
    }

    private void IndexTables(HashSet<string> shown)
    {
        foreach (Table table in run.Result.Tables.Where(table => table.Name is not ("rows" or "outlets" or "series" or "spread") && table.Columns.Any(column => column is { Name: "id", Measure: null })))
        {
            (Column ids, Dictionary<string, int> rows) = (table["id"], []);
            for (int row = 0; row < table.RowCount; row++)
            {
                _ = ids.TextAt(row) is { } id && shown.Contains(id) && rows.TryAdd(id, row);
            }

            tables.Add((table, rows));
        }
    }

    private IEnumerable<(Column Column, int Row)> CellsOf(Element element) => tables
        .Where(found => found.Rows.ContainsKey(element.Id) && (NodeTables.Contains(found.Table.Name) ? element is Node : LinkTables.Contains(found.Table.Name) ? element is Link : found.Table.Name is not ("blocks" or "laterals") || element is Irrigator))
        .SelectMany(found => found.Table.Columns.Select(column => (column, found.Rows[element.Id])));

    private double Pressure(Element element) => element is Junction or Irrigator && CellsOf(element).FirstOrDefault(cell => cell.Column.Name is "pressure" or "min_pressure") is ({ } column, int row) ? column.NumberAt(row) : double.NaN;

    /// <summary>Lines of the tooltip, with a bar between them, since markup turns line breaks into spaces.</summary>
    private string Tip(Element element, bool withValues) => string.Join('¦', CellsOf(element)
        .Where(cell => cell.Column is { IsDetail: false, Name: not ("id" or "kind" or "from" or "to") } && (withValues || cell.Column.Name is "pressure" or "flow") && Cells.ForPeople(cell.Column, cell.Row, run.Units) is not null)
        .DistinctBy(cell => cell.Column.Name).Select(cell => $"{cell.Column.Heading} {Cells.ForPeople(cell.Column, cell.Row, run.Units)} {cell.Column.Measure?.In(run.Units).Symbol}".TrimEnd()).Prepend(element.Id));

    private Markup Edge(PlanGraph graph, PlanEdge edge, bool withValues)
    {
        PlanPoint[] route = [.. edge.Bends.Prepend(graph.Vertices[edge.From].At).Append(graph.Vertices[edge.To].At).Select(toPage)];
        (PlanPoint before, PlanPoint after) = (route[(route.Length / 2) - 1], route[route.Length / 2]);
        bool closed = edge.Element is Link { Mode: LinkMode.Closed } || CellsOf(edge.Element).Any(cell => cell.Column.Name == "status" && cell.Column.TextAt(cell.Row) == "closed");
        Markup symbol = edge.Element is not (Pump or Valve) ? default : Markup.Of(
            $"<g transform=\"translate({(before.X + after.X) / 2:0.##} {(before.Y + after.Y) / 2:0.##}) rotate({Math.Atan2(after.Y - before.Y, after.X - before.X) * 180 / Math.PI:0})\"><path class=\"mark fitting\" d=\"{(edge.Element is Pump ? "M-6-7L8 0-6 7Z" : "M-6-5L6 5V-5L-6 5Z")}\"/></g>");
        return $"<g data-tip=\"{Tip(edge.Element, withValues)}\"><path class=\"{(edge.Element is Irrigator ? "row" : "link")}{(closed ? " closed" : "")}\" d=\"M{Markup.Join(route.Select(at => Markup.Of($"{at.X:0.##} {at.Y:0.##} ")))}\"/>{symbol}</g>";
    }

    private Markup Vertex(PlanVertex vertex, bool labelled, bool withValues)
    {
        (PlanPoint at, double pressure) = (toPage(vertex.At), Pressure(vertex.Element));
        string fill = double.IsFinite(pressure) ? Palette.At(range.Most > range.Least ? (pressure - range.Least) / (range.Most - range.Least) : 0.5) : "#fff";
        string shape = vertex.Element switch
        {
            Junction => "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0",
            Block => "M-12-9H12V9H-12ZM-12-3H12M-12 3H12",
            Lateral => "M0-8L8 0 0 8-8 0Z",
            _ => "M-7-7H7V7H-7Z",
        };
        Markup label = labelled ? Markup.Of($"<text class=\"mark {(vertex.Element is Junction ? "minor" : "")}\" y=\"{(vertex.Element is Irrigator ? 23 : -11)}\">{Words.Clip(vertex.Element.Id)}</text>") : default;
        return $"<g data-tip=\"{Tip(vertex.Element, withValues)}\" transform=\"translate({at.X:0.##} {at.Y:0.##})\"><path class=\"mark\" fill=\"{fill}\" d=\"{shape}\"/>{label}</g>";
    }
}
