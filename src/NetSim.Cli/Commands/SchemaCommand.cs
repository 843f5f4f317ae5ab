using System.CommandLine;
using NetSim.Hosting;

namespace NetSim.Cli;

/// <summary><c>netsim schema</c>: prints the JSON Schema of the network file.</summary>
internal sealed class SchemaCommand : Command
{
    private readonly PluginArguments plugins = new();
    private readonly Terminal terminal;

    public SchemaCommand(Terminal terminal)
        : base("schema", "Prints a JSON Schema of the network file, with which an editor completes its keys.")
    {
        this.terminal = terminal;
        plugins.AddTo(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        using NetSimHost host = plugins.CreateHost(parsed);
        terminal.Out.WriteLine(NetworkFileSchema.ToJson(host));
        return ExitCode.Success;
    }
}
