namespace NetSim.Sizing;

/// <summary>What a <see cref="FlowIteration"/> came to.</summary>
/// <param name="Proposal">The last proposal that was made without a margin, or null where there was none.</param>
/// <param name="HoldsForEveryDesign">
/// What the program found is true of all designs, since no choice can change a flow and no valve was pinned.
/// </param>
/// <param name="FlowsHaveConverged">The last design, when solved, had the very flows that it was sized for.</param>
internal sealed record IterationOutcome(Proposal? Proposal, bool HoldsForEveryDesign, bool FlowsHaveConverged);
