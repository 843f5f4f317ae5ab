namespace NetSim.Sizing;

/// <summary>A design of the search that has kept the limits: its choice for each decision, and its cost.</summary>
internal sealed record FoundDesign(int[] Choices, double Cost);
