namespace NetSim.Reports;

/// <summary>
/// The section of the web page that shows the network from above: the drawing, with its scale bar, buttons, legends and
/// caption. The script plan.js lets the reader pan and zoom the drawing.
/// </summary>
internal sealed class PlanView
{
    /// <summary>The room around the network for its symbols and labels, in drawing units.</summary>
    public const double Margin = 80;

    private const string SymbolKey = "● junction, ■ source, ▶ pump, ⧓ valve, ▤ block, ◆ lateral.";
    private const string Instructions = "Drag to pan, scroll to zoom, point for values.";

    /// <summary>The value of "data-zoom" is the factor to zoom by. With 0, plan.js shows the whole plan.</summary>
    private const string ZoomButtons =
        """<button type="button" data-zoom="1.5" aria-label="Zoom in">+</button>"""
        + """<button type="button" data-zoom="0.6667" aria-label="Zoom out">−</button>"""
        + """<button type="button" data-zoom="0">Fit</button>""";

    private readonly SolverRun run;
    private readonly Network network;
    private readonly PlanGraph graph;
    private readonly DrawingFrame frame;
    private readonly PlanValues values;

    private PlanView(SolverRun run, Network network, PlanGraph graph)
    {
        this.run = run;
        this.network = network;
        this.graph = graph;
        frame = FrameAround(graph);
        values = PlanValues.Of(run, graph);
    }

    /// <param name="run">The run whose network is drawn.</param>
    /// <param name="withHeatMaps">Whether the run's heat maps are of this network, and can lie on its fields.</param>
    public static Markup Draw(SolverRun run, bool withHeatMaps)
    {
        Network network = ReportedNetwork.Of(run);
        PlanGraph? graph = PlanGraphBuilder.Build(network);
        if (graph is null)
        {
            Markup reason = $"""<p class="quiet">The network has too many branches to draw.</p>""";
            return $"<section><h2>Plan</h2>{reason}</section>";
        }

        return new PlanView(run, network, graph).DrawSection(withHeatMaps);
    }

    private static DrawingFrame FrameAround(PlanGraph graph)
    {
        var points = new List<PlanPoint>();
        points.AddRange(graph.Vertices.Select(vertex => vertex.Position));
        points.AddRange(graph.Edges.SelectMany(edge => edge.Bends));
        foreach (DrawnIrrigator drawn in graph.IrrigatorsWithFields)
        {
            points.AddRange(drawn.Field!.Boundary.Select(graph.Projection.ToMetres));
        }

        return new DrawingFrame(graph.Projection, points);
    }

    /// <summary>
    /// The legend of the fields' heat maps, and a drop-down list of their layers with the last layer selected.
    /// </summary>
    private static Markup HeatMapControls(HeatMap[] heatMaps)
    {
        if (heatMaps.Length == 0)
        {
            return Markup.Empty;
        }

        Markup choice = HeatMapView.LayerChoice(heatMaps, chosenLayer: ^1);
        return $"""<div id="fields"><p class="controls">{choice}</p>{Palette.BlankLegend()}</div>""";
    }

    private Markup DrawSection(bool withHeatMaps)
    {
        bool isToScale = network.Site.IsToScale && !graph.IsSchematic;
        Land land = isToScale ? DrawLand(withHeatMaps) : new Land();
        var networkView = new NetworkView(graph, frame, values);

        string denseClass = networkView.IsDense ? "dense" : "";
        string landClass = isToScale ? " land" : "";
        Markup attributes =
            $"id=\"plan\" class=\"{denseClass}{landClass}\" viewBox=\"{frame.ViewBox(Margin)}\" "
            + $"role=\"img\" aria-label=\"Plan of the network\"";
        return $"""
            <section><h2>Plan</h2><div class="plan"><svg {attributes}>
            {land.Drawing}{networkView.Draw()}</svg>{land.ScaleBar}
            <p class="buttons">{Markup.Trusted(ZoomButtons)}</p></div>
            {land.Controls}
            {networkView.PressureLegend(run.Units)}
            <p class="quiet">{LayoutNotes()}{land.Notes}{SymbolKey} {Instructions}</p></section>
            """;
    }

    private Land DrawLand(bool withHeatMaps)
    {
        HeatMap[] heatMaps = [];
        if (withHeatMaps)
        {
            heatMaps = FirstHeatMapOfEachField();
        }

        var fields = new FieldsView(graph.IrrigatorsWithFields, frame, values);
        Markup drawing = fields.Draw(heatMaps);
        string notes = fields.Note;
        if (network.Site.Terrain is { } terrain)
        {
            ContoursView contours = ContoursView.Sample(terrain, frame, run.Units);
            drawing = $"{drawing}{contours.Draw()}";
            notes += contours.Note;
        }

        return new Land
        {
            Drawing = drawing,
            ScaleBar = ScaleBar(),
            Controls = HeatMapControls(heatMaps),
            Notes = notes,
        };
    }

    private HeatMap[] FirstHeatMapOfEachField() =>
        run
            .Result.Charts.OfType<HeatMap>()
            .Where(map => map.Placement is not null && map.Element is not null)
            .DistinctBy(map => map.Element)
            .ToArray();

    /// <summary>An empty bar and label, which plan.js fits to the zoom, and the arrow that points north.</summary>
    private Markup ScaleBar()
    {
        DisplayUnit unit = Measure.Length.In(run.Units);
        double lengthOfDrawingUnit = 1 / frame.UnitsPerMetre / unit.Size;
        return $"""<p class="scale" data-length="{lengthOfDrawingUnit}" data-unit="{unit.Symbol}">"""
            + $"<i></i><span></span><b>↑ N</b></p>";
    }

    private string LayoutNotes()
    {
        string notes = "";
        if (graph.IsSchematic)
        {
            notes += "Laid out automatically, and not to scale. ";
        }

        if (graph.IsThinned)
        {
            notes += "Junctions that only carry a pipe on are left out. ";
        }

        return notes;
    }

    /// <summary>The parts that only a plan to scale has. On any other plan they are all empty.</summary>
    private sealed record Land
    {
        /// <summary>The fields and the contours, which lie under the network.</summary>
        public Markup Drawing { get; init; }

        public Markup ScaleBar { get; init; }

        public Markup Controls { get; init; }

        public string Notes { get; init; } = "";
    }
}
