using System.Text;
using NetSim.Hosting;

namespace NetSim.Cli;

/// <summary>Writes the small commented farm of <c>netsim new network</c>.</summary>
internal static class StarterNetwork
{
    public static void Write(string name, Terminal terminal)
    {
        string path = PathFor(name);
        string template = StarterFiles.ReadTemplate("network.yaml");
        string text = template.Replace("name: Starter", $"name: {QuotedTitle(path)}", StringComparison.Ordinal);

        StarterFiles.RequireFree(path);
        FileSet.Write(new Dictionary<string, byte[]> { [path] = Encoding.UTF8.GetBytes(text) }, terminal.Cancellation);
        terminal.Print($"Wrote {path}. Solve it with: netsim solve {StarterFiles.QuoteIfSpaced(path)}");
    }

    private static string PathFor(string name)
    {
        string extension = Path.GetExtension(name).ToLowerInvariant();
        if (extension is ".yaml" or ".yml")
        {
            return name;
        }

        if (extension is ".nsim" or ".inp" || string.IsNullOrWhiteSpace(Path.GetFileName(name)))
        {
            throw new InputException($"'{name}' is no name for a YAML file. Give one such as my-farm.");
        }

        return name + ".yaml";
    }

    /// <summary>The file's name in YAML's single quotes, inside which a quote is written twice.</summary>
    private static string QuotedTitle(string path)
    {
        string fileName = Path.GetFileNameWithoutExtension(path);
        string title = string.Concat(fileName.Where(letter => !char.IsControl(letter)));
        return $"'{title.Replace("'", "''", StringComparison.Ordinal)}'";
    }
}
