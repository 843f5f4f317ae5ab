namespace NetSim.Hydraulics;

/// <summary>Why a solve has shut a link that the network leaves open.</summary>
public enum StuckCause
{
    /// <summary>
    /// The link is a pump of constant power with next to no flow, so its head would have no limit. It has nowhere to
    /// pump to, or nothing to draw from.
    /// </summary>
    NoFlowForPower,

    /// <summary>
    /// The link is one-way, and cannot raise water to any outlet behind it. Some of those outlets allow backflow, and
    /// would otherwise fill the pipes there with water from nowhere.
    /// </summary>
    OutletsOutOfReach,
}
