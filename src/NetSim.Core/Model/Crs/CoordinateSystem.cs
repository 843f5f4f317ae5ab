namespace NetSim;

/// <summary>
/// What a file, or a network's <c>crs</c>, says of the system that its places are in. Sources differ in how much they
/// say: a <c>.prj</c> file defines the whole system, and a survey's header gives at most a unit. Whatever the source
/// does not say is null.
/// </summary>
/// <param name="Name">The system as a message names it after the word "in", such as "EPSG:32636" or "feet".</param>
internal sealed record CoordinateSystem(string Name)
{
    /// <summary>The length of the US survey foot, m. It is two parts in a million longer than the foot.</summary>
    public const double UsSurveyFoot = 1200.0 / 3937;

    /// <summary>Longitude and latitude on a datum that is not named.</summary>
    public static CoordinateSystem Degrees { get; } =
        new("degrees of longitude and latitude") { Unit = Coordinates.Degrees };

    /// <summary>The system's entry in a register, such as "EPSG:32636".</summary>
    public string? Code { get; init; }

    public Coordinates? Unit { get; init; }

    /// <summary>The exact length of the unit, m, which tells the US survey foot from the international foot.</summary>
    public double? UnitLength { get; init; }

    public Datum? Datum { get; init; }

    public MapGrid? Grid { get; init; }

    /// <summary>
    /// True for a projection such as Web Mercator, on which lengths are far from those on the ground.
    /// </summary>
    public bool StretchesLengths { get; init; }

    /// <summary>The system of a source that gives only the unit of its places.</summary>
    public static CoordinateSystem Of(Coordinates unit) =>
        unit == Coordinates.Degrees
            ? Degrees
            : new CoordinateSystem(unit.ToString().ToLowerInvariant()) { Unit = unit };
}

/// <summary>The coordinates that a network takes from one of its files.</summary>
/// <param name="Source">The file's name, for messages.</param>
/// <param name="Place">A place that the network has taken from that file, if there is one.</param>
internal sealed record CoordinatesSource(string Source, PlanPoint? Place);
