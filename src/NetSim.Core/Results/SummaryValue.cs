namespace NetSim;

/// <summary>One figure or word about a whole run, such as the total flow.</summary>
public sealed record SummaryValue
{
    /// <summary>Makes a figure.</summary>
    /// <param name="name">The name in snake case and without the unit, such as "total_flow".</param>
    /// <param name="measure">The report takes the unit from the measure.</param>
    /// <param name="number">The value in SI, or NaN for none.</param>
    public SummaryValue(string name, Measure measure, double number)
    {
        Name = name;
        Measure = measure;
        Number = number;
    }

    /// <summary>Makes a value that is text.</summary>
    /// <param name="name">The name in snake case.</param>
    /// <param name="text">The value, or null for none.</param>
    public SummaryValue(string name, string? text)
    {
        Name = name;
        Text = text;
        Number = double.NaN;
    }

    public string Name { get; }

    /// <summary>What the figure measures, or null where the value is text.</summary>
    public Measure? Measure { get; }

    /// <summary>The figure in SI, or NaN where there is none or the value is text.</summary>
    public double Number { get; }

    /// <summary>The text, or null where there is none or the value is a figure.</summary>
    public string? Text { get; }

    /// <inheritdoc cref="Column.Label"/>
    public string? Label { get; init; }

    /// <inheritdoc cref="Column.IsDetail"/>
    public bool IsDetail { get; init; }

    /// <summary>Tells <c>netsim compare</c> which way to rank variants by this value.</summary>
    public bool LowerIsBetter { get; init; }

    /// <summary>The value as a column of one row, so that reports write summaries and tables in one way.</summary>
    internal Column AsColumn()
    {
        Column column = Measure is null ? Column.Text(Name, _ => Text) : Column.Number(Name, Measure, _ => Number);
        return column with { Label = Label, IsDetail = IsDetail };
    }
}
