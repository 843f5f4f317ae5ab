namespace NetSim.Sizing;

/// <summary>
/// Reads the option 'catalog', which names a CSV file, a built-in catalogue, or some of the network's pipe types.
/// </summary>
internal static class CatalogOption
{
    /// <exception cref="InputException">The catalogue cannot be read, or has faulty rows.</exception>
    public static PipeCatalog Read(SolveContext context, FileReader files)
    {
        Network network = context.Network;
        DataNode? given = context.Options.Get(SizingOptions.Catalog);
        if (given is null)
        {
            return new PipeCatalog(network, network.PipeTypes.Where(type => type.Cost is not null));
        }

        string[] names = NamesIn(given);
        bool namesAPipeType = names.Any(name => network.PipeTypes.Find(name) is not null);
        if (given is DataScalar scalar && !namesAPipeType)
        {
            return BuiltInOrFile(context, scalar, files);
        }

        if (names.Length == 0)
        {
            throw Refusal(context, "needs a file, a name, or a list of pipe types.");
        }

        return new PipeCatalog(network, names.Distinct().Select(name => PricedType(context, name)));
    }

    private static string[] NamesIn(DataNode given) =>
        given switch
        {
            DataScalar scalar => scalar.Text.Split(',', StringSplitOptions.TrimEntries),
            DataList list => [.. list.Select(item => item.ToString()!)],
            _ => [],
        };

    private static PipeCatalog BuiltInOrFile(SolveContext context, DataScalar given, FileReader files)
    {
        Network network = context.Network;
        if (StandardPipes.Named(given.Text) is { } standardSizes)
        {
            return new PipeCatalog(network, standardSizes) { HasExamplePrices = true };
        }

        string path = PathOf(given);
        if (Path.HasExtension(path) || File.Exists(path))
        {
            return CatalogCsv.Read(files, path, network);
        }

        throw Refusal(
            context,
            $"'{Words.Clip(given.Text)}' is not a CSV file, a pipe type or a built-in catalogue. "
                + Words.Suggest(given.Text, StandardPipes.Names)
        );
    }

    /// <summary>
    /// A relative path that is written in a file, such as the network file, starts from that file's folder. Any other
    /// path is left as it is.
    /// </summary>
    private static string PathOf(DataScalar given)
    {
        if (given.Location is { Line: > 0, File: { } file } && File.Exists(file))
        {
            return Path.Combine(Path.GetDirectoryName(file)!, given.Text);
        }

        return given.Text;
    }

    private static PipeType PricedType(SolveContext context, string name)
    {
        ElementList<PipeType> types = context.Network.PipeTypes;
        if (types.Find(name) is not { } type)
        {
            throw Refusal(context, $"there is no pipe type '{name}'. {Words.Suggest(name, types.Ids)}");
        }

        if (type.Cost is null)
        {
            throw Refusal(context, $"the pipe type {name} has no price. Give it a 'cost'.");
        }

        return type;
    }

    private static InputException Refusal(SolveContext context, string message) =>
        new([context.Options.ProblemWith(SizingOptions.Catalog, message)]);
}
