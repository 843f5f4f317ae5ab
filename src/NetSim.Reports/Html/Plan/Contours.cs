namespace NetSim.Reports;

/// <summary>A straight piece of a contour. In its points, X counts the lattice's columns and Y its rows.</summary>
internal readonly record struct ContourSegment(PlanPoint From, PlanPoint To);

/// <summary>All the segments at one ground level, in no order. A major contour is drawn heavier.</summary>
internal sealed record Contour(double Level, bool IsMajor, List<ContourSegment> Segments);

/// <summary>
/// Traces contours through a lattice of ground levels, by the method of marching squares. NaN marks a point without a
/// level, and a square with such a corner gets no contours.
/// </summary>
internal static class Contours
{
    /// <summary>The interval is chosen so that the range of the levels is no more than this many intervals.</summary>
    private const int MostIntervals = 22;

    /// <summary>Contours on nearly flat land are at least this far apart, in the unit of the levels.</summary>
    private const double SmallestInterval = 0.05;

    private const int ContoursPerMajor = 5;

    private static readonly int[] RoundFactors = [1, 2, 5, 10];

    /// <summary>A round interval between contours: 1, 2 or 5 times a power of ten.</summary>
    public static double ChooseInterval(double[,] levels)
    {
        ValueRange range = ValueRange.Of(levels.Cast<double>());
        double smallest = Math.Max(range.Span / MostIntervals, SmallestInterval);
        double powerOfTen = Math.Pow(10, Math.Floor(Math.Log10(smallest)));
        return powerOfTen * RoundFactors.First(factor => factor * powerOfTen >= smallest);
    }

    /// <summary>The contours at whole multiples of the interval, the lowest first.</summary>
    public static List<Contour> Trace(double[,] levels, double interval)
    {
        var contourByMultiple = new SortedDictionary<long, Contour>();
        for (int row = 1; row < levels.GetLength(0); row++)
        {
            for (int column = 1; column < levels.GetLength(1); column++)
            {
                Corner[] square =
                [
                    CornerAt(row - 1, column - 1),
                    CornerAt(row - 1, column),
                    CornerAt(row, column),
                    CornerAt(row, column - 1),
                ];
                TraceSquare(square, interval, contourByMultiple);
            }
        }

        return contourByMultiple.Values.Where(contour => contour.Segments.Count > 0).ToList();

        Corner CornerAt(int row, int column) => new(column, row, levels[row, column] / interval);
    }

    private static void TraceSquare(Corner[] square, double interval, SortedDictionary<long, Contour> contourByMultiple)
    {
        if (!Array.TrueForAll(square, corner => double.IsFinite(corner.Height)))
        {
            return;
        }

        double lowest = square.Min(corner => corner.Height);
        double highest = square.Max(corner => corner.Height);
        for (long multiple = (long)Math.Ceiling(lowest); multiple <= highest; multiple++)
        {
            if (!contourByMultiple.TryGetValue(multiple, out Contour? contour))
            {
                contour = new Contour(multiple * interval, IsMajor: multiple % ContoursPerMajor == 0, Segments: []);
                contourByMultiple.Add(multiple, contour);
            }

            // A contour that enters a square also leaves it, so the crossings come in pairs.
            List<PlanPoint> crossings = CrossingsOfSides(square, multiple);
            for (int index = 0; index < crossings.Count; index += 2)
            {
                contour.Segments.Add(new ContourSegment(crossings[index], crossings[index + 1]));
            }
        }
    }

    /// <summary>The points at which the sides of a square pass through a height, in order around the square.</summary>
    private static List<PlanPoint> CrossingsOfSides(Corner[] square, double height)
    {
        var crossings = new List<PlanPoint>();
        for (int side = 0; side < square.Length; side++)
        {
            Corner start = square[side];
            Corner end = square[(side + 1) % square.Length];
            bool startsAbove = start.Height > height;
            bool endsAbove = end.Height > height;
            if (startsAbove != endsAbove)
            {
                double fraction = (height - start.Height) / (end.Height - start.Height);
                double column = double.Lerp(start.Column, end.Column, fraction);
                double row = double.Lerp(start.Row, end.Row, fraction);
                crossings.Add(new PlanPoint(column, row));
            }
        }

        return crossings;
    }

    /// <summary>A point of the lattice. Its height is in intervals, so a contour lies at each whole number.</summary>
    private readonly record struct Corner(int Column, int Row, double Height);
}
