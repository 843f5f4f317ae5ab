using CSparse;
using CSparse.Double;
using CSparse.Ordering;

namespace NetSim.Looped;

/// <summary>
/// Sparse LU for the nodal equations. Raising a node's head sends water to other nodes and to ground, so each column is a set of
/// conductances, and its diagonal is their sum. The matrix is kept in that form through the elimination (Grassmann, Taksar and
/// Heyman), which then never subtracts: an open valve of 10^6 beside an emitter of 10^−8 loses no digits, where a Cholesky
/// pivot would lose them all. The pattern is symmetric; the values are not, once a pressure valve is active.
/// </summary>
internal sealed class ConductanceMatrix
{
    /// <summary>Stands in for the pivot of a group of nodes with no way to ground, so that its imbalance shows as a huge step.</summary>
    private const double Faint = 1e-10;

    private readonly int size;
    private readonly int[] starts;
    private readonly int[] rows;

    /// <summary>For each column, the earlier columns that reach it, and where in each its entry lies.</summary>
    private readonly int[] sourceStarts;
    private readonly int[] sourceColumns;
    private readonly int[] sourceEntries;

    private readonly double[] inversePivots;
    private readonly double[] work;

    /// <summary>Unknowns <paramref name="from"/>[i] and <paramref name="to"/>[i] may be coupled. Pairs with a negative end are left out.</summary>
    public ConductanceMatrix(int size, ReadOnlySpan<int> from, ReadOnlySpan<int> to)
    {
        this.size = size;
        var graph = new Adjacency(size, from, to);
        int[] order = Order(size, graph);
        Positions = new int[size];
        for (int position = 0; position < size; position++)
        {
            Positions[order[position]] = position;
        }

        // Row k of the factor is every column on the elimination tree's paths up from its entries. One walk counts, the next fills.
        (starts, sourceStarts) = (new int[size + 2], new int[size + 1]);
        int[] parents = new int[size],
            visitedBy = new int[size];
        (rows, sourceColumns, sourceEntries) = ([], [], []);
        for (int pass = 0; pass < 2; pass++)
        {
            int entries = 0;
            for (int row = 0; row < size; row++)
            {
                (parents[row], visitedBy[row]) = (-1, row);
                for (int at = graph.Starts[order[row]]; at < graph.Starts[order[row] + 1]; at++)
                {
                    for (
                        int column = Positions[graph.Neighbours[at]];
                        column < row && visitedBy[column] != row;
                        column = parents[column]
                    )
                    {
                        (visitedBy[column], parents[column]) = (row, parents[column] < 0 ? row : parents[column]);
                        int entry = starts[column + 2 - pass]++;
                        if (pass == 1)
                        {
                            (rows[entry], sourceColumns[entries], sourceEntries[entries]) = (row, column, entry);
                        }

                        entries++;
                    }
                }

                sourceStarts[row + 1] = entries;
            }

            if (pass == 0)
            {
                (rows, sourceColumns, sourceEntries) = (new int[entries], new int[entries], new int[entries]);
                for (int column = 2; column < starts.Length; column++)
                {
                    starts[column] += starts[column - 1];
                }
            }
        }

        (Values, Ground, inversePivots, work) = (
            new double[2 * rows.Length],
            new double[size],
            new double[size],
            new double[2 * size]
        );
    }

    /// <summary>Where each unknown comes in the elimination. Everything else here is indexed by these positions.</summary>
    public int[] Positions { get; }

    /// <summary>The conductances between unknowns, by <see cref="Slot"/>.</summary>
    public double[] Values { get; }

    /// <summary>The conductance of each unknown to ground.</summary>
    public double[] Ground { get; }

    /// <summary>Where the flow into <paramref name="row"/> for each metre of head at <paramref name="column"/> is held. The reverse is at this slot ^ 1.</summary>
    public int Slot(int row, int column)
    {
        (int first, int second) = (Math.Min(row, column), Math.Max(row, column));
        (int low, int high) = (starts[first], starts[first + 1] - 1);
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = rows[middle] < second ? (middle + 1, high) : (low, middle);
        }

        return low == high && rows[low] == second
            ? (2 * low) + (row < column ? 1 : 0)
            : throw new InvalidOperationException("The pattern lacks an entry.");
    }

    public void Clear()
    {
        Array.Clear(Values);
        Array.Clear(Ground);
    }

    /// <summary>Replaces the imbalances with the steps in head. The matrix is used up.</summary>
    public void Solve(double[] vector)
    {
        double[] values = Values,
            ground = Ground,
            scratch = work;
        for (int k = 0; k < size; k++)
        {
            double toGround = ground[k],
                imbalance = vector[k];
            for (int source = sourceStarts[k]; source < sourceStarts[k + 1]; source++)
            {
                int column = sourceColumns[source],
                    entry = sourceEntries[source];
                double into = values[2 * entry] * inversePivots[column],
                    outOf = values[(2 * entry) + 1] * inversePivots[column];
                toGround += ground[column] * outOf;
                imbalance += vector[column] * into;
                for (int later = entry + 1, end = starts[column + 1]; later < end; later++)
                {
                    int row = 2 * rows[later];
                    scratch[row] += values[2 * later] * outOf;
                    scratch[row + 1] += values[(2 * later) + 1] * into;
                }
            }

            double pivot = toGround;
            for (int entry = starts[k]; entry < starts[k + 1]; entry++)
            {
                int row = 2 * rows[entry];
                pivot += values[2 * entry] += scratch[row];
                values[(2 * entry) + 1] += scratch[row + 1];
                scratch[row] = scratch[row + 1] = 0;
            }

            (ground[k], vector[k], inversePivots[k]) =
                pivot > 1e-200 ? (toGround, imbalance, 1 / pivot) : (Faint, imbalance, 1 / Faint);
        }

        for (int k = size - 1; k >= 0; k--)
        {
            double sum = vector[k];
            for (int entry = starts[k]; entry < starts[k + 1]; entry++)
            {
                sum += values[(2 * entry) + 1] * vector[rows[entry]];
            }

            vector[k] = sum * inversePivots[k];
        }
    }

    /// <summary>Approximate minimum degree, on the pattern with its diagonal and without repeats.</summary>
    private static int[] Order(int size, Adjacency graph)
    {
        if (size < 3)
        {
            return size == 2 ? [0, 1] : new int[size];
        }

        int[] columnStarts = new int[size + 1],
            entries = new int[graph.Neighbours.Length + size],
            seenBy = new int[size];
        int count = 0;
        for (int column = 0; column < size; column++)
        {
            (entries[count++], seenBy[column]) = (column, column + 1);
            for (int at = graph.Starts[column]; at < graph.Starts[column + 1]; at++)
            {
                if (seenBy[graph.Neighbours[at]] != column + 1)
                {
                    (entries[count++], seenBy[graph.Neighbours[at]]) = (graph.Neighbours[at], column + 1);
                }
            }

            columnStarts[column + 1] = count;
        }

        return AMD.Generate(
            new SparseMatrix(size, size)
            {
                ColumnPointers = columnStarts,
                RowIndices = entries,
                Values = [],
            },
            ColumnOrdering.MinimumDegreeAtPlusA
        );
    }
}
