namespace NetSim;

/// <summary>Steady states for other solvers and for programs. Import it through MEF, or get it from the host.</summary>
public abstract class SteadySolver
{
    internal SteadySolver() { }

    /// <summary>Does once the work that depends only on how the network is joined.</summary>
    public abstract SteadySession Prepare(Network network, SteadyOptions options);

    public SteadySession Prepare(Network network) => Prepare(network, new SteadyOptions());
}

public sealed record SteadyOptions
{
    /// <summary>The most by which a link, or a whole lateral, may miss its loss law, m.</summary>
    public double HeadTolerance { get; init; } = 1e-6;

    /// <summary>The most by which a node may miss continuity, or a lateral's outlets their laws, m³/s.</summary>
    public double FlowTolerance { get; init; } = 1e-9;

    public int MaxIterations { get; init; } = 400;

    /// <summary>0 for every core. The result is the same to the last bit with any number.</summary>
    public int Threads { get; init; }

    public IProgress<SolveProgress>? Progress { get; init; }
}

/// <summary>
/// One prepared network, to solve again and again from the last solution. Changes last until they are changed again, and never
/// touch the <see cref="NetSim.Network"/>. A session is for one thread at a time; prepare one for each.
/// </summary>
public abstract class SteadySession
{
    internal SteadySession() { }

    /// <summary>Opens only what the shift runs, or everything for null.</summary>
    public abstract void SetShift(Shift? shift);

    /// <summary>Puts a changed copy in the place of the link with its id: another diameter, setting, speed or mode.</summary>
    /// <exception cref="ArgumentException">Its kind or its ends differ.</exception>
    /// <exception cref="InputException">A value is not valid.</exception>
    public abstract void Change(Link link);

    /// <summary>Puts a changed copy in the place of the node with its id: another demand, head or level.</summary>
    /// <exception cref="ArgumentException">Its kind, elevation or outlet differs.</exception>
    /// <exception cref="InputException">A value is not valid.</exception>
    public abstract void Change(Node node);

    /// <summary>The state can be read until this session is changed or solved again.</summary>
    public abstract SteadyState Solve(CancellationToken cancellation = default);
}
