namespace NetSim.Hosting;

/// <summary>A solver that is ready to run.</summary>
public sealed class InstalledSolver : Installed
{
    /// <summary>What messages call this kind of export.</summary>
    internal const string Noun = "solver";

    internal InstalledSolver(string name, string pluginPath, Solver solver)
        : base(name, pluginPath, solver.Description, solver.Options)
    {
        Solver = solver;
        SolvesEveryShift = solver.SolvesEveryShift;
    }

    internal Solver Solver { get; }

    /// <inheritdoc cref="Solver.SolvesEveryShift"/>
    internal bool SolvesEveryShift { get; }
}
