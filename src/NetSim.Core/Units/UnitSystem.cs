namespace NetSim;

/// <summary>The units in which results are shown to people.</summary>
public enum UnitSystem
{
    Metric,
    US,
}
