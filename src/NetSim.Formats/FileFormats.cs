namespace NetSim.Formats;

internal enum FileFormat
{
    Yaml,
    Nsim,
    Epanet,
}

internal static class FileFormats
{
    public static FileFormat? Of(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".yaml" or ".yml" => FileFormat.Yaml,
            ".nsim" => FileFormat.Nsim,
            ".inp" => FileFormat.Epanet,
            _ => null,
        };

    public static FileFormat ToWrite(string path) =>
        Of(path)
        ?? throw new InputException(
            new SourceLocation(path, 0),
            "the extension names no format that NetSim writes. Use .yaml, .nsim or .inp."
        );

    /// <summary>Returns what the user should know about how the network had to be expressed.</summary>
    public static IReadOnlyList<Finding> Write(
        Network network,
        FileFormat format,
        Stream stream,
        CancellationToken cancellation
    )
    {
        if (format == FileFormat.Epanet)
        {
            return InpWriter.Write(network, stream, cancellation);
        }

        DataMap document = NetworkBinder.Write(network);
        if (format == FileFormat.Nsim)
        {
            NsimFile.Write(document, stream, cancellation);
        }
        else
        {
            YamlWriter.Write(document, stream, cancellation);
        }

        return [];
    }
}
