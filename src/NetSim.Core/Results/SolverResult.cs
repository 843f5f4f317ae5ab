using System.Collections.Immutable;

namespace NetSim;

/// <summary>What any solver returns. The host turns it into console text, JSON, CSV and HTML.</summary>
public sealed record SolverResult
{
    /// <summary>False where there is no valid solution. An error among the findings then says why.</summary>
    public bool Converged { get; init; } = true;

    public ImmutableArray<SummaryValue> Summary { get; init; } = [];

    public ImmutableArray<Table> Tables { get; init; } = [];

    public ImmutableArray<Finding> Findings { get; init; } = [];

    /// <summary>Worth making only where <see cref="SolveContext.WantsCharts"/> is set.</summary>
    public ImmutableArray<Chart> Charts { get; init; } = [];

    /// <summary>A network that the solver made, such as a sized one.</summary>
    public Network? Network { get; init; }

    public Table? FindTable(string name) => Tables.FirstOrDefault(table => table.Name == name);

    public SummaryValue? FindSummary(string name) => Summary.FirstOrDefault(value => value.Name == name);

    /// <summary>
    /// Joins two results into one, with this result's values, tables, findings and charts before those of the other.
    /// The joined result has converged only if both have. It has this result's network, or else the other's.
    /// </summary>
    /// <param name="rest">The result to follow. Its tables and summary values need names of their own.</param>
    public SolverResult Before(SolverResult rest) =>
        new()
        {
            Converged = Converged && rest.Converged,
            Summary = [.. Summary, .. rest.Summary],
            Tables = [.. Tables, .. rest.Tables],
            Findings = [.. Findings, .. rest.Findings],
            Charts = [.. Charts, .. rest.Charts],
            Network = Network ?? rest.Network,
        };
}

/// <summary>One figure or word about the whole run.</summary>
public sealed record SummaryValue
{
    /// <summary>An SI value, or NaN for none. The name is in snake case and without the unit.</summary>
    public SummaryValue(string name, Measure measure, double number) =>
        (Name, Measure, Number) = (name, measure, number);

    public SummaryValue(string name, string? text) => (Name, Text, Number) = (name, text, double.NaN);

    public string Name { get; }

    public Measure? Measure { get; }

    public double Number { get; }

    public string? Text { get; }

    /// <inheritdoc cref="Column.Label"/>
    public string? Label { get; init; }

    /// <inheritdoc cref="Column.IsDetail"/>
    public bool IsDetail { get; init; }

    /// <summary>Tells <c>compare</c> which way to rank by this value.</summary>
    public bool LowerIsBetter { get; init; }

    /// <summary>The value as a column of one row, so that reports write cells in one way.</summary>
    internal Column AsColumn() =>
        (Measure is null ? Column.Text(Name, _ => Text) : Column.Number(Name, Measure, _ => Number)) with
        {
            Label = Label,
            IsDetail = IsDetail,
        };
}
