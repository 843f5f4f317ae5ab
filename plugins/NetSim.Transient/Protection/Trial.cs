namespace NetSim.Transient;

/// <summary>
/// One size of one remedy against water hammer, such as an air vessel of 2 m³, and the result of simulating it.
/// </summary>
internal sealed class Trial
{
    public required Remedy Remedy { get; init; }

    /// <summary>The size that was tried, in the SI unit of the remedy's <see cref="Remedy.SizeDimension"/>.</summary>
    public required double Size { get; init; }

    /// <summary>The height that an open tank needs, m, or null for any other remedy.</summary>
    public required double? TankHeight { get; init; }

    /// <summary>Null where the remedy has no price.</summary>
    public required double? Cost { get; init; }

    /// <summary>The network with the remedy in it, as it is written for the user.</summary>
    public required Network Network { get; init; }

    public required SurgeOutcome Outcome { get; init; }

    /// <summary>
    /// How badly the trial fails, in metres of pressure past a limit. The value is zero or less if the remedy works,
    /// and the largest double if the simulation became unstable.
    /// </summary>
    public required double Breach { get; init; }

    /// <summary>
    /// Whether the time step was refined until the peaks settled. It always is for a remedy that works.
    /// </summary>
    public required bool IsRefined { get; init; }

    public bool Works => Breach <= 0;

    /// <summary>The size in words, such as "2 valves" or "0.5 m², 12.3 m tall".</summary>
    public string DescribeSize(UnitSystem units)
    {
        if (Remedy.IsCounted)
        {
            return Words.Count((long)Size, Remedy.Kind == Remedy.ReverseFlow ? "pump" : "valve");
        }

        string size = Remedy.SizeMeasure.Format(Size, units);
        return TankHeight is double height ? $"{size}, {Measure.Length.Format(height, units)} tall" : size;
    }
}
