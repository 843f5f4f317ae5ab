using System.CommandLine;

namespace NetSim.Cli;

/// <summary><c>netsim new</c>: writes a network or a plugin's project to start from.</summary>
internal sealed class NewCommand : Command
{
    public NewCommand(Terminal terminal)
        : base("new", "Writes a commented network, or a plugin's project, to start from.")
    {
        AddStarter("network", "Writes NAME.yaml: a small farm with comments.", StarterNetwork.Write, terminal);
        AddStarter("plugin", "Writes a C# project with a solver into the folder NAME.", StarterPlugin.Write, terminal);
    }

    private void AddStarter(string kind, string description, Action<string, Terminal> write, Terminal terminal)
    {
        var name = new Argument<string>("NAME");
        var command = new Command(kind, description) { name };
        command.SetAction(parsed => write(parsed.GetRequiredValue(name), terminal));
        Add(command);
    }
}
