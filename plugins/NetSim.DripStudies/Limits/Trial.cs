using NetSim.Analysis;

namespace NetSim.DripStudies;

/// <summary>One solve of a block or a lateral on its own.</summary>
/// <param name="OutletsPerRow">The number of outlets on its longest row.</param>
/// <param name="Length">The length of that row, m.</param>
/// <param name="Pressure">The pressure at its inlet, m.</param>
/// <param name="Outlets">What its outlets give. The tally is empty where the solve has no solution.</param>
internal sealed record Trial(int OutletsPerRow, double Length, double Pressure, OutletTally Outlets);
