namespace NetSim;

/// <summary>A flat piece of ground between three survey points, whose X and Y are in metres.</summary>
internal sealed class SurveyTriangle(SurveyPoint a, SurveyPoint b, SurveyPoint c)
{
    /// <summary>
    /// To allow for rounding, a place outside an edge by up to this share of the triangle's height counts as inside.
    /// </summary>
    private const double EdgeTolerance = 1e-7;

    /// <summary>
    /// A triangle whose height over its longest side is a micrometre or less is a sliver. This is one over that height,
    /// 1/m.
    /// </summary>
    private const double InverseOfLeastHeight = 1e6;

    /// <summary>One over twice the area, 1/m². It is negative if the corners run clockwise.</summary>
    private readonly double perDoubleArea = 1 / (((b.X - a.X) * (c.Y - a.Y)) - ((c.X - a.X) * (b.Y - a.Y)));

    public double LongestSide { get; } =
        Math.Max(Distance(a, b.X, b.Y), Math.Max(Distance(b, c.X, c.Y), Distance(c, a.X, a.Y)));

    public double West => Math.Min(a.X, Math.Min(b.X, c.X));

    public double East => Math.Max(a.X, Math.Max(b.X, c.X));

    public double South => Math.Min(a.Y, Math.Min(b.Y, c.Y));

    public double North => Math.Max(a.Y, Math.Max(b.Y, c.Y));

    /// <summary>
    /// Whether the triangle is too thin to be ground. Rounding makes such triangles of points that stand in one line
    /// along the edge of a survey.
    /// </summary>
    public bool IsSliver
    {
        get
        {
            double inverseOfHeight = Math.Abs(perDoubleArea) * LongestSide;
            return double.IsNaN(inverseOfHeight) || inverseOfHeight >= InverseOfLeastHeight;
        }
    }

    /// <summary>The level at a place, m, or NaN outside the triangle.</summary>
    public double LevelAt(double x, double y)
    {
        // The place is A + towardB·(B − A) + towardC·(C − A).
        double towardB = (((x - a.X) * (c.Y - a.Y)) - ((c.X - a.X) * (y - a.Y))) * perDoubleArea;
        double towardC = (((b.X - a.X) * (y - a.Y)) - ((x - a.X) * (b.Y - a.Y))) * perDoubleArea;
        bool isInside =
            towardB >= -EdgeTolerance && towardC >= -EdgeTolerance && towardB + towardC <= 1 + EdgeTolerance;
        if (!isInside)
        {
            return double.NaN;
        }

        return a.Level + (towardB * (b.Level - a.Level)) + (towardC * (c.Level - a.Level));
    }

    /// <summary>
    /// Whether a place inside the triangle is further than <paramref name="distance"/> from every corner. No such place
    /// exists unless the longest side exceeds the distance, so that quicker test comes first.
    /// </summary>
    public bool IsFurtherFromCorners(double x, double y, double distance) =>
        LongestSide > distance && DistanceToNearestCorner(x, y) > distance;

    public double DistanceToNearestCorner(double x, double y) =>
        Math.Min(Distance(a, x, y), Math.Min(Distance(b, x, y), Distance(c, x, y)));

    private static double Distance(SurveyPoint corner, double x, double y)
    {
        double east = corner.X - x;
        double north = corner.Y - y;
        return Math.Sqrt((east * east) + (north * north));
    }
}
