namespace NetSim.Formats;

/// <summary>
/// What a network file says under <c>terrain</c>. It gives the ground in one of three ways: as a <see cref="File"/>,
/// as surveyed <see cref="Points"/>, or as a grid of <see cref="Rows"/>.
/// </summary>
internal sealed record TerrainDescription
{
    public const string Metres = "m";
    public const string Feet = "ft";

    /// <summary>An ESRI ASCII grid or a CSV file of points. The name is relative to the network file.</summary>
    public string? File { get; init; }

    /// <summary>The unit of the levels: <see cref="Metres"/>, <see cref="Feet"/>, or null if it is not given.</summary>
    public string? Unit { get; init; }

    /// <summary>
    /// Which columns of a survey's file hold x, y and the level, or null if the file itself shows that.
    /// </summary>
    public ColumnChoice? Columns { get; init; }

    /// <summary>
    /// A survey is joined into triangles. A place further than this from every corner of its triangle has no level, m.
    /// Null for the default, which depends on how dense the survey is.
    /// </summary>
    public double? MaxDistance { get; init; }

    /// <summary>The centre of the grid's south-west cell.</summary>
    public PlanPoint? SouthWest { get; init; }

    /// <summary>The width (X) and height (Y) of one cell of the grid.</summary>
    public PlanPoint? Cell { get; init; }

    /// <summary>The levels of the grid, row by row from the north. NaN stands for a level that is not known.</summary>
    public double[][]? Rows { get; init; }

    /// <summary>The x, y and level of each surveyed point.</summary>
    public double[][]? Points { get; init; }

    /// <summary>Describes a terrain by its own levels, so that no other file is needed.</summary>
    public static TerrainDescription Of(Terrain terrain)
    {
        if (terrain is GridTerrain grid)
        {
            return new TerrainDescription
            {
                Unit = Metres,
                SouthWest = grid.SouthWest,
                Cell = new PlanPoint(grid.CellWidth, grid.CellHeight),
                Rows = grid.Cells.Chunk(grid.Columns).ToArray(),
            };
        }

        var survey = (SurveyTerrain)terrain;
        return new TerrainDescription
        {
            Unit = Metres,
            MaxDistance = survey.GivenDistance,
            Points = Array.ConvertAll(survey.Points, point => new[] { point.X, point.Y, point.Level }),
        };
    }
}
