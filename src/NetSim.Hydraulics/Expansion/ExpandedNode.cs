namespace NetSim.Hydraulics;

/// <summary>
/// A point of an <see cref="ExpandedNetwork"/> that has one head: a node of the network, a take-off on a manifold, or
/// the far end of a row on a far manifold. It is a view, and always shows the expanded network as that now stands.
/// </summary>
public readonly struct ExpandedNode
{
    private readonly ExpandedNetwork network;

    internal ExpandedNode(ExpandedNetwork network, int index)
    {
        this.network = network;
        Index = index;
    }

    public int Index { get; }

    /// <summary>The network's node with the session's changes, or null for a node inside a block.</summary>
    public Node? Element => Index < network.NamedNodes.Length ? network.NamedNodes[Index] : null;

    /// <summary>The level from which its pressure is measured, m.</summary>
    public double Elevation => network.Circuit.Elevation[Index];

    /// <summary>Where it stands on the plan, if that is known.</summary>
    public PlanPoint? Position => network.PlaceOf(Index);

    /// <summary>Whether it is a reservoir or a tank.</summary>
    public bool IsSource => network.Circuit.IsSource(Index);

    /// <summary>The head of a source, m, or null for a node whose head is to be found.</summary>
    public double? FixedHead => IsSource ? network.Circuit.FixedHead[Index] : null;

    /// <summary>What it draws whatever the pressure, m³/s. A negative demand is an inflow.</summary>
    public double Demand => network.Circuit.Demand[Index];

    /// <summary>The outlet that stands on it. The outlet's nozzle is a riser's height above the node.</summary>
    public OutletLaw? Outlet => network.Circuit.Outlet[Index];

    /// <summary>
    /// Its demand where that depends on pressure, which <see cref="Demand"/> then leaves out. It acts as a second
    /// outlet, whose riser is the least pressure at which anything is drawn.
    /// </summary>
    public OutletLaw? DrivenDemand => network.Circuit.DrivenDemand?[Index];
}
