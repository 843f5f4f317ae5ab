namespace NetSim;

/// <summary>What the X and Y of a network's places are.</summary>
public enum Coordinates
{
    /// <summary>East and north, on a local grid or a map projection that keeps lengths, such as UTM.</summary>
    Metres,

    Feet,

    /// <summary>Longitude and latitude on WGS 84.</summary>
    Degrees,
}

/// <summary>What holds for a network as a whole.</summary>
public sealed record NetworkSettings
{
    public string? Name { get; init; }

    public FrictionLaw Friction { get; init; }

    public Water Water { get; init; } = new();

    /// <summary>The ground, from which junctions, pipes and outlets take the levels that they are not given.</summary>
    public Terrain? Terrain { get; init; }

    /// <summary>If not given: degrees where the fields or the terrain plainly are, and otherwise metres.</summary>
    public Coordinates? Coordinates { get; init; }

    /// <summary>The name of the map projection, such as "EPSG:32636". It must agree with the coordinates, and lets a GIS place the results.</summary>
    public string? Crs { get; init; }

    /// <summary>Makes positive demands depend on pressure. Without it they are drawn whatever the pressure.</summary>
    public PressureDrivenDemand? PressureDriven { get; init; }

    /// <summary>Set for a network from an EPANET file in these units. It is then solved with EPANET's constants and rounding.</summary>
    public EpanetFlowUnit? EpanetUnits { get; init; }

    /// <summary>The units that results are shown in, unless the user asks for others.</summary>
    public UnitSystem DisplayUnits { get; init; }

    /// <inheritdoc cref="Element.Data"/>
    public DataMap Data { get; init; } = DataMap.Empty;
}

/// <summary>A junction draws nothing up to <see cref="Minimum"/>, its whole demand from <see cref="Required"/> on, and follows a power law between.</summary>
public sealed record PressureDrivenDemand
{
    public double Minimum { get; init; }

    public required double Required { get; init; }

    public double Exponent { get; init; } = 0.5;
}

public sealed record Water
{
    /// <summary>°C.</summary>
    public double Temperature { get; init; } = 20;

    /// <summary>Kinematic viscosity, m²/s. It follows from the temperature if not given.</summary>
    public double? Viscosity { get; init; }
}
