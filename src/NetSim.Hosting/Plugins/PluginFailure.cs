namespace NetSim.Hosting;

/// <summary>A plugin, or one of its solvers or laws, that cannot be used.</summary>
public sealed class PluginFailure
{
    internal PluginFailure(string path, string reason)
    {
        Path = path;
        Reason = reason;
    }

    /// <summary>The path of the plugin's assembly, or of a folder in which no plugin could be found.</summary>
    public string Path { get; }

    /// <summary>What is wrong, in full sentences for the user.</summary>
    public string Reason { get; }
}
