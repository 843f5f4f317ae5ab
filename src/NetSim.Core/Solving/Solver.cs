using System.Composition;

namespace NetSim;

/// <summary>
/// The base of every solver plugin. Mark the class with <see cref="ExportSolverAttribute"/>; its importing constructor may ask for
/// a <see cref="SteadySolver"/> or any service of the host. One instance serves every run, possibly several at once.
/// </summary>
public abstract class Solver
{
    /// <summary>One line for <c>netsim solvers</c>.</summary>
    public abstract string Description { get; }

    /// <summary>Parsing, checking and help all come from these.</summary>
    public virtual IReadOnlyList<SolverOption> Options => [];

    /// <summary>Whether it takes <see cref="SolveContext.EveryShift"/>. If not, the host refuses <c>--shift all</c>.</summary>
    public virtual bool SolvesEveryShift => false;

    /// <exception cref="InputException">The solver cannot take this network or these options.</exception>
    public abstract SolverResult Solve(SolveContext context);

    /// <summary>For <c>netsim check</c>: refuses what <see cref="Solve"/> would, as far as that can be told without solving.</summary>
    /// <exception cref="InputException">The solver cannot take this network or these options.</exception>
    public virtual void Check(SolveContext context) { }

    /// <summary>Called on another thread while the network is being read, to load or compile what the solve will need.</summary>
    public virtual void WarmUp() { }
}

/// <summary>Exports a <see cref="Solver"/> to MEF under the name that <c>--solver</c> takes.</summary>
[MetadataAttribute]
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ExportSolverAttribute(string name) : ExportAttribute(name, typeof(Solver))
{
    public string Name => ContractName!;
}

/// <summary>Everything that one run is given.</summary>
public sealed class SolveContext
{
    public required Network Network { get; init; }

    /// <summary>Null when everything is open.</summary>
    public Shift? Shift { get; init; }

    /// <summary>The user has asked for each of the network's shifts in turn.</summary>
    public bool EveryShift { get; init; }

    /// <summary>A report is going to be written.</summary>
    public bool WantsCharts { get; init; }

    public OptionValues Options { get; init; } = OptionValues.Defaults;

    /// <summary>The units for numbers inside messages. Tables and summaries are always SI.</summary>
    public UnitSystem Units { get; init; }

    /// <summary>Report freely: the host shows progress only when a run turns out to be long.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}

public sealed record SolveProgress(string Stage)
{
    /// <summary>From 0 to 1, where it is known.</summary>
    public double? Fraction { get; init; }
}
