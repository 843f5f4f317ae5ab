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
        : base("solvers", "Lists the solvers with their options, and the plugins that failed to load.")
    {
        (this.terminal, plugins) = (terminal, new PluginArguments(this));
        Add(json);
        SetAction(Run);
    }

    private static JsonObject AsJson(NetSimHost host) => new()
    {
        ["netsim"] = 1,
        ["solvers"] = new JsonArray([.. host.Solvers.Select(solver => new JsonObject
        {
            ["name"] = solver.Name,
            ["description"] = solver.Description,
            ["plugin"] = solver.PluginPath,
            ["options"] = new JsonArray([.. solver.Options.Select(option =>
                new JsonObject { ["name"] = option.Name, ["takes"] = option.Takes, ["default"] = option.Default, ["help"] = option.Help })]),
        })]),
        ["failures"] = new JsonArray([.. host.Failures.Select(failure => new JsonObject { ["plugin"] = failure.Path, ["reason"] = failure.Reason })]),
    };

    private int Run(ParseResult parsed)
    {
        using NetSimHost host = plugins.Host(parsed);
        if (parsed.GetValue(json))
        {
            terminal.Out.WriteLine(AsJson(host).ToJsonString(new JsonSerializerOptions { WriteIndented = true }));
            return ExitCode.Solved;
        }

        foreach (InstalledSolver solver in host.Solvers)
        {
            TextReport.Wrap(terminal.Out, $"{solver.Name}: ", solver.Description.Split(' '), " ");
            int width = solver.Options.Select(option => option.Name.Length).DefaultIfEmpty().Max();
            foreach (SolverOption option in solver.Options)
            {
                string help = $"{option.Help} ({option.Takes}{(option.Default is null ? "" : $"; default {option.Default}")})";
                TextReport.Wrap(terminal.Out, $"  {option.Name.PadRight(width)}  ", help.Split(' '), " ", new string(' ', width + 4));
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
