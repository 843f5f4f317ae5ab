namespace NetSim.Analysis;

/// <summary>
/// The measures of uniformity that set each flow against the mean. They are NaN where no outlet runs.
/// </summary>
public readonly record struct FlowSpread
{
    /// <summary>The mean flow of the lowest quarter of the outlets, over the mean flow of all.</summary>
    public double LowQuarter { get; init; }

    /// <summary>Christiansen's CU: 1 less the mean distance from the mean flow, over the mean flow.</summary>
    public double Christiansen { get; init; }
}
