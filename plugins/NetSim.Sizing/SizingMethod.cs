namespace NetSim.Sizing;

/// <summary>The ways to choose sizes, of which the option 'method' names one.</summary>
internal enum SizingMethod
{
    /// <summary>The cheapest design that keeps every limit in every shift.</summary>
    LeastCost,

    /// <summary>For each pipe, the size with the least sum of price and pumping cost by the closed form.</summary>
    Economic,

    /// <summary>For each pipe, the cheapest size that keeps below a velocity.</summary>
    Velocity,

    /// <summary>For each pipe, the cheapest size that keeps below a loss of head for each metre.</summary>
    Loss,
}
