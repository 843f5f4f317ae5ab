namespace NetSim;

/// <summary>A unit that results are shown in.</summary>
/// <param name="Symbol">The unit as people read it, such as "L/s".</param>
/// <param name="Suffix">The unit as it ends a JSON key or a CSV header, such as "lps".</param>
/// <param name="Size">The size of the unit in SI, such as 0.001 for L/s.</param>
/// <param name="Decimals">How many decimals a person needs, or −1 for three significant digits.</param>
public sealed record DisplayUnit(string Symbol, string Suffix, double Size, int Decimals);
