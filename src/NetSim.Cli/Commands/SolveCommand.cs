using System.CommandLine;
using NetSim.Hosting;

namespace NetSim.Cli;

/// <summary><c>netsim solve</c>: runs one solver on a network.</summary>
internal sealed class SolveCommand(Terminal terminal) : RunCommand("solve", "Solves a network.", terminal)
{
    protected override SolverRun Solve(Workspace workspace, RunRequest request, ParseResult parsed) =>
        workspace.Run(request);
}
