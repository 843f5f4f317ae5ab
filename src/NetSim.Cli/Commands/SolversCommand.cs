using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using NetSim.Hosting;
using NetSim.Reports;

namespace NetSim.Cli;

internal sealed class SolversCommand : Command
{
    private readonly Option<bool> json = new("--json") { Description = "Prints the list as JSON." };
    private readonly PluginArguments plugins;
    private readonly Terminal terminal;

    public SolversCommand(Terminal terminal)
        : base(
            "solvers",
            "Lists the solvers and plugins' laws with their options, and the plugins that failed to load."
        )
    {
        (this.terminal, plugins) = (terminal, new PluginArguments(this));
        Add(json);
        SetAction(Run);
    }

    private static JsonObject AsJson(NetSimHost host) =>
        new()
        {
            ["netsim"] = 1,
            ["solvers"] = new JsonArray([.. host.Solvers.Select(AsJson)]),
            ["laws"] = new JsonArray([.. host.Laws.Select(AsJson)]),
            ["failures"] = new JsonArray([
                .. host.Failures.Select(failure => new JsonObject
                {
                    ["plugin"] = failure.Path,
                    ["reason"] = failure.Reason,
                }),
            ]),
        };

    private static JsonObject AsJson(Installed part) =>
        new()
        {
            ["name"] = part.Name,
            ["description"] = part.Description,
            ["plugin"] = part.PluginPath,
            ["options"] = new JsonArray([
                .. part.Options.Select(option => new JsonObject
                {
                    ["name"] = option.Name,
                    ["takes"] = option.Takes,
                    ["default"] = option.Default,
                    ["help"] = option.Help,
                }),
            ]),
        };

    private int Run(ParseResult parsed)
    {
        using NetSimHost host = plugins.Host(parsed);
        if (parsed.GetValue(json))
        {
            terminal.Out.WriteLine(AsJson(host).ToJsonString(new JsonSerializerOptions { WriteIndented = true }));
            return ExitCode.Solved;
        }

        foreach (Installed solver in host.Solvers.Concat<Installed>(host.Laws))
        {
            TextReport.Wrap(
                terminal.Out,
                $"{solver.Name}{(solver is InstalledLaw ? " (a law)" : "")}: ",
                solver.Description.Split(' '),
                " "
            );
            int width = solver.Options.Select(option => option.Name.Length).DefaultIfEmpty().Max();
            foreach (SolverOption option in solver.Options)
            {
                string help =
                    $"{option.Help} ({option.Takes}{(option.Default is null ? "" : $"; default {option.Default}")})";
                TextReport.Wrap(
                    terminal.Out,
                    $"  {option.Name.PadRight(width)}  ",
                    help.Split(' '),
                    " ",
                    new string(' ', width + 4)
                );
            }

            terminal.Out.WriteLine();
        }

        foreach (PluginFailure failure in host.Failures)
        {
            terminal.Out.WriteLine(Cells.Printable($"Failed: {failure.Path}: {failure.Reason}"));
        }

        return ExitCode.Solved;
    }
}
