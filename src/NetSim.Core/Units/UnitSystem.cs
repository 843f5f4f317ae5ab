namespace NetSim;

/// <summary>The units in which results are shown to people.</summary>
public enum UnitSystem
{
    /// <summary>Metres, litres a second and kilowatts.</summary>
    Metric,

    /// <summary>US customary units: feet, psi, US gallons a minute and horsepower.</summary>
    US,
}
