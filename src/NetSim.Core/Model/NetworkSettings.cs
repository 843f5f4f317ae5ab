namespace NetSim;

public enum UnitSystem
{
    Metric,
    US,
}

/// <summary>What holds for a network as a whole.</summary>
public sealed record NetworkSettings
{
    public string? Name { get; init; }

    public FrictionLaw Friction { get; init; }

    public Water Water { get; init; } = new();

    /// <summary>The units that results are shown in, unless the user asks for others.</summary>
    public UnitSystem DisplayUnits { get; init; }

    /// <inheritdoc cref="Element.Data"/>
    public DataMap Data { get; init; } = DataMap.Empty;
}

public sealed record Water
{
    /// <summary>°C.</summary>
    public double Temperature { get; init; } = 20;

    /// <summary>Kinematic viscosity, m²/s. It follows from the temperature if not given.</summary>
    public double? Viscosity { get; init; }
}
