namespace NetSim.Reports;

/// <summary>
/// Draws the edges and the vertices of a plan as SVG, with the symbols coloured by pressure. An SVG element with the
/// class "mark" keeps its size on the screen as the reader zooms, so the symbols and the offsets of labels are in
/// pixels.
/// </summary>
internal sealed class NetworkView(PlanGraph graph, DrawingFrame frame, PlanValues values)
{
    /// <summary>A plan with more vertices is dense: it has no labels, and smaller symbols.</summary>
    private const int MostLabelledVertices = 150;

    // The symbols, as SVG paths around the origin. A pump's triangle points the way that it pumps.
    private const string Circle = "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0";
    private const string Square = "M-7-7H7V7H-7Z";
    private const string Diamond = "M0-8L8 0 0 8-8 0Z";
    private const string StripedRectangle = "M-12-9H12V9H-12ZM-12-3H12M-12 3H12";
    private const string Triangle = "M-6-7L8 0-6 7Z";
    private const string BowTie = "M-6-5L6 5V-5L-6 5Z";

    // Where the baseline of a label lies, measured downwards from the middle of its symbol.
    private const int LabelAbove = -11;
    private const int LabelCentred = 4;
    private const int LabelBelow = 23;

    private const string Uncoloured = "#fff";

    /// <summary>The range of the symbols' pressures in metres. Null if no symbol has a pressure.</summary>
    private readonly ValueRange? pressureRange = FindPressureRange(graph, values);

    public bool IsDense => graph.Vertices.Count > MostLabelledVertices;

    /// <summary>The edges come first, so that the symbols lie on top of them.</summary>
    public Markup Draw()
    {
        var sideBySide = new SideBySide();
        Markup edges = Markup.Join(graph.Edges.Select(edge => DrawEdge(edge, sideBySide)));
        Markup vertices = Markup.Join(graph.Vertices.Select(DrawVertex));
        return $"{edges}{vertices}";
    }

    public Markup PressureLegend(UnitSystem units)
    {
        if (pressureRange is not { } range)
        {
            return Markup.Empty;
        }

        return Palette.Legend(
            Measure.Pressure.FormatNumber(range.Least, units),
            Measure.Pressure.FormatNumber(range.Greatest, units),
            $"pressure at symbols, {Measure.Pressure.In(units).Symbol}; the least in a block or lateral"
        );
    }

    private static ValueRange? FindPressureRange(PlanGraph graph, PlanValues values)
    {
        double[] pressures = graph.Vertices.Select(values.PressureAt).OfType<double>().ToArray();
        return pressures.Length > 0 ? ValueRange.Of(pressures) : null;
    }

    private static string ShapeOf(PlanSymbol symbol) =>
        symbol switch
        {
            PlanSymbol.Junction => Circle,
            PlanSymbol.Source => Square,
            PlanSymbol.Lateral => Diamond,
            PlanSymbol.Block => StripedRectangle,
            _ => "",
        };

    private static Markup DrawLabel(PlanVertex vertex)
    {
        int baseline = vertex.Symbol switch
        {
            PlanSymbol.Junction or PlanSymbol.Source => LabelAbove,
            PlanSymbol.Field => LabelCentred,
            _ => LabelBelow,
        };
        string rank = vertex.Symbol == PlanSymbol.Junction ? "minor" : "";
        return $"""<text class="mark {rank}" y="{baseline}">{Words.Clip(vertex.Element.Id)}</text>""";
    }

    /// <summary>The symbol stands halfway along the middle segment of the line, and is turned to follow it.</summary>
    private static Markup DrawPumpOrValve(Element element, List<PlanPoint> line)
    {
        PlanPoint before = line[(line.Count / 2) - 1];
        PlanPoint after = line[line.Count / 2];
        var middle = new PlanPoint((before.X + after.X) / 2, (before.Y + after.Y) / 2);
        double degrees = Math.Atan2(after.Y - before.Y, after.X - before.X) * 180 / Math.PI;
        string shape = element is Pump ? Triangle : BowTie;
        Markup transform = $"translate({middle.X:0.##} {middle.Y:0.##}) rotate({degrees:0})";
        return $"""<g transform="{transform}"><path class="mark pump-or-valve" d="{shape}"/></g>""";
    }

    private Markup DrawEdge(PlanEdge edge, SideBySide sideBySide)
    {
        // A field has its real pipes drawn, so it needs no line from its inlet to its name.
        if (graph.Vertices[edge.To].Symbol == PlanSymbol.Field)
        {
            return Markup.Empty;
        }

        var line = new List<PlanPoint> { frame.FromMetres(graph.Vertices[edge.From].Position) };
        line.AddRange(edge.Bends.Select(frame.FromMetres));
        line.Add(frame.FromMetres(graph.Vertices[edge.To].Position));
        line = sideBySide.Place(edge, line);

        string classes = edge.Element is Irrigator ? "row" : "link";
        if (values.IsShut(edge.Element))
        {
            classes += " closed";
        }

        Markup path = $"""<path class="{classes}" d="{DrawingFrame.PathThrough(line)}"/>""";
        Markup symbol = edge.Element is Pump or Valve ? DrawPumpOrValve(edge.Element, line) : Markup.Empty;
        return $"""<g data-tip="{values.Tooltip(edge.Element)}">{path}{symbol}</g>""";
    }

    private Markup DrawVertex(PlanVertex vertex)
    {
        PlanPoint point = frame.FromMetres(vertex.Position);
        Markup transform = $"translate({point.X:0.##} {point.Y:0.##})";
        Markup symbol = $"""<path class="mark" fill="{ColourOf(vertex)}" d="{ShapeOf(vertex.Symbol)}"/>""";
        Markup label = IsDense ? Markup.Empty : DrawLabel(vertex);
        return $"""<g data-tip="{values.Tooltip(vertex.Element)}" transform="{transform}">{symbol}{label}</g>""";
    }

    private string ColourOf(PlanVertex vertex)
    {
        if (values.PressureAt(vertex) is not double pressure)
        {
            return Uncoloured;
        }

        // If all the pressures are equal, they take the middle of the ramp.
        return Palette.RampColour(pressureRange?.FractionOf(pressure) ?? 0.5);
    }
}
