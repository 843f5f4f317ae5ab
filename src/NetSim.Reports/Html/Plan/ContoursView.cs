using static System.FormattableString;

namespace NetSim.Reports;

/// <summary>Draws the contours of the terrain over the whole plan, each with a label that gives its level.</summary>
internal sealed class ContoursView
{
    /// <summary>The terrain is sampled this far apart, in drawing units. The land is 1,000 units across.</summary>
    private const double LatticeSpacing = 8;

    /// <summary>Labels keep this many squares of the lattice from the edges, so that they are not cut off.</summary>
    private const int LabelInset = 5;

    /// <summary>
    /// A label goes to the point of its contour that is nearest to the left or the right edge, measured in lattice
    /// squares. This penalty is added for a point too near any edge. It exceeds the width of any lattice, so
    /// such a point gets the label only if the contour has no other point.
    /// </summary>
    private const int EdgePenalty = 1000;

    /// <summary>The ground levels in the reader's unit, by row from the top and by column from the left.</summary>
    private readonly double[,] levels;

    private readonly double interval;
    private readonly DisplayUnit unit;

    private ContoursView(double[,] levels, double interval, DisplayUnit unit)
    {
        this.levels = levels;
        this.interval = interval;
        this.unit = unit;
    }

    /// <summary>A sentence for the caption of the plan.</summary>
    public string Note => Invariant($"Contours are {interval:0.##} {unit.Symbol} apart. ");

    /// <summary>Samples the terrain under a plan, its margin included.</summary>
    public static ContoursView Sample(Terrain terrain, DrawingFrame frame, UnitSystem units)
    {
        DisplayUnit unit = Measure.Length.In(units);
        int rowCount = LatticePointsAcross(frame.Height);
        int columnCount = LatticePointsAcross(frame.Width);
        double[,] levels = new double[rowCount, columnCount];
        for (int row = 0; row < rowCount; row++)
        {
            for (int column = 0; column < columnCount; column++)
            {
                PlanPoint place = frame.ToPlace(ToDrawing(new PlanPoint(column, row)));
                levels[row, column] = terrain.LevelAt(place) / unit.Size;
            }
        }

        return new ContoursView(levels, Contours.ChooseInterval(levels), unit);
    }

    public Markup Draw()
    {
        // The labels keep to the left and the right edge by turns, where they hide no field.
        List<Contour> contours = Contours.Trace(levels, interval);
        return Markup.Join(contours.Select((contour, index) => DrawContour(contour, labelOnLeft: index % 2 == 0)));
    }

    private static int LatticePointsAcross(double extent) =>
        (int)((extent + (2 * PlanView.Margin)) / LatticeSpacing) + 1;

    private static PlanPoint ToDrawing(PlanPoint onLattice) =>
        new((onLattice.X * LatticeSpacing) - PlanView.Margin, (onLattice.Y * LatticeSpacing) - PlanView.Margin);

    private static Markup SegmentPath(ContourSegment segment)
    {
        PlanPoint from = ToDrawing(segment.From);
        PlanPoint to = ToDrawing(segment.To);
        return $"M{from.X:0.#} {from.Y:0.#} {to.X:0.#} {to.Y:0.#}";
    }

    private Markup DrawContour(Contour contour, bool labelOnLeft)
    {
        string classes = contour.IsMajor ? "contour major" : "contour";
        Markup path = Markup.Join(contour.Segments.Select(SegmentPath));
        PlanPoint labelPoint = ToDrawing(ChooseLabelPoint(contour, labelOnLeft));
        Markup label = $"""<text class="mark minor level" y="3">{contour.Level:0.##}</text>""";
        return $"""
            <path class="{classes}" d="{path}"/>
            <g transform="translate({labelPoint.X:0.#} {labelPoint.Y:0.#})">{label}</g>
            """;
    }

    /// <summary>The contour's point that is nearest to one side of the lattice, and clear of the edges.</summary>
    private PlanPoint ChooseLabelPoint(Contour contour, bool onLeft)
    {
        int lastRow = levels.GetLength(0) - 1;
        int lastColumn = levels.GetLength(1) - 1;
        int bestColumn = onLeft ? LabelInset : lastColumn - LabelInset;
        return contour.Segments.Select(segment => segment.From).MinBy(Penalty);

        double Penalty(PlanPoint point)
        {
            bool isNearTopOrBottom = point.Y < LabelInset || point.Y > lastRow - LabelInset;
            bool isNearSide = point.X < LabelInset || point.X > lastColumn - LabelInset;
            return Math.Abs(point.X - bestColumn) + (isNearTopOrBottom || isNearSide ? EdgePenalty : 0);
        }
    }
}
