namespace NetSim;

public abstract record Node : Element
{
    private protected Node() { }

    public PlanPoint? Position { get; init; }

    /// <summary>The level from which the node's pressure is measured, m.</summary>
    public abstract double Datum { get; }

    /// <summary>The head of a source, or null where the head is free.</summary>
    public double? FixedHead =>
        this switch
        {
            Reservoir reservoir => reservoir.Head,
            Tank tank => tank.Elevation + tank.Level,
            _ => null,
        };
}

/// <summary>Water at a head that no flow changes: a canal, a well, a pressurised supply.</summary>
public sealed record Reservoir : Node
{
    public required double Head { get; init; }

    /// <summary>The level at which its pipes leave, m. The water surface if not given.</summary>
    public double? Elevation { get; init; }

    public override double Datum => Elevation ?? Head;

    internal override string Section => "reservoirs";
}

/// <summary>A tank at its current level. An empty one gives no water, and a full one takes none unless it may overflow.</summary>
public sealed record Tank : Node
{
    /// <summary>The level of the floor, m.</summary>
    public required double Elevation { get; init; }

    /// <summary>The depth of water above the floor, m.</summary>
    public required double Level { get; init; }

    public double MinLevel { get; init; }

    public double? MaxLevel { get; init; }

    public double? Diameter { get; init; }

    public bool MayOverflow { get; init; }

    public override double Datum => Elevation;

    internal override string Section => "tanks";
}

public sealed record Junction : Node
{
    /// <summary>If it is not set, a network gives it the level of its terrain, or 0 where it has none.</summary>
    public double Elevation
    {
        get => Level;
        init => (Level, HasElevation) = (value, true);
    }

    /// <summary>A flow drawn whatever the pressure, m³/s. A negative one enters the network.</summary>
    public double Demand { get; init; }

    /// <summary>The outlet type of an outlet that stands on the junction.</summary>
    public string? Outlet { get; init; }

    internal bool HasElevation { get; private init; }

    public override double Datum => Level;

    private double Level { get; init; }

    internal Junction OnGround(double level) => level == Level ? this : this with { Level = level };

    internal override string Section => "junctions";
}
