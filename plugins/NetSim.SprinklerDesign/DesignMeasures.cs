namespace NetSim.SprinklerDesign;

/// <summary>How the quantities of an irrigation schedule are shown.</summary>
internal static class DesignMeasures
{
    private static readonly double Inch = Si.From(1, "in");

    /// <summary>A depth of water or of soil.</summary>
    public static Measure Depth { get; } =
        new(new DisplayUnit("mm", "mm", 1e-3, Decimals: 1), new DisplayUnit("in", "in", Inch, Decimals: 2));

    /// <summary>The rate at which a crop uses water.</summary>
    public static Measure DailyDepth { get; } =
        new(
            new DisplayUnit("mm/d", "mmpd", 1e-3 / Durations.Day, Decimals: 1),
            new DisplayUnit("in/d", "inpd", Inch / Durations.Day, Decimals: 2)
        );

    /// <summary>A value that is already a count of days, and not a time in seconds.</summary>
    public static Measure WholeDays { get; } = new(new DisplayUnit("d", "days", 1, Decimals: 0));
}
