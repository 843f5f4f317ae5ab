using System.CommandLine;
using NetSim.Formats;
using NetSim.Hosting;
using NetSim.Reports;

namespace NetSim.Cli;

internal sealed class CheckCommand : Command
{
    private readonly NetworkArguments network;
    private readonly PluginArguments plugins;
    private readonly Terminal terminal;

    public CheckCommand(Terminal terminal)
        : base("check", "Lists every problem of a network file, without solving it.")
    {
        (this.terminal, network, plugins) = (terminal, new NetworkArguments(this), new PluginArguments(this));
        SetAction(Run);
    }

    private static string Contents(Network network)
    {
        long outlets =
            network.Nodes.Count(node => node is Junction { Outlet: not null })
            + network.Irrigators.Sum(irrigator =>
                irrigator switch
                {
                    Block block => network.Site.PlanOf(block).Outlets,
                    _ => ((Lateral)irrigator).Design.OutletsOfRow(0, 1),
                }
            );
        return string.Join(
            ", ",
            Words.Count(network.Nodes.Count, "node"),
            Words.Count(network.Links.Count, "link"),
            Words.Count(network.Irrigators.Count(irrigator => irrigator is Block), "block"),
            Words.Count(network.Irrigators.Count(irrigator => irrigator is Lateral), "lateral"),
            Words.Count(outlets, "outlet")
        );
    }

    private int Run(ParseResult parsed)
    {
        NetworkReading reading;
        Network valid;
        using (NetSimHost host = plugins.Host(parsed))
        using (new ProgressLine(terminal, $"reading {network.Path(parsed)}"))
        {
            reading = network.Read(parsed, terminal);
            if (reading.Draft is { } draft)
            {
                host.CheckPluginUse(draft, reading.Problems, reading.Findings);
            }

            valid = reading.Valid();
            reading.Findings.AddRange(NetworkAdvice.ZonesWithoutSource(valid));
        }

        terminal.Out.WriteLine(Cells.Printable($"{network.Path(parsed)} is valid: {Contents(valid)}."));
        TextReport.WriteFindings(terminal.Out, reading.Findings, full: true);
        return ExitCode.Solved;
    }
}
