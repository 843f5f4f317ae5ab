namespace NetSim.Hydraulics;

public sealed partial class ExpandedNetwork
{
    /// <summary>The head that <see cref="SetIdealHead"/> has given a pump, m, or null if it has its own law.</summary>
    internal double? IdealHeadOf(int link) =>
        idealPumpHeads is not null && idealPumpHeads.TryGetValue(link, out double head) ? head : null;
}
