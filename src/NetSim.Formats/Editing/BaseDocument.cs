namespace NetSim.Formats;

/// <summary>Reads the base of a file that is being edited. Nothing here writes to a base.</summary>
internal static class BaseDocument
{
    /// <summary>
    /// What the base says, in a form whose values can be copied into the edited file: names of files start from that
    /// file's folder, and numbers have their units. Null if the file has no base.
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
            DataScalar value = scalar.Value;
            if (value is { Number: not null, Units: null })
            {
                return withUnits.Value.GetValueOrDefault(scalar.Path, value);
            }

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
            if (Identity(basePath) == Identity(file))
            {
                return true;
            }

            basePath = NextBase(basePath, options);
        }

        return false;
    }

    private static string? PathOfBase(DataMap own, string path) =>
        own.FindKeyword(DocumentKeys.Base)?.Value is DataScalar { IsEmpty: false } name
            ? InputFile.ResolvePath(new SourceLocation(path, 1), name.Text)
            : null;

    private static string? NextBase(string path, LoadOptions options)
    {
        if (FileFormats.Of(path) is FileFormat.Epanet or FileFormat.Nsim)
        {
            return null;
        }

        try
        {
            byte[] bytes = InputFile.Read(path, null, content => content.ToArray());
            return PathOfBase(YamlDocument.ReadOwnTree(bytes, path, options), path);
        }
        catch (InputException)
        {
            // The chain ends at a base that cannot be read, which is among the problems of the network.
            return null;
        }
    }

    private static string Identity(string path)
    {
        string fullPath = Path.GetFullPath(path);
        FileSystemInfo? target = File.Exists(fullPath)
            ? File.ResolveLinkTarget(fullPath, returnFinalTarget: true)
            : null;
        return target?.FullName ?? fullPath;
    }

    /// <summary>
    /// An .nsim file holds bare SI numbers. Reading it as a network and writing that gives them units.
    /// </summary>
    private static Dictionary<string, DataScalar> NumbersWithUnits(DataMap document, LoadOptions options)
    {
        var numbers = new Dictionary<string, DataScalar>();
        List<Problem> problems = [];
        Network network = NetworkBinder.Read(document, problems, [], options.Encoding, options.Cancellation);
        if (problems.Count == 0)
        {
            DocumentScalars.Map(NetworkBinder.Write(network), Collect);
        }

        return numbers;

        DataScalar Collect(PlacedScalar scalar)
        {
            // As text, a number no longer depends on the unit that only the binary format leaves out.
            numbers[scalar.Path] = new DataScalar(scalar.Value.Text);
            return scalar.Value;
        }
    }
}
