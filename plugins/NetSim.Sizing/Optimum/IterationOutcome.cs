namespace NetSim.Sizing;

/// <summary>What a <see cref="FlowIteration"/> came to.</summary>
/// <param name="Proposal">The last proposal that was made without a margin, or null where there was none.</param>
/// <param name="HoldsForEveryDesign">
/// True where the program's lower bound, or its finding that no design exists, holds whatever the sizes. That needs
/// flows which no choice can change, and no valve pinned to its state.
/// </param>
/// <param name="FlowsHaveConverged">The last design, when solved, had the very flows that it was sized for.</param>
internal sealed record IterationOutcome(Proposal? Proposal, bool HoldsForEveryDesign, bool FlowsHaveConverged);
