namespace NetSim.Formats;

/// <summary>What a <c>.prj</c> file defines, in whichever of its forms it is written.</summary>
/// <param name="Name">The file's own name for the system.</param>
internal sealed record PrjDefinition(string Name)
{
    /// <summary>The EPSG code that the file gives, as in "EPSG:32636", or null.</summary>
    public string? Code { get; init; }

    /// <summary>True for longitude and latitude, and false for a map projection or a local grid.</summary>
    public bool IsGeographic { get; init; }

    /// <summary>
    /// The unit of the places: its length in metres or, for a geographic system, its angle in degrees. Null if the file
    /// gives no unit.
    /// </summary>
    public double? UnitSize { get; init; }

    /// <summary>True where the file says "feet", and not which foot.</summary>
    public bool IsUnitRough { get; init; }

    public Datum? Datum { get; init; }

    /// <summary>
    /// The name of the projection's method, such as "Transverse_Mercator". It is empty if there is none.
    /// </summary>
    public string Method { get; init; } = "";

    public MapGrid? Grid { get; init; }

    /// <summary>The length of the unit of the levels, m, or null if the file gives none.</summary>
    public double? LevelUnit { get; init; }

    /// <summary>True where the levels count downwards.</summary>
    public bool HasDepths { get; init; }
}
