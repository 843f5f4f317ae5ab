using static System.FormattableString;

namespace NetSim;

/// <summary>What is wrong with a survey point.</summary>
/// <param name="Index">The position of the point in the survey, from 0.</param>
/// <param name="Fault">The message: what is wrong, and how to mend it.</param>
internal sealed record SurveyFault(int Index, string Fault);

/// <summary>
/// A terrain of flat triangles between survey points. The triangles are held in metres from the first point. Degrees
/// are only scaled to metres, and not projected, which keeps the triangles flat in the network's coordinates too.
/// </summary>
internal sealed class SurveyTerrain : Terrain
{
    /// <summary>The default <c>MaxDistance</c> is never less than this, however dense the survey is, m.</summary>
    private const double LeastMaxDistance = 10;

    /// <summary>Two levels surveyed at one place may differ by this much, m.</summary>
    private const double SameLevel = 0.05;

    // A level outside these, in metres, is not on land. It is most likely a code for a missing value.
    private const double LowestLand = -500;
    private const double HighestLand = 9000;

    private readonly PlanPoint metresInUnit;
    private readonly TriangleIndex triangles;

    /// <summary>Takes the arguments of <see cref="Terrain.FromPoints"/>. The array of points is not copied.</summary>
    public SurveyTerrain(SurveyPoint[] points, Coordinates coordinates, double? maxDistance)
    {
        RequireOnLand(points);
        Points = points;
        GivenDistance = maxDistance;
        IsInDegrees = coordinates == Coordinates.Degrees;
        SouthWest = CornerOfBox(points, Math.Min, double.MaxValue);
        NorthEast = CornerOfBox(points, Math.Max, double.MinValue);

        var middleOfWestEdge = new PlanPoint(SouthWest.X, (SouthWest.Y + NorthEast.Y) / 2);
        metresInUnit = new Projection(coordinates, middleOfWestEdge).MetresInUnit;

        SurveyTriangle[] found = Triangulate();
        MaxDistance = maxDistance ?? Math.Max(2 * MedianLongestSide(found), LeastMaxDistance);
        triangles = new TriangleIndex(found, ToMetres(SouthWest), ToMetres(NorthEast));
    }

    public SurveyPoint[] Points { get; }

    /// <summary>The <see cref="MaxDistance"/> if the user gave it, so that it can be saved.</summary>
    public double? GivenDistance { get; }

    /// <summary>Ground further than this from every corner of its triangle is a gap, m.</summary>
    public double MaxDistance { get; }

    internal override bool IsInDegrees { get; }

    internal override PlanPoint SouthWest { get; }

    internal override PlanPoint NorthEast { get; }

    /// <summary>
    /// The points that cannot be used. A NaN stands for a number that the file reader could not read and has already
    /// reported, so a point with a NaN is passed over.
    /// </summary>
    public static IEnumerable<SurveyFault> Faults(SurveyPoint[] points)
    {
        var levelByPlace = new Dictionary<PlanPoint, double>(points.Length);
        for (int index = 0; index < points.Length; index++)
        {
            SurveyPoint point = points[index];
            if (double.IsNaN(point.X + point.Y + point.Level))
            {
                continue;
            }

            if (!IsOnLand(point.Level))
            {
                yield return new SurveyFault(index, "is no level on land. If it marks a missing value, take it out.");
                continue;
            }

            var place = new PlanPoint(point.X, point.Y);
            if (!levelByPlace.TryGetValue(place, out double earlier))
            {
                levelByPlace[place] = point.Level;
            }
            else if (Math.Abs(earlier - point.Level) > SameLevel)
            {
                string clash = Invariant($"an earlier point has the level {earlier:0.###} m for the same place.");
                yield return new SurveyFault(index, clash + " Take one of the two out.");
            }
        }
    }

    internal override void Levels(PlanPoint start, PlanPoint step, Span<double> levels)
    {
        PlanPoint first = ToMetres(start);
        double stepX = step.X * metresInUnit.X;
        double stepY = step.Y * metresInUnit.Y;
        SurveyTriangle? triangle = null;
        for (int index = 0; index < levels.Length; index++)
        {
            double x = first.X + (index * stepX);
            double y = first.Y + (index * stepY);

            // Most places lie in the same triangle as the place before, which saves a search.
            double level = triangle?.LevelAt(x, y) ?? double.NaN;
            if (double.IsNaN(level))
            {
                triangle = triangles.Find(x, y);
                level = triangle?.LevelAt(x, y) ?? double.NaN;
            }

            bool isGap = triangle is not null && triangle.IsFurtherFromCorners(x, y, MaxDistance);
            levels[index] = isGap ? double.NaN : level;
        }
    }

