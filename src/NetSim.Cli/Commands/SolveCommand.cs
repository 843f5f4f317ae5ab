using System.CommandLine;
using NetSim.Formats;
using NetSim.Hosting;

namespace NetSim.Cli;

internal sealed class SolveCommand(Terminal terminal) : RunCommand("solve", "Solves a network.", terminal)
{
    protected override SolverRun Run(NetSimHost host, LoadedNetwork loaded, RunRequest request, ParseResult parsed) =>
        host.Run(loaded.Network, request);
}
