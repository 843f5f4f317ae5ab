using static System.FormattableString;

namespace NetSim.Reports;

/// <summary>A result for a terminal. The short view fits a screen, however large the farm.</summary>
internal sealed class TextReport(SolverRun run, TextWriter output, bool full, CancellationToken cancellation)
{
    private const int Width = 100;
    private const int RowsOnScreen = 20;
    private const int FindingsOnScreen = 8;

    private bool leftSomethingOut;

    public void Write()
    {
        SolverResult result = run.Result;
        string verdict = result.Converged
            ? Invariant($"solved in {run.SolveTime.TotalSeconds:0.000} s")
            : "NO VALID SOLUTION";
        output.WriteLine(
            Cells.Printable($"{run.Network.Settings.Name ?? "Network"}: {verdict} ({Cells.Describe(run)})")
        );
        Wrap(
            output,
            "",
            result
                .Summary.Select(value => value.AsColumn())
                .Where(column => (full || !column.IsDetail) && Cell(column, 0) != "-")
                .Select(column =>
                    $"{column.Heading} {Cell(column, 0)} {column.Measure?.In(run.Units).Symbol}".TrimEnd()
                ),
            ", "
        );

        Table[] tables = [.. result.Tables.Where(table => table.RowCount > 0 && (full || !table.IsDetail))];
        int most = full ? int.MaxValue : RowsEach(tables);
        foreach (Table table in tables)
        {
            WriteTable(table, Math.Min(table.RowCount, most));
        }

        leftSomethingOut |= WriteFindings(output, result.Findings, full);
        if (leftSomethingOut)
        {
            output.WriteLine();
            output.WriteLine("For everything, add --all, --json or --out DIR.");
        }
    }

    /// <summary>The gravest first. In the short view each kind gets its turn, and the result says whether any were left out.</summary>
    public static bool WriteFindings(TextWriter output, IReadOnlyList<Finding> findings, bool full)
    {
        IGrouping<string, Finding>[] kinds =
        [
            .. findings.OrderByDescending(finding => finding.Severity).GroupBy(finding => finding.Code),
        ];
        int most =
            full || findings.Count <= FindingsOnScreen
                ? int.MaxValue
                : Math.Max(1, FindingsOnScreen / 2 / kinds.Length);
        if (findings.Count > 0)
        {
            output.WriteLine();
        }

        foreach (IGrouping<string, Finding> kind in kinds)
        {
            foreach (Finding finding in kind.Take(most))
            {
                Wrap(output, $"{Cells.Word(finding.Severity)}: ", finding.Message.Split(' '), " ");
            }

            if (kind.Count() > most)
            {
                output.WriteLine(
                    Cells.Printable(
                        $"  The like for {Words.Some([.. kind.Skip(most).Select(finding => finding.Element ?? "others").Distinct()])}."
                    )
                );
            }
        }

        return kinds.Any(kind => kind.Count() > most);
    }

    /// <summary>Fills lines with whole pieces, indenting those after the first.</summary>
    public static void Wrap(
        TextWriter output,
        string lead,
        IEnumerable<string> pieces,
        string separator,
        string indent = "  "
    )
    {
        (string line, bool isFirst) = (lead, true);
        foreach (string piece in pieces.Select(Cells.Printable))
        {
            if (!isFirst && line.Length + separator.Length + piece.Length >= Width)
            {
                output.WriteLine((line + separator).TrimEnd());
                (line, isFirst) = (indent, true);
            }

            (line, isFirst) = (isFirst ? line + piece : line + separator + piece, false);
        }

        if (line.Length > 0)
        {
            output.WriteLine(line);
        }
    }

    /// <summary>Short tables are shown whole, and the long ones share what is left.</summary>
    private static int RowsEach(Table[] tables)
    {
        int most = RowsOnScreen;
        while (most > 3 && tables.Sum(table => Math.Min(table.RowCount, most)) > RowsOnScreen)
        {
            most--;
        }

        return most;
    }

    private void WriteTable(Table table, int rows)
    {
        Column[] columns = [.. table.Columns.Where(column => full || !column.IsDetail)];
        if (columns.Length == 0)
        {
            return;
        }

        string[] headings = [.. columns.Select(column => column.Name == "id" ? table.Name : column.Heading)];
        string[] units = [.. columns.Select(column => column.Measure?.In(run.Units).Symbol ?? "")];
        int[] widths = [.. headings.Zip(units, (heading, unit) => Math.Max(heading.Length, unit.Length))];
        for (int row = 0; row < rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int index = 0; index < columns.Length; index++)
            {
                widths[index] = Math.Max(widths[index], Cell(columns[index], row).Length);
            }
        }

        output.WriteLine(columns.Any(column => column.Name == "id") ? "" : Environment.NewLine + table.Name);
        WriteLine(index => headings[index]);
        if (units.Any(unit => unit.Length > 0))
        {
            WriteLine(index => units[index]);
        }

        for (int row = 0; row < rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            WriteLine(index => Cell(columns[index], row));
        }

        if (rows < table.RowCount)
        {
            output.WriteLine(Invariant($"... and {table.RowCount - rows:N0} more"));
            leftSomethingOut = true;
        }

        void WriteLine(Func<int, string> cell) =>
            output.WriteLine(
                string.Join(
                        "  ",
                        columns.Select(
                            (column, index) =>
                                column.Measure is null
                                    ? cell(index).PadRight(widths[index])
                                    : cell(index).PadLeft(widths[index])
                        )
                    )
                    .TrimEnd()
            );
    }

    private string Cell(Column column, int row) => Cells.Printable(Cells.ForPeople(column, row, run.Units) ?? "-");
}
