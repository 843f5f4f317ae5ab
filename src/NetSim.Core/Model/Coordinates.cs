namespace NetSim;

/// <summary>What the X and Y of a network's places are.</summary>
public enum Coordinates
{
    /// <summary>East and north, on a local grid or on a map projection that keeps lengths, such as UTM.</summary>
    Metres,

    /// <summary>The same in feet.</summary>
    Feet,

    /// <summary>Longitude and latitude on WGS 84.</summary>
    Degrees,
}

/// <summary>A place on the plan, east (X) and north (Y), in the network's <see cref="Coordinates"/>.</summary>
public readonly record struct PlanPoint(double X, double Y);
