namespace NetSim;

/// <summary>A node whose head follows from the flows. It may have a demand and an outlet.</summary>
public sealed record Junction : Node
{
    /// <summary>
    /// The level, m. If it is not set, a network gives the junction the level of its terrain, or 0 without a terrain.
    /// </summary>
    public double Elevation
    {
        get => GivenOrGroundLevel;
        init
        {
            GivenOrGroundLevel = value;
            HasElevation = true;
        }
    }

    /// <summary>
    /// How far the junction lies below the terrain, m, as a pump does down a borehole. It stands in place of
    /// <see cref="Elevation"/>.
    /// </summary>
    public double? Depth { get; init; }

    /// <summary>
    /// The flow that is drawn, m³/s. It does not depend on the pressure unless the network has
    /// <see cref="NetworkSettings.PressureDriven"/>. A negative demand enters the network.
    /// </summary>
    public double Demand { get; init; }

    /// <summary>The id of an outlet type, if an emitter or a sprinkler stands on the junction.</summary>
    public string? Outlet { get; init; }

    public override double PressureLevel => GivenOrGroundLevel;

    /// <summary>
    /// Whether the user gave the elevation. A level from the terrain is not saved, and is read again.
    /// </summary>
    internal bool HasElevation { get; private init; }

    internal override string Section => "junctions";

    private double GivenOrGroundLevel { get; init; }

    /// <summary>
    /// This junction on the terrain, or at its depth below the terrain. It leaves <c>HasElevation</c> unchanged.
    /// </summary>
    internal Junction OnGround(double groundLevel)
    {
        double level = groundLevel - (Depth ?? 0);
        return level == GivenOrGroundLevel ? this : this with { GivenOrGroundLevel = level };
    }
}
