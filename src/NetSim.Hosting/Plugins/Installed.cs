namespace NetSim.Hosting;

/// <summary>Something that a plugin offers under a name, such as a solver or a law.</summary>
public abstract class Installed
{
    private protected Installed(
        string name,
        string pluginPath,
        string? description,
        IReadOnlyList<SolverOption> options
    )
    {
        Name = name;
        PluginPath = pluginPath;

        // The description and the options come from the plugin's code. They are copied once, so that listing them
        // later cannot fail.
        Description = description ?? "";
        Options = [.. options];
    }

    /// <summary>The name by which a user asks for it, in any letter case.</summary>
    public string Name { get; }

    /// <summary>The path of the assembly that it comes from.</summary>
    public string PluginPath { get; }

    /// <summary>What it does, in its author's words.</summary>
    public string Description { get; }

    /// <summary>The options that it takes.</summary>
    public IReadOnlyList<SolverOption> Options { get; }
}
