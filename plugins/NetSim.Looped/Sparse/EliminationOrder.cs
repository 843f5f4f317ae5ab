using CSparse;
using CSparse.Double;
using CSparse.Ordering;

namespace NetSim.Looped;

/// <summary>Orders the unknowns of a sparse matrix so that eliminating them adds few new entries.</summary>
internal static class EliminationOrder
{
    /// <summary>Gives the unknowns, first to last, by approximate minimum degree.</summary>
    public static int[] Find(int size, Adjacency couplings) =>
        size switch
        {
            // With so few unknowns, any order is as good as another.
            0 => [],
            1 => [0],
            2 => [0, 1],

            // CSparse's array has a spare element at its end.
            _ => AMD.Generate(PatternOf(size, couplings), ColumnOrdering.MinimumDegreeAtPlusA)[..size],
        };

    /// <summary>The pattern as CSparse wants it: with its diagonal, and with no entry twice.</summary>
    private static SparseMatrix PatternOf(int size, Adjacency couplings)
    {
        int[] columnStarts = new int[size + 1];
        int[] rows = new int[couplings.Neighbours.Length + size];
        int count = 0;

        // To skip duplicates, stamps[row] records the last column that listed the row. A stamp is the column plus 1, so
        // that the zeros of a new array match no column.
        int[] stamps = new int[size];
        for (int column = 0; column < size; column++)
        {
            int stamp = column + 1;
            rows[count++] = column;
            stamps[column] = stamp;
            for (int entry = couplings.Starts[column]; entry < couplings.Starts[column + 1]; entry++)
            {
                int row = couplings.Neighbours[entry];
                if (stamps[row] != stamp)
                {
                    rows[count++] = row;
                    stamps[row] = stamp;
                }
            }

            columnStarts[column + 1] = count;
        }

        return new SparseMatrix(size, size)
        {
            ColumnPointers = columnStarts,
            RowIndices = rows,
            Values = [],
        };
    }
}
