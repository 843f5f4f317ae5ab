namespace NetSim.Sprinklers;

/// <summary>
/// The path along which a <see cref="HeadBudget"/> is drawn up, and the place of the pump on that path.
/// </summary>
/// <param name="Links">The indexes of the links from a source to the take-off.</param>
/// <param name="TakeOffNode">The index of the node at the end of the path.</param>
internal sealed record BudgetPath(IReadOnlyList<int> Links, int TakeOffNode)
{
    /// <summary>
    /// The index among the network's links of the pump that the budget is for, or null if the pump is yet to be chosen.
    /// </summary>
    public int? Pump { get; init; }

    /// <summary>For a pump that is yet to be chosen, how many of the first links will be its suction.</summary>
    public int SuctionLinks { get; init; }

    /// <summary>
    /// Whether a pump is bought even where the source is high enough today, and falls short only by the allowances.
    /// </summary>
    public bool PumpCoversAllowances { get; init; }
}
