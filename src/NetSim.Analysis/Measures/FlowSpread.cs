namespace NetSim.Analysis;

/// <summary>
/// The measures of uniformity that compare each outlet's flow with the mean flow. They are NaN where no outlet runs.
/// </summary>
public readonly record struct FlowSpread
{
    /// <summary>The mean flow of the lowest quarter of the outlets, over the mean flow of all.</summary>
    public double LowQuarter { get; init; }

    /// <summary>Christiansen's CU = 1 − mean(|q − qmean|) / qmean, for outlet flows q.</summary>
    public double Christiansen { get; init; }
}
