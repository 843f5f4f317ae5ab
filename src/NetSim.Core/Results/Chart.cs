namespace NetSim;

/// <summary>
/// A picture described as data, in SI: a <see cref="LineChart"/> or a <see cref="HeatMap"/>. The report draws the
/// picture in the reader's units.
/// </summary>
public abstract record Chart
{
    private protected Chart() { }

    public required string Title { get; init; }

    /// <summary>The heading under which the report gathers this chart with others.</summary>
    public string Group { get; init; } = "Charts";

    /// <summary>The id of the element that the chart shows, or null if it is not about one element.</summary>
    public string? Element { get; init; }

    /// <summary>A note that goes with the chart, such as how to read it.</summary>
    public string? Caption { get; init; }
}
