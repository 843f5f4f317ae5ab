using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using NetSim.Hosting;
using NetSim.Reports;

namespace NetSim.Cli;

/// <summary><c>netsim solvers</c>: lists what the plugins offer, as text or as JSON.</summary>
internal sealed class SolversCommand : Command
{
    private const int JsonFormatVersion = 1;

    private readonly Option<bool> json = new("--json") { Description = "Prints the list as JSON." };
    private readonly PluginArguments plugins = new();
    private readonly Terminal terminal;

    public SolversCommand(Terminal terminal)
        : base(
            "solvers",
            "Lists the solvers and plugins' laws with their options, and the plugins that failed to load."
        )
    {
        this.terminal = terminal;
        plugins.AddTo(this);
        Add(json);
        SetAction(Run);
    }

    private static JsonObject ToJson(Installed solverOrLaw) =>
        new()
        {
            ["name"] = solverOrLaw.Name,
            ["description"] = solverOrLaw.Description,
            ["plugin"] = solverOrLaw.PluginPath,
            ["options"] = new JsonArray([.. solverOrLaw.Options.Select(ToJson)]),
        };

    private static JsonObject ToJson(SolverOption option) =>
        new()
        {
            ["name"] = option.Name,
            ["takes"] = option.Takes,
            ["default"] = option.Default,
            ["help"] = option.Help,
        };

    private static JsonObject ToJson(PluginFailure failure) =>
        new() { ["plugin"] = failure.Path, ["reason"] = failure.Reason };

    private int Run(ParseResult parsed)
    {
        using NetSimHost host = plugins.CreateHost(parsed);
        if (parsed.GetValue(json))
        {
            PrintJson(host);
        }
        else
        {
            PrintText(host);
        }

        return ExitCode.Success;
    }

    private void PrintJson(NetSimHost host)
    {
        var list = new JsonObject
        {
            ["netsim"] = JsonFormatVersion,
            ["solvers"] = new JsonArray([.. host.Solvers.Select(ToJson)]),
            ["laws"] = new JsonArray([.. host.Laws.Select(ToJson)]),
            ["failures"] = new JsonArray([.. host.Failures.Select(ToJson)]),
        };
        terminal.Out.WriteLine(list.ToJsonString(new JsonSerializerOptions { WriteIndented = true }));
    }

    private void PrintText(NetSimHost host)
    {
        foreach (InstalledSolver solver in host.Solvers)
        {
            PrintHelp(solver.Name, solver);
        }

        foreach (InstalledLaw law in host.Laws)
        {
            PrintHelp($"{law.Name} (a law)", law);
        }

        foreach (PluginFailure failure in host.Failures)
        {
            terminal.Print($"Failed: {failure.Path}: {failure.Reason}");
        }
    }

    private void PrintHelp(string title, Installed solverOrLaw)
    {
        ConsoleText.WriteHelp(title, solverOrLaw.Description, solverOrLaw.Options, terminal.Out);
        terminal.Out.WriteLine();
    }
}
