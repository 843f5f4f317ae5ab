namespace NetSim.Formats;

/// <summary>
/// Reads the base of a file that is being edited: the network file that it names under <c>base</c>, and inherits values
/// from. Nothing here writes to a base.
/// </summary>
internal static class BaseDocument
{
    /// <summary>
    /// The base's document, in a form whose values can be copied into the edited file. Relative file names are
    /// rewritten to start from the edited file's folder, and numbers have their units. Null if the edited file has no
    /// base.
    /// </summary>
    /// <exception cref="InputException">The base cannot be read.</exception>
    public static DataMap? Load(DataMap own, string path, LoadOptions options)
    {
        if (PathOfBase(own, path) is not { } basePath)
        {
            return null;
        }

        var loader = new DocumentLoader(options);
        DataMap inherited;
        try
        {
            inherited = loader.Load(basePath, own.FindKeyword(DocumentKeys.Base)!.Location);
        }
        catch (InputException error)
        {
            throw new InputException(loader.Problems.Concat(error.Problems));
        }

        var withUnits = new Lazy<Dictionary<string, DataScalar>>(() => NumbersWithUnits(inherited, options));
        return DocumentScalars.Map(inherited, MakeCopyable);

        DataScalar MakeCopyable(PlacedScalar scalar)
        {
            DataScalar value = TextValues.Quote(scalar);

            // Only an .nsim file gives a number without its units.
            if (value is { Number: not null, Units: null })
            {
                return withUnits.Value.GetValueOrDefault(scalar.Path, value);
            }

            // Only a value from YAML has a line number. A file name with a line number is relative to the folder of the
            // file that holds it, so only such a name needs rewriting.
            bool isFromYaml = value.Location.Line > 0;
            return isFromYaml
                ? FileReferences.Move(value, scalar.Key, scalar.Level, value.Location.File!, path)
                : value;
        }
    }

    /// <summary>Whether a file is the base of a document, or the base of that base, and so on.</summary>
    public static bool IsInChain(string file, DataMap own, string path, LoadOptions options)
    {
        string? basePath = PathOfBase(own, path);
        for (int depth = 0; basePath is not null && depth < Limits.BaseChain; depth++)
        {
            if (SymbolicLinks.Follow(basePath) == SymbolicLinks.Follow(file))
            {
                return true;
            }

            basePath = NextBase(basePath, options);
        }

        return false;
    }

    private static string? PathOfBase(DataMap own, string path)
    {
        if (own.FindKeyword(DocumentKeys.Base)?.Value is not DataScalar { IsEmpty: false } name)
        {
            return null;
        }

        // ResolvePath takes a name as relative to the file's folder only if the location has a line number. Any line
        // will do.
        return InputFile.ResolvePath(new SourceLocation(path, Line: 1), name.Text);
    }

    /// <summary>The path of a file's own base, or null if it has none. Only a YAML file can have a base.</summary>
    private static string? NextBase(string path, LoadOptions options)
    {
        if (FileFormats.Of(path) is FileFormat.Epanet or FileFormat.Nsim)
        {
            return null;
        }

        try
        {
            byte[] bytes = InputFile.Read(path, namedAt: null, content => content.ToArray());
            return PathOfBase(YamlDocument.ReadOwnTree(bytes, path, options), path);
        }
        catch (InputException)
        {
            // The chain ends at a base that cannot be read. Loading the network reports that problem.
            return null;
        }
    }

    /// <summary>
    /// An .nsim file holds bare SI numbers. Reading the document as a network, and writing the network again, gives the
    /// numbers their units. They are returned by path, and there are none if the network has problems.
    /// </summary>
    private static Dictionary<string, DataScalar> NumbersWithUnits(DataMap document, LoadOptions options)
    {
        var numbers = new Dictionary<string, DataScalar>();
        List<Problem> problems = [];
        Network network = NetworkBinder.Read(document, problems, findings: [], options.Encoding, options.Cancellation);
        if (problems.Count == 0)
        {
            DocumentScalars.Map(NetworkBinder.Write(network), Collect);
        }

        return numbers;

        DataScalar Collect(PlacedScalar scalar)
        {
            // The text of a written number includes its unit, as in "50 mm".
            numbers[scalar.Path] = new DataScalar(scalar.Value.Text);
            return scalar.Value;
        }
    }
}
