using System.CommandLine;
using NetSim.Hosting;
using NetSim.Reports;

namespace NetSim.Cli;

/// <summary><c>netsim check</c>: lists every problem of a network file, or says what the valid network holds.</summary>
internal sealed class CheckCommand : Command
{
    private readonly NetworkArguments network = new();
    private readonly PluginArguments plugins = new();
    private readonly Terminal terminal;

    public CheckCommand(Terminal terminal)
        : base("check", "Lists every problem of a network file, without solving it.")
    {
        this.terminal = terminal;
        network.AddTo(this);
        plugins.AddWithSteadyTo(this);
        SetAction(Run);
    }

    private static string DescribeContents(Network network) =>
        string.Join(
            ", ",
            Words.Count(network.Nodes.Count, "node"),
            Words.Count(network.Links.Count, "link"),
            Words.Count(network.Irrigators.OfType<Block>().Count(), "block"),
            Words.Count(network.Irrigators.OfType<Lateral>().Count(), "lateral"),
            Words.Count(CountOutlets(network), "outlet")
        );

    private static long CountOutlets(Network network)
    {
        long outlets = network.Nodes.Count(node => node is Junction { Outlet: not null });
        foreach (Irrigator irrigator in network.Irrigators)
        {
            outlets += network.Site.PlanOf(irrigator).Outlets;
        }

        return outlets;
    }

    private int Run(ParseResult parsed)
    {
        Workspace workspace;
        CheckResult check;
        using (NetSimHost host = plugins.CreateHost(parsed))
        using (ProgressLine.Start(terminal, $"reading {network.Path(parsed)}"))
        {
            workspace = network.Open(parsed, host, terminal);
            check = workspace.Check();
        }

        if (check.Problems.Count > 0)
        {
            throw new InputException(check.Problems);
        }

        terminal.Print($"{workspace.Path} is valid: {DescribeContents(workspace.RequireNetwork())}.");
        ConsoleText.WriteFindings(check.Findings, terminal.Out);
        return ExitCode.Success;
    }
}
