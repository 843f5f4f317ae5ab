namespace NetSim.Formats;

/// <summary>EPANET's abbreviations for its types of valve, as they stand in [VALVES].</summary>
internal static class InpValveType
{
    public const string PressureReducing = "PRV";
    public const string PressureSustaining = "PSV";
    public const string PressureBreaker = "PBV";
    public const string FlowControl = "FCV";

    /// <summary>A throttle control valve, whose setting is a loss coefficient.</summary>
    public const string Throttle = "TCV";

    /// <summary>A positional control valve, whose setting is its opening in percent.</summary>
    public const string Positional = "PCV";

    /// <summary>A general purpose valve, whose setting is the id of a curve of head loss against flow.</summary>
    public const string GeneralPurpose = "GPV";

    public static readonly string[] All =
    [
        PressureReducing,
        PressureSustaining,
        PressureBreaker,
        FlowControl,
        Throttle,
        Positional,
        GeneralPurpose,
    ];
}
