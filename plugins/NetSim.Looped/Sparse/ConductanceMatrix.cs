namespace NetSim.Looped;

/// <summary>
/// Sparse LU for the nodal equations. Raising a node's head sends water to other nodes and to ground, so each column is
/// a set of conductances, and its diagonal is their sum. Ground is any place whose head does not move: a fixed head, or
/// the air at an outlet.
/// <para>
/// The matrix is kept in that form through the elimination (Grassmann, Taksar and Heyman), which then never subtracts:
/// an open valve of 10^6 beside an emitter of 10^−8 loses no digits, where a Cholesky pivot would lose them all. The
/// pattern is symmetric; the values are not, once a pressure valve is active.
/// </para>
/// </summary>
internal sealed class ConductanceMatrix(FactorPattern pattern)
{
    /// <summary>A pivot no larger than this belongs to a group of nodes with no way to ground, m²/s.</summary>
    private const double VanishingPivot = 1e-200;

    /// <summary>
    /// Replaces a vanishing pivot, m²/s. Any imbalance of flow in that group of nodes then shows as a huge step in
    /// head, where a pivot of zero would give an infinity or NaN.
    /// </summary>
    private const double FaintConductance = 1e-10;

    // These belong to the pattern. Holding them here saves the loops a memory load at each use.
    private readonly int size = pattern.Size;
    private readonly int[] columnStarts = pattern.ColumnStarts;
    private readonly int[] entryRows = pattern.EntryRows;
    private readonly int[] rowStarts = pattern.RowStarts;
    private readonly int[] rowColumns = pattern.RowColumns;
    private readonly int[] rowEntries = pattern.RowEntries;

    private readonly double[] inversePivots = new double[pattern.Size];

    /// <summary>
    /// The conductances that earlier eliminations add between the present unknown and each later one. Later unknown j
    /// has two, one for each direction, at 2j and 2j + 1. They are all zero again before the next unknown.
    /// </summary>
    private readonly double[] addedCouplings = new double[2 * pattern.Size];

    /// <summary>The conductances between unknowns, m²/s, by <see cref="FactorPattern.Slot"/>.</summary>
    public double[] Couplings { get; } = new double[2 * pattern.EntryRows.Length];

    /// <summary>The conductance of each unknown to ground, m²/s, by its position.</summary>
    public double[] ToGround { get; } = new double[pattern.Size];

    public void Clear()
    {
        Array.Clear(Couplings);
        Array.Clear(ToGround);
    }

    /// <summary>
    /// Replaces the imbalances of flow with the steps of head that remove them. The matrix is used up, and must be
    /// cleared and filled again before the next solve.
    /// </summary>
    public void Solve(double[] vector)
    {
        Eliminate(vector);
        SubstituteBack(vector);
    }

    /// <summary>
    /// An eliminated unknown passes on whatever flows into it, to its later neighbours and to ground, in proportion to
    /// its conductances. Each unknown k in turn collects what the earlier ones pass on, and then finds its own pivot.
    /// The loops are in one method because a column has too few entries to pay for a call.
    /// </summary>
    private void Eliminate(double[] imbalances)
    {
        double[] couplings = Couplings;
        double[] toGround = ToGround;
        double[] added = addedCouplings;
        for (int k = 0; k < size; k++)
        {
            double groundConductance = toGround[k];
            double imbalance = imbalances[k];
            for (int index = rowStarts[k]; index < rowStarts[k + 1]; index++)
            {
                int earlier = rowColumns[index];
                int entry = rowEntries[index];

                // flowShare is the share of the earlier unknown's water that comes to k. headShare is how far the
                // earlier unknown's head rises when the head of k rises by 1 m.
                double flowShare = couplings[2 * entry] * inversePivots[earlier];
                double headShare = couplings[(2 * entry) + 1] * inversePivots[earlier];
                groundConductance += toGround[earlier] * headShare;
                imbalance += imbalances[earlier] * flowShare;

                // Eliminating the earlier unknown couples k to each neighbour of that unknown that comes after k.
                int columnEnd = columnStarts[earlier + 1];
                for (int below = entry + 1; below < columnEnd; below++)
                {
                    int pair = 2 * entryRows[below];
                    added[pair] += couplings[2 * below] * headShare;
                    added[pair + 1] += couplings[(2 * below) + 1] * flowShare;
                }
            }

            // The pivot is the sum of all the ways out of k, so no subtraction is needed to find it.
            double pivot = groundConductance;
            for (int entry = columnStarts[k]; entry < columnStarts[k + 1]; entry++)
            {
                int pair = 2 * entryRows[entry];
                double outward = couplings[2 * entry] + added[pair];
                couplings[2 * entry] = outward;
                couplings[(2 * entry) + 1] += added[pair + 1];
                pivot += outward;
                added[pair] = 0;
                added[pair + 1] = 0;
            }

            imbalances[k] = imbalance;
            if (pivot > VanishingPivot)
            {
                toGround[k] = groundConductance;
                inversePivots[k] = 1 / pivot;
            }
            else
            {
                toGround[k] = FaintConductance;
                inversePivots[k] = 1 / FaintConductance;
            }
        }
    }

    /// <summary>From the last unknown to the first, turns each imbalance into a step, given the later steps.</summary>
    private void SubstituteBack(double[] vector)
    {
        double[] couplings = Couplings;
        for (int k = size - 1; k >= 0; k--)
        {
            double inflow = vector[k];
            for (int entry = columnStarts[k]; entry < columnStarts[k + 1]; entry++)
            {
                inflow += couplings[(2 * entry) + 1] * vector[entryRows[entry]];
            }

            vector[k] = inflow * inversePivots[k];
        }
    }
}
