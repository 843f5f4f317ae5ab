namespace NetSim.Formats;

/// <summary>A terrain, with what its file says of its places.</summary>
internal sealed record TerrainReading(Terrain Terrain)
{
    /// <summary>The system that the terrain's <c>.prj</c> file or header gives, or null if neither gives one.</summary>
    public SystemStatement? Statement { get; init; }

    /// <summary>True for a survey that was read by its eastings, and that has longitudes and latitudes too.</summary>
    public bool HasDegreesToo { get; init; }

    /// <summary>What the user should know of how the file was read.</summary>
    public List<Finding> Findings { get; init; } = [];
}

/// <summary>What is known of a terrain's file before the file itself is read.</summary>
/// <param name="Path">The file.</param>
/// <param name="Coordinates">The coordinates of the network, or null if they are not known.</param>
/// <param name="Prj">What the <c>.prj</c> file beside it says of the places, or null.</param>
/// <param name="LevelUnits">The units that the network and the files beside it give the levels.</param>
internal sealed record TerrainSource(
    string Path,
    Coordinates? Coordinates,
    SystemStatement? Prj,
    List<LevelUnit> LevelUnits
);
