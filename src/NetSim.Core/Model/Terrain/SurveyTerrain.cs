using static System.FormattableString;

namespace NetSim;

/// <summary>Flat triangles between survey points. Work is in metres from the first point, which for degrees is a plain scaling and so keeps them flat.</summary>
internal sealed class SurveyTerrain : Terrain
{
    /// <summary>A place this share of a triangle outside it is on its edge, but for rounding.</summary>
    private const double Rim = 1e-7;

    /// <summary>However dense a survey, ground this near to a point is known, m.</summary>
    private const double LeastDistance = 10;

    /// <summary>Two shots of one place may differ by this much, m.</summary>
    private const double SameLevel = 0.05;

    private readonly PlanPoint scale;
    private readonly Facet[] facets;
    private readonly PlanPoint corner;
    private readonly double bucketSize;
    private readonly int bucketColumns,
        bucketRows;

    /// <summary>The facets whose boxes touch each square of a coarse grid, square after square, and where each square's start.</summary>
    private readonly int[] members,
        starts;

    public SurveyTerrain(SurveyPoint[] points, Coordinates coordinates, double? maxDistance)
    {
        (Points, GivenDistance, IsInDegrees) = (points, maxDistance, coordinates == Coordinates.Degrees);
        PlanPoint least = new(double.MaxValue, double.MaxValue),
            most = new(double.MinValue, double.MinValue);
        foreach (SurveyPoint point in points)
        {
            (least, most) =
                Math.Abs(point.X) + Math.Abs(point.Y) <= Limits.Magnitude && IsOnLand(point.Level)
                    ? (
                        new PlanPoint(Math.Min(least.X, point.X), Math.Min(least.Y, point.Y)),
                        new PlanPoint(Math.Max(most.X, point.X), Math.Max(most.Y, point.Y))
                    )
                    : throw new InputException(
                        Invariant(
                            $"the point [{point.X}, {point.Y}, {point.Level}] is no place on land. If it marks a missing value, take it out."
                        )
                    );
        }

        (Extent, scale) = (
            (least, most),
            new Projection(coordinates, new(least.X, (least.Y + most.Y) / 2)).MetresInUnit
        );
        facets = points.Length < 3 ? [] : Triangulate();
        if (facets.Length == 0)
        {
            throw new InputException(
                "a survey needs three or more points that are not in one line. Add points around the farm."
            );
        }

        MaxDistance = maxDistance ?? Math.Max(2 * UsualSide(), LeastDistance);
        (corner, PlanPoint far) = (Metres(least), Metres(most));
        bucketSize =
            Math.Max(
                Math.Sqrt((far.X - corner.X) * (far.Y - corner.Y) / facets.Length),
                Math.Max(far.X - corner.X, far.Y - corner.Y) / facets.Length
            ) * 1.5;
        (bucketColumns, bucketRows) = (
            (int)((far.X - corner.X) / bucketSize) + 1,
            (int)((far.Y - corner.Y) / bucketSize) + 1
        );
        (starts, members) = (new int[(bucketColumns * bucketRows) + 1], []);
        SortIntoBuckets(counting: true);
        for (int bucket = 1; bucket < starts.Length; bucket++)
        {
            starts[bucket] += starts[bucket - 1];
        }

        members = new int[starts[^1]];
        SortIntoBuckets(counting: false);
    }

    public SurveyPoint[] Points { get; }

    public double? GivenDistance { get; }

    public double MaxDistance { get; }

    internal override (PlanPoint Least, PlanPoint Most) Extent { get; }

    internal override bool IsInDegrees { get; }

    /// <summary>What is wrong with each point that cannot be used, by its index.</summary>
    public static IEnumerable<(int Index, string Fault)> Faults(SurveyPoint[] points)
    {
        var seen = new Dictionary<(double, double), double>(points.Length);
        foreach (
            (int index, SurveyPoint point) in points
                .Index()
                .Where(point => !double.IsNaN(point.Item.X + point.Item.Y + point.Item.Level))
        )
        {
            if (!IsOnLand(point.Level))
            {
                yield return (index, "is no level on land. If it marks a missing value, take it out.");
            }
            else if (
                !seen.TryAdd((point.X, point.Y), point.Level)
                && seen[(point.X, point.Y)] is var earlier
                && Math.Abs(earlier - point.Level) > SameLevel
            )
            {
                yield return (
                    index,
                    Invariant(
                        $"an earlier point has the level {earlier:0.###} m for the same place. Take one of the two out."
                    )
                );
            }
        }
    }

    internal override void Levels(PlanPoint start, PlanPoint step, Span<double> levels)
    {
        (PlanPoint first, double stepX, double stepY) = (Metres(start), step.X * scale.X, step.Y * scale.Y);
        Facet? facet = null;
        for (int index = 0; index < levels.Length; index++)
        {
            double x = first.X + (index * stepX),
                y = first.Y + (index * stepY),
                level = facet?.LevelAt(x, y) ?? double.NaN;
            if (double.IsNaN(level))
            {
                facet = Find(x, y);
                level = facet?.LevelAt(x, y) ?? double.NaN;
            }

            levels[index] =
                facet?.LongestSide > MaxDistance && facet.ToNearestCorner(x, y) > MaxDistance ? double.NaN : level;
        }
    }

