namespace NetSim;

/// <summary>A surveyed place, in the network's <see cref="Coordinates"/>, with its level in metres.</summary>
public readonly record struct SurveyPoint(double X, double Y, double Level);

/// <summary>The level of the ground. It is interpolated between known levels, and never extrapolated.</summary>
public abstract class Terrain
{
    private protected Terrain() { }

    internal abstract bool IsInDegrees { get; }

    /// <summary>The south-west corner of the box around the known levels.</summary>
    internal abstract PlanPoint SouthWest { get; }

    /// <summary>The north-east corner of the box around the known levels.</summary>
    internal abstract PlanPoint NorthEast { get; }

    /// <summary>A raster, interpolated bilinearly between the centres of its cells.</summary>
    /// <param name="southWest">The centre of the south-west cell.</param>
    /// <param name="cellWidth">The step in X from one column to the next.</param>
    /// <param name="cellHeight">The step in Y from one row to the next.</param>
    /// <param name="columns">How many levels make a row.</param>
    /// <param name="levels">Metres, row after row from the north, with NaN where a cell has no level.</param>
    /// <exception cref="InputException">The levels do not make a grid of two or more rows and columns.</exception>
    public static Terrain FromGrid(
        PlanPoint southWest,
        double cellWidth,
        double cellHeight,
        int columns,
        IEnumerable<double> levels
    ) => new GridTerrain(southWest, cellWidth, cellHeight, columns, levels.ToArray());

    /// <summary>Survey points, joined in Delaunay triangles.</summary>
    /// <param name="points">Three or more points that are not in one line.</param>
    /// <param name="coordinates">The unit of the points' X and Y: metres, feet or degrees.</param>
    /// <param name="maxDistance">
    /// Ground further than this from every corner of its triangle is a gap, m. If it is null, it follows from the
    /// spacing of the points.
    /// </param>
    /// <exception cref="InputException">
    /// The points make no triangle, a level is not on land, or one place has two different levels.
    /// </exception>
    public static Terrain FromPoints(IEnumerable<SurveyPoint> points, Coordinates coordinates, double? maxDistance) =>
        new SurveyTerrain(points.ToArray(), coordinates, maxDistance);

    /// <summary>The level at a place, m. It is NaN outside the terrain and over a gap in it.</summary>
    public double LevelAt(PlanPoint place)
    {
        double level = 0;
        Levels(place, step: default, new Span<double>(ref level));
        return level;
    }

    /// <summary>Fills in the levels at a place and at even steps from it, with NaN where there is no level.</summary>
    internal abstract void Levels(PlanPoint start, PlanPoint step, Span<double> levels);

    /// <summary>
    /// Says why a place has no level, and how to mend that. The text follows the word "lies" in a message.
    /// </summary>
    internal string WhyNoLevel(PlanPoint place, Coordinates coordinates)
    {
        string extent = $"from {Projection.Name(coordinates, SouthWest)} to {Projection.Name(coordinates, NorthEast)}";
        string reason = DescribeMissingLevel(place, extent);
        var swapped = new PlanPoint(place.Y, place.X);
        if (!IsInBox(place) && !double.IsNaN(LevelAt(swapped)))
        {
            return reason + " With its two numbers swapped it would lie inside: east, or longitude, comes first.";
        }

        return reason;
    }

    /// <summary>Says whether a place lies over a gap or outside the terrain, and what to do about it.</summary>
    /// <param name="place">A place that has no level.</param>
    /// <param name="extent">The terrain's box in words, as in "from [0, 0] to [200, 300]".</param>
    private protected abstract string DescribeMissingLevel(PlanPoint place, string extent);

    private protected bool IsInBox(PlanPoint place) =>
        place.X >= SouthWest.X && place.Y >= SouthWest.Y && place.X <= NorthEast.X && place.Y <= NorthEast.Y;
}
