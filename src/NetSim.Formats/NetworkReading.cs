namespace NetSim.Formats;

/// <summary>One attempt to read a network: all of its problems, and as much of the network as could be made out.</summary>
internal sealed class NetworkReading
{
    private readonly string? codePage;

    private NetworkReading(string path, byte[]? bytes, LoadOptions options)
    {
        var loader = new DocumentLoader(options);
        (Problems, Findings, codePage) = (loader.Problems, loader.Findings, options.Encoding);
        try
        {
            if (options.Encoding is { } encoding)
            {
                TextDecoder.Named(encoding);
            }

            Draft =
                FileFormats.Of(path) == FileFormat.Epanet && options.Overrides.Count == 0
                    ? bytes is null
                        ? InputFile.Read(path, null, read => loader.ReadEpanet(read, path))
                        : loader.ReadEpanet(bytes, path)
                    : NetworkBinder.Read(
                        Document = options.Overrides.Aggregate(
                            bytes is null ? loader.Load(path) : loader.Parse(bytes, path),
                            Override
                        ),
                        Problems,
                        Findings,
                        options.Encoding,
                        options.Cancellation
                    );
        }
        catch (InputException error)
        {
            Problems.AddRange(error.Problems);
        }

        // What came from an EPANET base has no place of its own.
        for (int index = 0; index < Problems.Count; index++)
        {
            Problems[index] = Problems[index].Location.File is null
                ? Problems[index] with
                {
                    Location = new SourceLocation(path, 0),
                }
                : Problems[index];
        }

        if (Problems.Count == 0)
        {
            Findings.AddRange([.. Draft!.Findings, .. InpReader.NotSimulated(Draft)]);
        }
    }

    /// <summary>Not to be solved while there are problems. Null where the file could not be read at all.</summary>
    public Network? Draft { get; }

    /// <summary>The file with its base and overrides, where it was read as a tree.</summary>
    public DataMap? Document { get; }

    public List<Problem> Problems { get; }

    public List<Finding> Findings { get; }

    public static NetworkReading OfFile(string path, LoadOptions options) => new(path, null, options);

    public static NetworkReading OfBytes(byte[] bytes, string path, LoadOptions options) => new(path, bytes, options);

    /// <summary>Reads "KEY=VALUE" from the command line.</summary>
    public static DataEntry ParseAssignment(string flag, string assignment)
    {
        var location = new SourceLocation($"{flag} {Words.Clip(assignment)}", 0);
        if (assignment.Split('=', 2) is not [{ Length: > 0 } key, string text])
        {
            throw new InputException(
                location,
                "needs a key, '=' and a value. Put the whole in quotes if it has a space."
            );
        }

        List<Problem> problems = [];
        var entry = new DataEntry(key.Trim(), YamlReader.ReadValue(text, location.File!, problems))
        {
            Location = location,
        };
        return problems.Count == 0 ? entry : throw new InputException(problems);
    }

    /// <exception cref="InputException">There are problems, which it lists file by file in the order of their lines.</exception>
    public Network Valid() =>
        Problems.Count == 0
            ? Draft!
            : throw new InputException(
                Problems
                    .Distinct()
                    .GroupBy(problem => problem.Location.File)
                    .SelectMany(file => file.OrderBy(problem => problem.Location.Line))
            );

    public LoadedNetwork Loaded() => new(Valid(), Findings, Document) { Encoding = codePage };

    private DataMap Override(DataMap document, string assignment)
    {
        try
        {
            DataEntry entry = ParseAssignment("--set", assignment);
            return entry.Key.ToLowerInvariant() is "base" or "netsim"
                ? throw new InputException(entry.Location, $"'{entry.Key}' can only be given in the file.")
                : DocumentPath.Set(document, entry.Key, entry.Value);
        }
        catch (InputException error)
        {
            Problems.AddRange(error.Problems);
            return document;
        }
    }
}
