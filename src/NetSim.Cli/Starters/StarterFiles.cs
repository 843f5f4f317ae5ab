namespace NetSim.Cli;

/// <summary>Helpers shared by <c>netsim new network</c> and <c>netsim new plugin</c>.</summary>
internal static class StarterFiles
{
    /// <summary>The text of a file of the folder Templates, which is built into the command.</summary>
    public static string ReadTemplate(string name)
    {
        using var reader = new StreamReader(typeof(StarterFiles).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>Refuses paths that exist already, so that <c>netsim new</c> never overwrites a user's work.</summary>
    /// <exception cref="InputException">Something is at one of the paths.</exception>
    public static void RequireFree(params string[] paths)
    {
        foreach (string path in paths)
        {
            if (Path.Exists(path))
            {
                throw new InputException(
                    new SourceLocation(path, 0),
                    "this is there already, and was left as it is. Choose another name."
                );
            }
        }
    }

    /// <summary>Puts a path in quotes if it has a space, for a command that the user will paste into a shell.</summary>
    public static string QuoteIfSpaced(string path) => path.Any(char.IsWhiteSpace) ? $"\"{path}\"" : path;
}
