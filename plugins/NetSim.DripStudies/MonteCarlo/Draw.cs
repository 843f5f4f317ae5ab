using NetSim.Analysis;

namespace NetSim.DripStudies;

/// <summary>The outcome of one Monte Carlo draw.</summary>
/// <param name="Irrigators">The measures of each running irrigator, in the network's order.</param>
/// <param name="Farm">The measures of all running outlets together.</param>
internal sealed record Draw(DrawMeasures[] Irrigators, DrawMeasures Farm);

/// <summary>How evenly a group of outlets waters in one draw. Every measure is a share of 1.</summary>
/// <param name="LowQuarter">The mean flow of the lowest quarter of the outlets, over the mean flow of all.</param>
/// <param name="Christiansen">Christiansen's coefficient of uniformity.</param>
/// <param name="StatisticalUniformity">One less the coefficient of variation of the flows, but at least 0.</param>
/// <param name="DryShare">The share of the outlets that give no water.</param>
/// <param name="FlowOfDesign">The flow of the outlets, over their flow without any faults.</param>
internal sealed record DrawMeasures(
    double LowQuarter,
    double Christiansen,
    double StatisticalUniformity,
    double DryShare,
    double FlowOfDesign
)
{
    public static DrawMeasures Of(in OutletTally outlets, FlowSpread spread, double designFlow) =>
        new(
            LowQuarter: spread.LowQuarter,
            Christiansen: spread.Christiansen,
            StatisticalUniformity: Math.Max(1 - outlets.Variation, 0),
            DryShare: (double)outlets.Dry / outlets.Count,
            FlowOfDesign: outlets.Flow / designFlow
        );
}
