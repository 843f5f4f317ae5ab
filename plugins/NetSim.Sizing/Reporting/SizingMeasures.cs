namespace NetSim.Sizing;

/// <summary>The measures that the tables of sizing need beyond the standard ones.</summary>
internal static class SizingMeasures
{
    /// <summary>A number with no unit and two decimals, such as the price of a metre.</summary>
    public static Measure Amount { get; } = new(new DisplayUnit("", "", Size: 1, Decimals: 2));

    /// <summary>A head with enough decimals to show the loss in a short pipe.</summary>
    public static Measure FineHead { get; } =
        new(
            new DisplayUnit("m", "m", Size: 1, Decimals: 4),
            new DisplayUnit("ft", "ft", Si.From(1, "ft"), Decimals: 3)
        );
}
