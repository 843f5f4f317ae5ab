namespace NetSim;

/// <summary>Sizes far above real use, past which input is refused before any memory is spent on it.</summary>
internal static class Limits
{
    public const int Outlets = 100_000_000;
    public const int OutletsOnLateral = 1_000_000;
    public const int Rows = 2_000_000;
    public const int Depth = 64;
    public const int BaseChain = 32;
    public const long DocumentValues = 60_000_000;
    public const long FileBytes = 512L << 20;
    public const int Problems = 1000;

    /// <summary>No value in SI is larger, so that nothing derived from one overflows.</summary>
    public const double Magnitude = 1e12;
}
