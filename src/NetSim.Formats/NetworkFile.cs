using System.Text;

namespace NetSim.Formats;

public sealed record LoadOptions
{
    /// <summary>Overrides as <c>--set</c> takes them: "blocks.north.layout=C2OD".</summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>The code page of text that is not Unicode, such as "windows-1251". It is inferred if not given.</summary>
    public string? Encoding { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <summary>A network, and what a user should know about how it was read.</summary>
public sealed class LoadedNetwork
{
    private readonly Lazy<DataMap> document;

    internal LoadedNetwork(Network network, IReadOnlyList<Finding> findings, DataMap? document = null) =>
        (Network, Findings, this.document) = (network, findings, new(() => document ?? NetworkBinder.Write(network)));

    public Network Network { get; }

    public IReadOnlyList<Finding> Findings { get; }

    internal string? Encoding { get; init; }

    /// <summary>The network with values set at paths of its file. A path that leads nowhere is a problem marked as an unknown key.</summary>
    internal Network With(IEnumerable<DataEntry> changes, CancellationToken cancellation)
    {
        DataMap changed = document.Value;
        try
        {
            changed = changes.Aggregate(changed, (tree, change) => DocumentPath.Set(tree, change.Key, change.Value));
        }
        catch (InputException error)
        {
            throw new InputException(error.Problems.Select(problem => problem with { IsUnknownKey = true }));
        }

        List<Problem> problems = [];
        Network network = NetworkBinder.Read(changed, problems, [], Encoding, cancellation);
        return problems.Count == 0 ? network : throw new InputException(problems);
    }
}

/// <summary>Reads and writes network files. The extension gives the format: <c>.yaml</c>, <c>.nsim</c> or EPANET's <c>.inp</c>.</summary>
public static class NetworkFile
{
    /// <exception cref="InputException">The file cannot be used. The exception lists every problem, with its line.</exception>
    public static Network Load(string path) => Open(path, new LoadOptions()).Network;

    /// <inheritdoc cref="Load"/>
    public static LoadedNetwork Open(string path, LoadOptions options) => NetworkReading.OfFile(path, options).Loaded();

    /// <summary>Reads YAML text. A <c>base</c> in it is found from the current folder.</summary>
    /// <inheritdoc cref="Load"/>
    public static Network Parse(string yaml) =>
        NetworkReading.OfBytes(Encoding.UTF8.GetBytes(yaml), "network.yaml", new LoadOptions()).Valid();

    /// <summary>Replaces the file whole, or leaves it as it was. The findings say where an EPANET file needed an equivalent.</summary>
    /// <exception cref="InputException">The extension is unknown, the format cannot express the network, or the file cannot be written.</exception>
    public static IReadOnlyList<Finding> Save(Network network, string path, CancellationToken cancellation = default)
    {
        FileFormat format = FileFormats.ToWrite(path);
        using var files = new OutputFiles(cancellation);
        IReadOnlyList<Finding> findings = [];
        files.Write(path, stream => findings = FileFormats.Write(network, format, stream, cancellation));
        files.Commit();
        return findings;
    }

    public static string ToYaml(Network network)
    {
        using var stream = new MemoryStream();
        FileFormats.Write(network, FileFormat.Yaml, stream, CancellationToken.None);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
