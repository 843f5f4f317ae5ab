namespace NetSim.Looped;

/// <summary>
/// Where the factors of a <see cref="ConductanceMatrix"/> have entries, including those that the elimination fills in.
/// The pattern is symmetric, so only the entries below the diagonal are listed: once by column, and once by row.
/// <para>
/// Entry e has two slots for values, next to each other so that one fetch brings both. Slot 2e is the entry itself, and
/// slot 2e + 1 is its mirror image above the diagonal.
/// </para>
/// </summary>
internal sealed class FactorPattern
{
    private const int NoParent = -1;

    private FactorPattern(int[] positions, int[] rowStarts, int[] rowColumns)
    {
        Positions = positions;
        RowStarts = rowStarts;
        RowColumns = rowColumns;
        RowEntries = new int[rowColumns.Length];
        ColumnStarts = new int[positions.Length + 1];
        EntryRows = new int[rowColumns.Length];
    }

    /// <summary>The number of unknowns.</summary>
    public int Size => Positions.Length;

    /// <summary>
    /// Where each unknown comes in the elimination. Rows and columns are numbered by these positions.
    /// </summary>
    public int[] Positions { get; }

    /// <summary>The entries of column k run from ColumnStarts[k] up to ColumnStarts[k + 1], top to bottom.</summary>
    public int[] ColumnStarts { get; }

    /// <summary>The row of each entry.</summary>
    public int[] EntryRows { get; }

    /// <summary>
    /// Row k is listed from RowStarts[k] up to RowStarts[k + 1], in <see cref="RowColumns"/> and
    /// <see cref="RowEntries"/>.
    /// </summary>
    public int[] RowStarts { get; }

    /// <summary>For each row, the earlier columns that have an entry in it.</summary>
    public int[] RowColumns { get; }

    /// <summary>Runs parallel to <c>RowColumns</c>, and gives the number of the entry at that row and column.</summary>
    public int[] RowEntries { get; }

    /// <summary>
    /// Unknowns <paramref name="from"/>[i] and <paramref name="to"/>[i] may be coupled. Pairs with a negative end are
    /// left out.
    /// </summary>
    public static FactorPattern Build(int size, ReadOnlySpan<int> from, ReadOnlySpan<int> to)
    {
        Adjacency couplings = Adjacency.Build(size, from, to);
        int[] order = EliminationOrder.Find(size, couplings);
        int[] positions = new int[size];
        for (int position = 0; position < size; position++)
        {
            positions[order[position]] = position;
        }

        // One walk counts the entries and the next records them, which costs less than a list that grows.
        int[] rowStarts = new int[size + 1];
        WalkRows(couplings, order, positions, rowStarts, rowColumns: null);
        int[] rowColumns = new int[rowStarts[size]];
        WalkRows(couplings, order, positions, rowStarts, rowColumns);

        var pattern = new FactorPattern(positions, rowStarts, rowColumns);
        pattern.ListByColumn();
        return pattern;
    }

    /// <summary>The slot that has the row and the column of another slot exchanged.</summary>
    public static int Opposite(int slot) => slot ^ 1;

    /// <summary>
    /// The slot for the flow into <paramref name="row"/> for each metre of head at <paramref name="column"/>.
    /// </summary>
    public int Slot(int row, int column)
    {
        int earlier = Math.Min(row, column);
        int later = Math.Max(row, column);
        int[] entryRows = EntryRows;

        // A binary search of the earlier column, written out because most columns have only two or three entries.
        int low = ColumnStarts[earlier];
        int high = ColumnStarts[earlier + 1] - 1;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (entryRows[middle] < later)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        if (low != high || entryRows[low] != later)
        {
            throw new InvalidOperationException("The pattern lacks an entry.");
        }

        bool isAboveDiagonal = row < column;
        return isAboveDiagonal ? (2 * low) + 1 : 2 * low;
    }

    /// <summary>
    /// Fills <c>rowStarts</c> and, unless it is null, <c>rowColumns</c>. It uses the elimination tree, in which a
    /// column's parent is the first row below the diagonal where the column has an entry. To find a row of the factor,
    /// start at each column where the matrix has an entry in that row, and follow the parents up to the diagonal. The
    /// factor has an entry in every column on the way.
    /// </summary>
    private static void WalkRows(Adjacency couplings, int[] order, int[] positions, int[] rowStarts, int[]? rowColumns)
    {
        int[] parents = new int[order.Length];
        int[] lastVisitedBy = new int[order.Length];
        int count = 0;
        for (int row = 0; row < order.Length; row++)
        {
            parents[row] = NoParent;
            lastVisitedBy[row] = row;
            int unknown = order[row];
            for (int entry = couplings.Starts[unknown]; entry < couplings.Starts[unknown + 1]; entry++)
            {
                int column = positions[couplings.Neighbours[entry]];
                while (column < row && lastVisitedBy[column] != row)
                {
                    lastVisitedBy[column] = row;
                    if (parents[column] == NoParent)
                    {
                        parents[column] = row;
                    }

                    if (rowColumns is not null)
                    {
                        rowColumns[count] = column;
                    }

                    count++;
                    column = parents[column];
                }
            }

            rowStarts[row + 1] = count;
        }
    }

    /// <summary>Numbers the entries column by column, from the list by row.</summary>
    private void ListByColumn()
    {
        int[] columnStarts = ColumnStarts;
        int[] entryRows = EntryRows;
        int[] rowStarts = RowStarts;
        int[] rowColumns = RowColumns;
        int[] rowEntries = RowEntries;
        foreach (int column in rowColumns)
        {
            columnStarts[column]++;
        }

        for (int column = 1; column < columnStarts.Length; column++)
        {
            columnStarts[column] += columnStarts[column - 1];
        }

        // columnStarts[k] now holds the end of column k. Filling from the last row up counts it down to the start.
        for (int row = Size - 1; row >= 0; row--)
        {
            for (int index = rowStarts[row]; index < rowStarts[row + 1]; index++)
            {
                int entry = --columnStarts[rowColumns[index]];
                entryRows[entry] = row;
                rowEntries[index] = entry;
            }
        }
    }
}
