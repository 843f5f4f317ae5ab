namespace NetSim;

/// <summary>Everything that a <see cref="Solver"/> is given for one run.</summary>
public sealed class SolveContext
{
    public required Network Network { get; init; }

    /// <summary>The shift to solve, or null when everything is open.</summary>
    public Shift? Shift { get; init; }

    /// <summary>True if the user has asked for each of the network's shifts in turn.</summary>
    public bool EveryShift { get; init; }

    /// <summary>True if a report is going to be written, so that charts are worth making.</summary>
    public bool WantsCharts { get; init; }

    /// <summary>The values of the solver's <see cref="Solver.Options"/>.</summary>
    public OptionValues Options { get; init; } = OptionValues.Defaults;

    /// <summary>The units for numbers inside messages. Tables and summaries are always in SI.</summary>
    public UnitSystem Units { get; init; }

    /// <summary>
    /// Where to report progress. Report freely: the host shows progress only when a run turns out to be long.
    /// </summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <summary>How far a run has got.</summary>
/// <param name="Stage">A few words on what the solver is doing.</param>
public sealed record SolveProgress(string Stage)
{
    /// <summary>The share of the work that is done, from 0 to 1, or null where it is not known.</summary>
    public double? Fraction { get; init; }
}
