namespace NetSim.Sizing;

/// <summary>What the search learns of a design by solving it.</summary>
/// <param name="Cost">The cost of the sized pipes and of pumping.</param>
/// <param name="Breach">How far the design is beyond its worst limit, m, or zero where it keeps them all.</param>
internal readonly record struct Evaluation(double Cost, double Breach)
{
    /// <summary>The breach of a design with no steady state, which is worse than that of any design with one.</summary>
    public const double UnsolvedBreach = 1e6;

    public bool IsSolved => Breach < UnsolvedBreach;

    public bool IsFeasible => Breach <= 0;

    /// <summary>The cost, with each metre of breach charged at a price.</summary>
    public double CostWithPenalty(double priceOfBreach) => Cost + (priceOfBreach * Breach);
}
