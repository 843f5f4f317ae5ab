namespace NetSim.Sizing;

/// <summary>Keeps the cheapest of the feasible designs that it is offered.</summary>
internal sealed class CheapestSoFar
{
    /// <summary>A design must save this share of the cost to count as cheaper, and not as a rounding error.</summary>
    public const double LeastSaving = 1e-9;

    /// <summary>Null until a feasible design has been offered.</summary>
    public SolvedDesign? Design { get; private set; }

    /// <summary>Returns whether the design was taken.</summary>
    public bool Offer(SolvedDesign solved)
    {
        bool isNoCheaper = Design is not null && solved.Cost >= Design.Cost * (1 - LeastSaving);
        if (!solved.IsFeasible || isNoCheaper)
        {
            return false;
        }

        Design = solved;
        return true;
    }
}
