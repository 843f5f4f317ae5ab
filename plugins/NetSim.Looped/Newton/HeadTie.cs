namespace NetSim.Looped;

/// <summary>
/// An imaginary wide pipe from a node to a head far below or far above the whole network. It gives a head to a group of
/// nodes that is cut off from every source (see <c>GroupTies</c>).
/// </summary>
/// <param name="Node">The first node of the floating group that is tied.</param>
/// <param name="Head">The head at the other end of the tie, m.</param>
/// <param name="IsLow">True where the group is short of water, and false where it has too much.</param>
internal sealed record HeadTie(int Node, double Head, bool IsLow)
{
    /// <summary>The flow through a tie for each metre of head across it, m²/s.</summary>
    public const double Conductance = 1;
}
