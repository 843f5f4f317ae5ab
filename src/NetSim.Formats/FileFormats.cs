namespace NetSim.Formats;

internal enum FileFormat
{
    Yaml,
    Nsim,
}

internal static class FileFormats
{
    public static FileFormat? Of(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".yaml" or ".yml" => FileFormat.Yaml,
        ".nsim" => FileFormat.Nsim,
        _ => null,
    };

    public static FileFormat ToWrite(string path) =>
        Of(path) ?? throw new InputException(new SourceLocation(path, 0), "the extension names no format that NetSim writes. Use .yaml or .nsim.");

    public static void Write(Network network, FileFormat format, Stream stream, CancellationToken cancellation)
    {
        DataMap document = NetworkBinder.Write(network);
        if (format == FileFormat.Nsim)
        {
            NsimFile.Write(document, stream, cancellation);
        }
        else
        {
            YamlWriter.Write(document, stream, cancellation);
        }
    }
}
