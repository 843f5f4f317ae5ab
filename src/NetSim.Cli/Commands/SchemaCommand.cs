using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using NetSim.Formats;
using NetSim.Hosting;

namespace NetSim.Cli;

internal sealed class SchemaCommand : Command
{
    public SchemaCommand(Terminal terminal)
        : base("schema", "Prints a JSON Schema of the network file, with which an editor completes its keys.")
    {
        var plugins = new PluginArguments(this);
        SetAction(parsed =>
        {
            using NetSimHost host = plugins.Host(parsed);
            terminal.Out.WriteLine(
                JsonSchema
                    .OfNetwork([.. host.Solvers.Select(solver => (solver.Name, solver.Options))])
                    .ToJsonString(
                        new JsonSerializerOptions
                        {
                            WriteIndented = true,
                            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                        }
                    )
            );
            return ExitCode.Solved;
        });
    }
}
