namespace NetSim.SprinklerDesign;

/// <summary>Lengths of time, in seconds.</summary>
internal static class Durations
{
    public const double Minute = 60;
    public const double Hour = 3600;
    public const double Day = 86_400;
}