    private protected override string DescribeMissingLevel(PlanPoint place, string extent)
    {
        PlanPoint metres = ToMetres(place);
        if (triangles.Find(metres.X, metres.Y) is not { } triangle)
        {
            return $"outside the terrain, which ends at the outermost survey points ({extent}). "
                + "Survey beyond it, and check that both are in the same coordinates.";
        }

        double distance = triangle.DistanceToNearestCorner(metres.X, metres.Y);
        return Invariant($"over a gap in the terrain, {distance:0.#} m from the survey points around it, ")
            + Invariant($"where {MaxDistance:0.#} m is allowed. ")
            + "Survey more points there, or raise the terrain's 'max_distance'.";
    }

    private static bool IsOnLand(double level) => level is >= LowestLand and <= HighestLand;

    private static void RequireOnLand(SurveyPoint[] points)
    {
        foreach (SurveyPoint point in points)
        {
            bool isPlace = Math.Abs(point.X) + Math.Abs(point.Y) <= Limits.Magnitude;
            if (!isPlace || !IsOnLand(point.Level))
            {
                throw new InputException(
                    Invariant($"the point [{point.X}, {point.Y}, {point.Level}] is no place on land. ")
                        + "If it marks a missing value, take it out."
                );
            }
        }
    }

    /// <summary>
    /// One corner of the box around the points: the south-west with Math.Min, and the north-east with Math.Max.
    /// </summary>
    private static PlanPoint CornerOfBox(SurveyPoint[] points, Func<double, double, double> outermost, double start)
    {
        double x = start;
        double y = start;
        foreach (SurveyPoint point in points)
        {
            x = outermost(x, point.X);
            y = outermost(y, point.Y);
        }

        return new PlanPoint(x, y);
    }

    /// <summary>
    /// The usual spacing of the survey: the median of the triangles' longest sides, rounded down to a millimetre, m.
    /// </summary>
    private static double MedianLongestSide(SurveyTriangle[] triangles)
    {
        int[] millimetres = new int[triangles.Length];
        for (int index = 0; index < triangles.Length; index++)
        {
            millimetres[index] = (int)Math.Min(triangles[index].LongestSide * 1000, int.MaxValue);
        }

        Array.Sort(millimetres);
        return millimetres[triangles.Length / 2] / 1000.0;
    }

    private static InputException NoTriangle() =>
        new("a survey needs three or more points that are not in one line. Add points around the farm.");

    private PlanPoint ToMetres(PlanPoint place) =>
        new((place.X - Points[0].X) * metresInUnit.X, (place.Y - Points[0].Y) * metresInUnit.Y);

    private SurveyTriangle[] Triangulate()
    {
        if (Points.Length < 3)
        {
            throw NoTriangle();
        }

        var places = new PlanPoint[Points.Length];
        for (int index = 0; index < places.Length; index++)
        {
            places[index] = ToMetres(new PlanPoint(Points[index].X, Points[index].Y));
        }

        int[] corners = Triangulation.Of(places);
        RequireOneLevelAtEachPlace(corners);

        List<SurveyTriangle> found = [];
        for (int index = 0; index < corners.Length; index += 3)
        {
            var triangle = new SurveyTriangle(Corner(index), Corner(index + 1), Corner(index + 2));
            if (!triangle.IsSliver)
            {
                found.Add(triangle);
            }
        }

        if (found.Count == 0)
        {
            throw NoTriangle();
        }

        return found.ToArray();

        SurveyPoint Corner(int index)
        {
            int point = corners[index];
            return new SurveyPoint(places[point].X, places[point].Y, Points[point].Level);
        }
    }

    /// <summary>
    /// Refuses a survey that has two different levels at one place. Of several points at one place, only one becomes a
    /// triangle's corner, so the slow search is made only if some point is not a corner.
    /// </summary>
    private void RequireOneLevelAtEachPlace(int[] corners)
    {
        bool[] isCorner = new bool[Points.Length];
        foreach (int point in corners)
        {
            isCorner[point] = true;
        }

        if (Array.IndexOf(isCorner, false) >= 0 && Faults(Points).FirstOrDefault() is { } first)
        {
            throw new InputException(Invariant($"point {first.Index + 1}: {first.Fault}"));
        }
    }
}
