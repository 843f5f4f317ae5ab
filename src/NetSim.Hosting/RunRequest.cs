using NetSim.Formats;

namespace NetSim.Hosting;

/// <summary>What to run on a network.</summary>
public sealed record RunRequest
{
    /// <summary>The study's solver if not given, and without a study "looped".</summary>
    public string? Solver { get; init; }

    public string? Study { get; init; }

    /// <summary>The study's <c>shift</c> if not given. With neither, everything is open. "all" solves each shift in turn.</summary>
    public string? Shift { get; init; }

    /// <summary>Options of the solver, which replace the study's.</summary>
    public DataMap Options { get; init; } = DataMap.Empty;

    /// <summary>The network's own display units if not given.</summary>
    public UnitSystem? Units { get; init; }

    /// <summary>Asks the solver for the pictures of an HTML report.</summary>
    public bool WantsCharts { get; init; }

    public IProgress<SolveProgress>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>A copy with one more option, typed as in a study: <c>WithOption("max_velocity", "1.5 m/s")</c>, or a list or a map in brackets.</summary>
    /// <exception cref="InputException">The brackets are not valid YAML.</exception>
    public RunRequest WithOption(string name, string value) =>
        this with
        {
            Options = Options.With(name, NetworkReading.ParseAssignment("option", $"{name}={value}").Value),
        };
}
