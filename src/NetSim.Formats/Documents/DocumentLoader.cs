namespace NetSim.Formats;

/// <summary>Reads a network file of any format, and the chain of bases under it, into one document tree.</summary>
internal sealed class DocumentLoader(LoadOptions options)
{
    private readonly List<string> chain = [];

    public List<Problem> Problems { get; } = [];

    public List<Finding> Findings { get; } = [];

    /// <summary>An EPANET file has a reader of its own, which needs no tree unless something is to be laid over the network.</summary>
    public Network ReadEpanet(ReadOnlyMemory<byte> bytes, string path) =>
        InpReader.Read(
            TextDecoder.ToUtf8(bytes, path, options.Encoding, Findings),
            path,
            Problems,
            options.Cancellation
        );

    public DataMap Load(string path, SourceLocation? namedAt = null) => InputFile.Read(path, namedAt, bytes =>
        {
            string identity = File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName
                ?? Path.GetFullPath(path);
            if (chain.Contains(identity) || chain.Count >= Limits.BaseChain)
            {
                string files = string.Join(" -> ", chain.Append(identity).Select(Path.GetFileName).TakeLast(8));
                throw new InputException(
                    namedAt.GetValueOrDefault(),
                    chain.Contains(identity)
                        ? $"base: these files form a cycle: {files}. Take out one of the 'base' lines."
                        : $"base: the chain of files is past the limit of {Limits.BaseChain}, or is a cycle: {files}. Shorten it with 'netsim convert'."
                );
            }

            chain.Add(identity);
            return Parse(bytes, path);
        });

    public DataMap Parse(ReadOnlyMemory<byte> bytes, string path)
    {
        if (FileFormats.Of(path) == FileFormat.Epanet)
        {
            int before = Problems.Count;
            Network imported = ReadEpanet(bytes, path);
            return Problems.Count == before ? NetworkBinder.Write(imported) : throw new InputException([]);
        }

        bool isBinary = NsimFile.HasSignature(bytes.Span) || FileFormats.Of(path) == FileFormat.Nsim;
        DataNode root = isBinary
            ? NsimFile.Read(bytes, path, options.Cancellation)
            : YamlReader.Read(
                TextDecoder.ToUtf8(bytes, path, options.Encoding, Findings).Span,
                path,
                Problems,
                options.Cancellation
            );
        if (root is not DataMap document)
        {
            throw new InputException(
                root.Location,
                root is DataScalar { IsEmpty: true }
                    ? "the file is empty. A network file starts with 'netsim: 1'."
                    : "this is not a network file, which starts with 'netsim: 1' and has sections such as 'junctions:' and 'pipes:'."
            );
        }

        CheckVersion(document);
        if (isBinary || document.FindKeyword("base") is not { } basis)
        {
            return document;
        }

        if (!ScalarParser.TryText(basis.Value, out string name, out string? error))
        {
            throw new InputException(basis.Location, $"base: {error}");
        }

        DataMap under = Load(InputFile.Beside(basis.Location, name), basis.Location);
        return DocumentMerge.Merge(
            under,
            new DataMap(document.Where(entry => !ReferenceEquals(entry, basis))) { Location = document.Location },
            Problems
        );
    }

    private void CheckVersion(DataMap document)
    {
        DataEntry? given = document.FindKeyword("netsim");
        if (given is null || !ScalarParser.TryInteger(given.Value, out int version, out _) || version < 1)
        {
            Problems.Add(
                new Problem
                {
                    Location = given?.Location ?? document.Location,
                    Message = "the format version is missing or not valid. Start the file with 'netsim: 1'.",
                }
            );
        }
        else if (version > NetworkSchema.Version)
        {
            throw new InputException(given.Location, NetworkSchema.Newer(version));
        }
    }
}
