namespace NetSim.Formats;

/// <summary>Works out which column each heading of a CSV file stands for, and in what unit.</summary>
/// <param name="requiredColumns">The columns that the caller needs, such as "inner_diameter_mm".</param>
internal sealed class CsvColumnMatcher(IReadOnlyList<string> requiredColumns)
{
    private readonly string[] requiredKeys = [.. requiredColumns.Select(CsvTable.ColumnKey)];

    /// <summary>The required columns that are not among these, as the caller spelt them.</summary>
    public string[] MissingFrom(CsvColumn[] columns) =>
        [.. requiredColumns.Where(name => Array.TrueForAll(columns, had => had.Key != CsvTable.ColumnKey(name)))];

    /// <summary>The column for each heading.</summary>
    /// <param name="headings">The cells of the header.</param>
    /// <param name="units">The cells of the row of units, or none if the file has no such row.</param>
    public CsvColumn[] Match(string[] headings, string[] units)
    {
        var columns = new CsvColumn[headings.Length];
        for (int index = 0; index < headings.Length; index++)
        {
            columns[index] = ColumnFor(headings[index], units.ElementAtOrDefault(index) ?? "");
        }

        foreach (string missing in MissingFrom(columns))
        {
            MatchInAnotherUnit(missing, headings, units, columns);
        }

        return columns;
    }

    /// <summary>Refuses a row of units that disagrees with a heading, or has a unit that would be ignored.</summary>
    /// <exception cref="InputException">The row has such a unit.</exception>
    public void CheckUnits(string[] headings, CsvRow units, CsvColumn[] columns, string path)
    {
        var location = new SourceLocation(path, units.Line);
        for (int index = 0; index < Math.Min(headings.Length, units.Cells.Length); index++)
        {
            string heading = headings[index];
            string unit = units.Cells[index];
            if (Disagree(Parse(heading), unit))
            {
                throw new InputException(
                    location,
                    $"the unit '{unit}' disagrees with the heading '{heading}' above it. "
                        + "Correct the one that is wrong, or take the unit out of the heading."
                );
            }

            if (columns[index].KeyWithoutUnit is not null && requiredKeys.Contains(columns[index].Key))
            {
                throw new InputException(
                    location,
                    $"the column '{heading}' cannot be read in the unit '{unit}'. "
                        + "Convert its values if need be, and take this unit out."
                );
            }
        }
    }

    private static bool Disagree(CsvHeading heading, string unitCell)
    {
        if (heading.Unit is null)
        {
            return false;
        }

        if (heading.IsPerUnit)
        {
            // Under "cost_per_m", the cells "m", "Euro/m" and "EUR" all agree. Only a unit at the end matters.
            CsvHeading ending = CsvHeading.Parse($"cost {unitCell}") with { IsPerUnit = true };
            return ending.Unit is not null && ending.FactorTo(heading) != 1;
        }

        if (CsvHeading.OfUnit(unitCell) is { } below)
        {
            return below.FactorTo(heading) != 1;
        }

        // A word that is no known unit may well be another unit.
        return unitCell.Any(char.IsLetter);
    }

    /// <summary>
    /// Takes a heading apart. In a heading such as "boremm", the caller's name for the column shows where the unit
    /// begins.
    /// </summary>
    private CsvHeading Parse(string heading)
    {
        int required = Array.IndexOf(requiredKeys, CsvTable.ColumnKey(heading));
        CsvHeading typed = CsvHeading.Parse(heading);
        return typed.Unit is null && required >= 0 ? CsvHeading.Parse(requiredColumns[required]) : typed;
    }

    /// <summary>A unit that stands below a heading with no unit becomes a part of that heading.</summary>
    private CsvColumn ColumnFor(string heading, string unitCell)
    {
        string key = CsvTable.ColumnKey(heading);
        CsvHeading? below = unitCell.Length > 0 ? CsvHeading.OfUnit(unitCell) : null;
        if (below is null || Parse(heading).Unit is not null || EndsInUnit(key, below))
        {
            return new CsvColumn(key);
        }

        string keyWithUnit = (below with { Stem = key }).Key;
        if (requiredKeys.Contains(keyWithUnit))
        {
            return new CsvColumn(keyWithUnit) { Unit = below.Unit };
        }

        // A column that is required without a unit keeps its name, so that CheckUnits can say what is wrong with it.
        bool isRequired = requiredKeys.Contains(key);
        return new CsvColumn(isRequired ? key : keyWithUnit) { KeyWithoutUnit = key };
    }

    /// <summary>
    /// True for a heading such as "ratingbar" over "bar". A unit of one letter does not count, since many words end in
    /// such a letter by chance.
    /// </summary>
    private static bool EndsInUnit(string key, CsvHeading below) =>
        below.UnitKey.Length > 1 && key.EndsWith(below.UnitKey, StringComparison.Ordinal);

    /// <summary>Lets a column such as "Inner diameter (in)" stand for a missing "inner_diameter_mm".</summary>
    private void MatchInAnotherUnit(string required, string[] headings, string[] units, CsvColumn[] columns)
    {
        CsvHeading wanted = CsvHeading.Parse(required);
        if (wanted.Unit is null)
        {
            return;
        }

        for (int index = 0; index < headings.Length; index++)
        {
            CsvHeading given = Parse(headings[index]);
            if (given.Unit is null && CsvHeading.OfUnit(units.ElementAtOrDefault(index) ?? "") is { } below)
            {
                given = below with { Stem = given.Stem };
            }

            bool isTaken = requiredKeys.Contains(columns[index].Key);
            if (!isTaken && given.Stem == wanted.Stem && given.FactorTo(wanted) is { } factor)
            {
                string key = CsvTable.ColumnKey(required);
                columns[index] = new CsvColumn(key) { Unit = given.Unit, Factor = factor };
            }
        }
    }
}
