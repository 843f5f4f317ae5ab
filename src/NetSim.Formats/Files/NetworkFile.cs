using System.Text;

namespace NetSim.Formats;

/// <summary>
/// Reads and writes network files. The extension gives the format: <c>.yaml</c>, <c>.nsim</c> or EPANET's <c>.inp</c>.
/// </summary>
public static class NetworkFile
{
    /// <summary>The file name that messages give for YAML that was passed as a string.</summary>
    private const string NameOfParsedText = "network.yaml";

    /// <summary>Reads and checks a network file.</summary>
    /// <exception cref="InputException">
    /// The file cannot be used. The exception lists every problem, with its line.
    /// </exception>
    public static Network Load(string path) => Open(path, new LoadOptions()).Network;

    /// <summary>Reads and checks a network file with the given options, and keeps the findings about it.</summary>
    /// <inheritdoc cref="Load"/>
    public static LoadedNetwork Open(string path, LoadOptions options) =>
        NetworkReading.OfFile(path, options).ToLoadedNetwork();

    /// <summary>Reads and checks YAML text. A <c>base</c> in the text is found from the current folder.</summary>
    /// <inheritdoc cref="Load"/>
    public static Network Parse(string yaml)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(yaml);
        return NetworkReading.OfBytes(bytes, NameOfParsedText, new LoadOptions()).RequireValid();
    }

    /// <summary>Writes a network file. An existing file is either replaced whole or left as it was.</summary>
    /// <returns>
    /// For an EPANET file, findings about the parts of the network that were substituted, renamed or left out. For the
    /// other formats, an empty list.
    /// </returns>
    /// <exception cref="InputException">
    /// The extension is unknown, the format cannot express the network, or the file cannot be written.
    /// </exception>
    public static IReadOnlyList<Finding> Save(Network network, string path, CancellationToken cancellation = default)
    {
        FileFormat format = FileFormats.ToWrite(path);
        IReadOnlyList<Finding> findings = [];
        using var files = new OutputFiles(cancellation);
        files.Write(path, stream => findings = FileFormats.Write(network, format, stream, cancellation));
        files.Commit();
        return findings;
    }

    /// <summary>The text that <see cref="Save"/> would write to a <c>.yaml</c> file.</summary>
    public static string ToYaml(Network network)
    {
        using var stream = new MemoryStream();
        FileFormats.Write(network, FileFormat.Yaml, stream, CancellationToken.None);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
