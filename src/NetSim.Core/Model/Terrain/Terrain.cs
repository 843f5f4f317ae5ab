namespace NetSim;

/// <summary>A surveyed place, in the network's <see cref="Coordinates"/>, with its level in metres.</summary>
public readonly record struct SurveyPoint(double X, double Y, double Level);

/// <summary>The level of the ground. It is interpolated between what is known, and never carried beyond that.</summary>
public abstract class Terrain
{
    private protected Terrain() { }

    /// <summary>The corners of the box around what is known.</summary>
    internal abstract (PlanPoint Least, PlanPoint Most) Extent { get; }

    internal abstract bool IsInDegrees { get; }

    /// <summary>A raster, interpolated bilinearly between the centres of its cells.</summary>
    /// <param name="southWest">The centre of the south-west cell.</param>
    /// <param name="cellWidth">From one column to the next.</param>
    /// <param name="cellHeight">From one row to the next.</param>
    /// <param name="columns">How many levels make a row.</param>
    /// <param name="levels">Metres, row after row from the north, with NaN where there is none.</param>
    /// <exception cref="InputException">They do not make a grid of two or more rows and columns.</exception>
    public static Terrain FromGrid(
        PlanPoint southWest,
        double cellWidth,
        double cellHeight,
        int columns,
        IEnumerable<double> levels
    ) => new GridTerrain(southWest, cellWidth, cellHeight, columns, [.. levels]);

    /// <summary>Survey points, joined in Delaunay triangles.</summary>
    /// <param name="points">Three or more that are not in one line.</param>
    /// <param name="coordinates">What their X and Y are.</param>
    /// <param name="maxDistance">Ground further than this from the corners of its triangle is a gap, m. If null, it follows from the points' spacing.</param>
    /// <exception cref="InputException">They make no triangle.</exception>
    public static Terrain FromPoints(IEnumerable<SurveyPoint> points, Coordinates coordinates, double? maxDistance) =>
        new SurveyTerrain([.. points], coordinates, maxDistance);

    /// <summary>In metres, or NaN outside the terrain and over a gap in it.</summary>
    public double LevelAt(PlanPoint place)
    {
        double level = 0;
        Levels(place, default, new Span<double>(ref level));
        return level;
    }

    /// <summary>The levels at a place and at even steps from it.</summary>
    internal abstract void Levels(PlanPoint start, PlanPoint step, Span<double> levels);

    /// <summary>Why a place has no level, and the remedy, to follow "it lies".</summary>
    internal abstract string WhyNone(PlanPoint place, Coordinates coordinates);

    internal string WhyNoLevel(PlanPoint place, Coordinates coordinates) =>
        WhyNone(place, coordinates)
        + (
            double.IsNaN(LevelAt(new(place.Y, place.X))) || Surrounds(place)
                ? ""
                : " With its two numbers swapped it would lie inside: east, or longitude, comes first."
        );

    internal bool Surrounds(PlanPoint place) =>
        place.X >= Extent.Least.X && place.Y >= Extent.Least.Y && place.X <= Extent.Most.X && place.Y <= Extent.Most.Y;

    private protected string Span(Coordinates coordinates) =>
        $"from {Projection.Name(coordinates, Extent.Least)} to {Projection.Name(coordinates, Extent.Most)}";
}
