namespace NetSim;

/// <summary>What the header of a CSV file says of one column.</summary>
/// <param name="Key">The name by which the column is asked for, as <see cref="CsvTable.ColumnKey"/> gives it.</param>
internal sealed record CsvColumn(string Key)
{
    /// <summary>The unit of the cells, where the column was found by its heading and unit. Otherwise null.</summary>
    public UnitDefinition? Unit { get; init; }

    /// <summary>What a cell is multiplied by, to be in the unit that <see cref="Key"/> names.</summary>
    public double Factor { get; init; } = 1;

    /// <summary>
    /// The heading alone, where only the row of units gives the column's unit. Otherwise null. A caller who asks for
    /// numbers by this name does not know their unit.
    /// </summary>
    public string? KeyWithoutUnit { get; init; }
}