    internal override string WhyNone(PlanPoint place, Coordinates coordinates) =>
        Metres(place) is var at && Find(at.X, at.Y) is { } facet
            ? Invariant(
                $"over a gap in the terrain, {facet.ToNearestCorner(at.X, at.Y):0.#} m from the survey points around it, where {MaxDistance:0.#} m is allowed. Survey more points there, or raise the terrain's 'max_distance'."
            )
            : $"outside the terrain, which ends at the outermost survey points ({Span(coordinates)}). Survey beyond it, and check that both are in the same coordinates.";

    private static bool IsOnLand(double level) => level is >= -500 and <= 9000;

    private PlanPoint Metres(PlanPoint at) => new((at.X - Points[0].X) * scale.X, (at.Y - Points[0].Y) * scale.Y);

    private int Column(double x) => Math.Clamp((int)((x - corner.X) / bucketSize), 0, bucketColumns - 1);

    private int Row(double y) => Math.Clamp((int)((y - corner.Y) / bucketSize), 0, bucketRows - 1);

    private Facet[] Triangulate()
    {
        var places = new PlanPoint[Points.Length];
        for (int index = 0; index < places.Length; index++)
        {
            places[index] = Metres(new(Points[index].X, Points[index].Y));
        }

        (int[] corners, List<Facet> found, bool[] isUsed) = (Triangulation.Of(places), [], new bool[places.Length]);
        for (int index = 0; index < corners.Length; index += 3)
        {
            (int a, int b, int c) = (corners[index], corners[index + 1], corners[index + 2]);
            isUsed[a] = isUsed[b] = isUsed[c] = true;
            if (
                new Facet(places[a], places[b], places[c], Points[a].Level, Points[b].Level, Points[c].Level) is
                { IsFlattened: false } facet
            )
            {
                found.Add(facet);
            }
        }

        // A point that is no triangle's corner shares its place with another.
        if (Array.IndexOf(isUsed, false) >= 0 && Faults(Points).FirstOrDefault() is (int at, { } fault))
        {
            throw new InputException(Invariant($"point {at + 1}: {fault}"));
        }

        return found.ToArray();
    }

    private double UsualSide()
    {
        int[] millimetres = new int[facets.Length];
        for (int index = 0; index < facets.Length; index++)
        {
            millimetres[index] = (int)Math.Min(facets[index].LongestSide * 1000, int.MaxValue);
        }

        Array.Sort(millimetres);
        return millimetres[facets.Length / 2] / 1000.0;
    }

    private void SortIntoBuckets(bool counting)
    {
        for (int index = 0; index < facets.Length; index++)
        {
            (PlanPoint a, PlanPoint b, PlanPoint c) = (facets[index].A, facets[index].B, facets[index].C);
            (int left, int right) = (
                Column(Math.Min(a.X, Math.Min(b.X, c.X))),
                Column(Math.Max(a.X, Math.Max(b.X, c.X)))
            );
            for (
                int row = Row(Math.Min(a.Y, Math.Min(b.Y, c.Y))), top = Row(Math.Max(a.Y, Math.Max(b.Y, c.Y)));
                row <= top;
                row++
            )
            {
                for (int bucket = (row * bucketColumns) + left; bucket <= (row * bucketColumns) + right; bucket++)
                {
                    _ = counting ? starts[bucket]++ : members[--starts[bucket]] = index;
                }
            }
        }
    }

    private Facet? Find(double x, double y)
    {
        int bucket = (Row(y) * bucketColumns) + Column(x);
        for (int member = starts[bucket]; member < starts[bucket + 1]; member++)
        {
            if (!double.IsNaN(facets[members[member]].LevelAt(x, y)))
            {
                return facets[members[member]];
            }
        }

        return null;
    }

    private sealed class Facet(PlanPoint a, PlanPoint b, PlanPoint c, double levelA, double levelB, double levelC)
    {
        private readonly double perArea = 1 / (((b.X - a.X) * (c.Y - a.Y)) - ((c.X - a.X) * (b.Y - a.Y)));

        public PlanPoint A => a;

        public PlanPoint B => b;

        public PlanPoint C => c;

        public double LongestSide { get; } =
            Math.Max(Apart(a, b.X, b.Y), Math.Max(Apart(b, c.X, c.Y), Apart(c, a.X, a.Y)));

        /// <summary>Rounding makes slivers of points that stand in one line along the survey's edge.</summary>
        public bool IsFlattened => !(Math.Abs(perArea) * LongestSide < 1e6);

        /// <summary>NaN outside it.</summary>
        public double LevelAt(double x, double y)
        {
            double towardB = (((x - a.X) * (c.Y - a.Y)) - ((c.X - a.X) * (y - a.Y))) * perArea,
                towardC = (((b.X - a.X) * (y - a.Y)) - ((x - a.X) * (b.Y - a.Y))) * perArea;
            return towardB >= -Rim && towardC >= -Rim && towardB + towardC <= 1 + Rim
                ? levelA + (towardB * (levelB - levelA)) + (towardC * (levelC - levelA))
                : double.NaN;
        }

        public double ToNearestCorner(double x, double y) =>
            Math.Min(Apart(a, x, y), Math.Min(Apart(b, x, y), Apart(c, x, y)));

        private static double Apart(PlanPoint at, double x, double y) =>
            Math.Sqrt(((at.X - x) * (at.X - x)) + ((at.Y - y) * (at.Y - y)));
    }
}
