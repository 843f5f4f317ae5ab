namespace NetSim.Hosting;

/// <summary>A plugin, or one of its solvers or laws, that cannot be used.</summary>
public sealed class PluginFailure
{
    internal PluginFailure(string path, string reason) => (Path, Reason) = (path, reason);

    public string Path { get; }

    public string Reason { get; }
}

/// <summary>Something that a plugin offers under a name.</summary>
public abstract class Installed
{
    private protected Installed(
        string name,
        string pluginPath,
        string description,
        IReadOnlyList<SolverOption> options
    ) => (Name, PluginPath, Description, Options) = (name, pluginPath, description ?? "", [.. options]);

    public string Name { get; }

    public string PluginPath { get; }

    public string Description { get; }

    public IReadOnlyList<SolverOption> Options { get; }
}

/// <summary>A solver that is ready to run.</summary>
public sealed class InstalledSolver : Installed
{
    internal InstalledSolver(string name, string pluginPath, Solver solver)
        : base(name, pluginPath, solver.Description, solver.Options) =>
        (Solver, SolvesEveryShift) = (solver, solver.SolvesEveryShift);

    internal Solver Solver { get; }

    internal bool SolvesEveryShift { get; }
}

/// <summary>A friction law or an outlet law that a network may name.</summary>
public sealed class InstalledLaw : Installed
{
    internal InstalledLaw(string name, string pluginPath, CustomLaw law)
        : base(name, pluginPath, law.Description, law.Options) =>
        Law = law is CustomFrictionLaw or CustomOutletLaw
            ? law
            : throw new NotSupportedException("Derive it from CustomFrictionLaw or CustomOutletLaw.");

    internal CustomLaw Law { get; }
}

/// <summary>A solver or a law threw an exception, which is a fault of its plugin and not of the input.</summary>
public sealed class PluginFailedException : Exception
{
    internal PluginFailedException(string kind, Installed part, Exception cause)
        : base($"The {kind} '{part.Name}' ({part.PluginPath}) failed: {cause.GetBaseException().Message}", cause) { }

    internal static bool IsFault(Exception error) =>
        error is not (InputException or OutOfMemoryException or PluginFailedException);

    internal static T Guard<T>(string kind, Installed part, Func<T> call, CancellationToken cancellation = default)
    {
        try
        {
            return call();
        }
        catch (Exception error)
            when (IsFault(error) && !(error is OperationCanceledException && cancellation.IsCancellationRequested))
        {
            throw new PluginFailedException(kind, part, error);
        }
    }
}
