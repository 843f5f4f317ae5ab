namespace NetSim.Reports;

/// <summary>The plan as SVG.</summary>
internal sealed class PlanView(SolverRun run)
{
    private const double Margin = 80;
    private const int MostLabelled = 150;
    private const int MostWithValues = 6000;

    private readonly Network network = run.Result.Network ?? run.Network;
    private ElementValues? values;
    private Func<PlanPoint, PlanPoint> toPage = point => point;
    private (double Least, double Most) range;

    /// <param name="withMaps">Whether the result's heat maps are of this network, and can be laid on its fields.</param>
    public Markup Draw(bool withMaps)
    {
        if (PlanGraph.Of(network) is not { } graph)
        {
            return $"<section><h2>Plan</h2><p class=\"quiet\">The network has too many branches to draw.</p></section>";
        }

        HashSet<string> shown =
        [
            .. graph.Vertices.Select(vertex => vertex.Element.Id),
            .. graph.Edges.Select(edge => edge.Element.Id),
        ];
        IEnumerable<PlanPoint> corners = network
            .Irrigators.OfType<Block>()
            .SelectMany(block => block.Field?.Boundary ?? [])
            .Select(graph.Projection.ToMetres);
        var page = new Page(
            graph.Projection,
            [.. graph.Vertices.Select(vertex => vertex.At), .. graph.Edges.SelectMany(edge => edge.Bends), .. corners]
        );
        (values, toPage) = (new ElementValues(run.Result, shown.Contains), page.OfMetres);
        double[] pressures = [.. graph.Vertices.Select(vertex => Pressure(vertex.Element)).Where(double.IsFinite)];
        range = (pressures.DefaultIfEmpty().Min(), pressures.DefaultIfEmpty().Max());

        bool labelled = graph.Vertices.Length <= MostLabelled,
            withValues = graph.Vertices.Length <= MostWithValues;
        LandView? land =
            network.Site.IsToScale && !graph.IsSchematic ? new LandView(network, page, Margin, run.Units) : null;
        HeatMap[] maps =
        [
            .. run
                .Result.Charts.OfType<HeatMap>()
                .Where(map => withMaps && land is not null && map.Placement is not null && map.Element is not null)
                .DistinctBy(map => map.Element),
        ];
        Markup under = land is null
            ? default
            : Markup.Of($"{land.Fields(maps, block => Tip(block, withValues))}{land.ContourLines()}");
        string note =
            (graph.IsSchematic ? "Laid out automatically, and not to scale. " : "")
            + (graph.IsThinned ? "Junctions that only carry a pipe on are left out. " : "")
            + land?.Note;
        return $"""
            <section><h2>Plan</h2><div class="plan"><svg id="plan" class="{(labelled ? "" : "dense")}{(
                land is null ? "" : " land"
            )}" viewBox="{-Margin} {-Margin} {page.Width + (2 * Margin):0} {page.Height
                + (2 * Margin):0}" role="img" aria-label="Plan of the network">
            {under}{Markup.Join(graph.Edges.Select(edge => Edge(graph, edge, withValues)))}{Markup.Join(
                graph.Vertices.Select(vertex => Vertex(vertex, labelled, withValues))
            )}</svg>{land?.ScaleBar ?? default}
            <p class="buttons"><button type="button" data-zoom="1.5" aria-label="Zoom in">+</button><button type="button" data-zoom="0.6667" aria-label="Zoom out">−</button><button type="button" data-zoom="0">Fit</button></p></div>
            {(
                maps.Length == 0
                    ? default
                    : Markup.Of(
                        $"<div id=\"fields\"><p class=\"controls\">{HeatMapView.Choice(maps, ^1)}</p>{Palette.Legend("", "", "")}</div>"
                    )
            )}
            {(
                pressures.Length == 0
                    ? default
                    : Palette.Legend(
                        Measure.Pressure.Digits(range.Least, run.Units),
                        Measure.Pressure.Digits(range.Most, run.Units),
                        $"pressure at symbols, {Measure.Pressure.In(run.Units).Symbol}; the least in a block or lateral"
                    )
            )}
            <p class="quiet">{note}● junction, ■ source, ▶ pump, ⧓ valve, ▤ block, ◆ lateral. Drag to pan, scroll to zoom, point for values.</p></section>
            """;
    }

