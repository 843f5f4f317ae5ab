namespace NetSim.Formats;

/// <summary>The formats in which a network can be read and written.</summary>
internal enum FileFormat
{
    Yaml,

    /// <summary>NetSim's binary format, which has the same keys as the YAML.</summary>
    Nsim,

    /// <summary>EPANET's <c>.inp</c> text.</summary>
    Epanet,
}

/// <summary>Tells a file's format from its extension, and writes a network in any of the formats.</summary>
internal static class FileFormats
{
    /// <summary>The format that the extension names, or null for an unknown extension.</summary>
    public static FileFormat? Of(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".yaml" or ".yml" => FileFormat.Yaml,
            ".nsim" => FileFormat.Nsim,
            ".inp" => FileFormat.Epanet,
            _ => null,
        };

    /// <summary>The format in which to write a file.</summary>
    /// <exception cref="InputException">The extension is unknown.</exception>
    public static FileFormat ToWrite(string path)
    {
        if (Of(path) is not FileFormat format)
        {
            throw new InputException(
                new SourceLocation(path, 0),
                "the extension names no format that NetSim writes. Use .yaml, .nsim or .inp."
            );
        }

        return format;
    }

    /// <summary>Writes a network to a stream.</summary>
    /// <returns>
    /// Findings about the parts of the network that were substituted, renamed or left out. Only the EPANET format gives
    /// any.
    /// </returns>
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