    private IEnumerable<(Column Column, int Row)> CellsOf(Element element) => values!.Of(element);

    private double Pressure(Element element) =>
        element is Junction or Lateral or Block { Field: null }
        && CellsOf(element).FirstOrDefault(cell => cell.Column.Name is "pressure" or "min_pressure")
            is ({ } column, int row)
            ? column.NumberAt(row)
            : double.NaN;

    /// <summary>Lines of the tooltip, with a bar between them, since markup turns line breaks into spaces.</summary>
    private string Tip(Element element, bool withValues) =>
        string.Join(
            '¦',
            CellsOf(element)
                .Where(cell =>
                    cell.Column is { IsDetail: false, Name: not ("id" or "kind" or "from" or "to") }
                    && (withValues || cell.Column.Name is "pressure" or "flow")
                    && Cells.ForPeople(cell.Column, cell.Row, run.Units) is not null
                )
                .DistinctBy(cell => cell.Column.Name)
                .Select(cell =>
                    $"{cell.Column.Heading} {Cells.ForPeople(cell.Column, cell.Row, run.Units)} {cell.Column.Measure?.In(run.Units).Symbol}".TrimEnd()
                )
                .Prepend(element.Id)
        );

    private Markup Edge(PlanGraph graph, PlanEdge edge, bool withValues)
    {
        if (edge.Element is Block { Field: not null })
        {
            return default;
        }

        PlanPoint[] route =
        [
            .. edge.Bends.Prepend(graph.Vertices[edge.From].At).Append(graph.Vertices[edge.To].At).Select(toPage),
        ];
        (PlanPoint before, PlanPoint after) = (route[(route.Length / 2) - 1], route[route.Length / 2]);
        bool closed =
            edge.Element is Link { Mode: LinkMode.Closed }
            || CellsOf(edge.Element)
                .Any(cell => cell.Column.Name == "status" && cell.Column.TextAt(cell.Row) == "closed");
        Markup symbol = edge.Element is not (Pump or Valve)
            ? default
            : Markup.Of(
                $"<g transform=\"translate({(before.X + after.X) / 2:0.##} {(before.Y + after.Y) / 2:0.##}) rotate({Math.Atan2(after.Y - before.Y, after.X - before.X) * 180 / Math.PI:0})\"><path class=\"mark fitting\" d=\"{(edge.Element is Pump ? "M-6-7L8 0-6 7Z" : "M-6-5L6 5V-5L-6 5Z")}\"/></g>"
            );
        return $"<g data-tip=\"{Tip(edge.Element, withValues)}\"><path class=\"{(edge.Element is Irrigator ? "row" : "link")}{(closed ? " closed" : "")}\" d=\"M{Markup.Join(route.Select(at => Markup.Of($"{at.X:0.##} {at.Y:0.##} ")))}\"/>{symbol}</g>";
    }

    private Markup Vertex(PlanVertex vertex, bool labelled, bool withValues)
    {
        (PlanPoint at, double pressure) = (toPage(vertex.At), Pressure(vertex.Element));
        string fill = double.IsFinite(pressure)
            ? Palette.At(range.Most > range.Least ? (pressure - range.Least) / (range.Most - range.Least) : 0.5)
            : "#fff";
        string shape = vertex.Element switch
        {
            Junction => "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0",
            Block { Field: not null } => "",
            Block => "M-12-9H12V9H-12ZM-12-3H12M-12 3H12",
            Lateral => "M0-8L8 0 0 8-8 0Z",
            _ => "M-7-7H7V7H-7Z",
        };
        Markup label = labelled
            ? Markup.Of(
                $"<text class=\"mark {(vertex.Element is Junction ? "minor" : "")}\" y=\"{(vertex.Element is Block { Field: not null } ? 4 : vertex.Element is Irrigator ? 23 : -11)}\">{Words.Clip(vertex.Element.Id)}</text>"
            )
            : default;
        return $"<g data-tip=\"{Tip(vertex.Element, withValues)}\" transform=\"translate({at.X:0.##} {at.Y:0.##})\"><path class=\"mark\" fill=\"{fill}\" d=\"{shape}\"/>{label}</g>";
    }
}
