using static System.FormattableString;

namespace NetSim.Sizing;

/// <summary>The sizes on sale, from the narrowest up.</summary>
internal sealed class Catalog
{
    private const string Bore = "inner_diameter_mm";
    private const string Price = "cost_per_m";

    private static readonly string[] RatingUnits = ["bar", "kpa", "m", "psi"];
    private static readonly string[] RatingWords = ["rating", "pressure", "pn"];

    private readonly Network network;
    private readonly HashSet<string> ids;
    private readonly Dictionary<(PipeType Size, PipeType Friction), PipeType> variants = [];

    public Catalog(Network network, IEnumerable<PipeType> sizes) =>
        (this.network, ids, Sizes) = (
            network,
            [.. network.PipeTypes.Ids],
            [
                .. sizes
                    .OrderBy(size => size.Diameter)
                    .ThenBy(size => size.Rating ?? double.MaxValue)
                    .ThenByDescending(size => size.Cost),
            ]
        );

    public PipeType[] Sizes { get; }

    public bool HasExamplePrices { get; private init; }

    /// <exception cref="InputException">It cannot be read, or has faulty rows.</exception>
    public static Catalog Read(SolveContext context, FileReader files)
    {
        (Network network, DataNode? given) = (context.Network, context.Options.Get(SizingOptions.Catalog));
        string[] names = given switch
        {
            DataScalar scalar => scalar.Text.Split(',', StringSplitOptions.TrimEntries),
            DataList list => [.. list.Select(item => item.ToString()!)],
            _ => [],
        };
        if (given is null)
        {
            return new Catalog(network, network.PipeTypes.Where(type => type.Cost is not null));
        }

        if (given is DataScalar { Text: var text } && !names.Any(name => network.PipeTypes.Find(name) is not null))
        {
            // A path in a file is relative to that file.
            string path =
                given.Location is { Line: > 0, File: { } file } && File.Exists(file)
                    ? Path.Combine(Path.GetDirectoryName(file)!, text)
                    : text;
            return StandardPipes.Named(text) is { } standard
                    ? new Catalog(network, standard) { HasExamplePrices = true }
                : Path.HasExtension(path) || File.Exists(path)
                    ? new Catalog(network, FromCsv(files.ReadCsv(path, Bore, Price), path, network.Settings.Friction))
                : throw Refusal(
                    $"'{Words.Clip(text)}' is not a CSV file, a pipe type or a built-in catalogue. {Words.Suggest(text, StandardPipes.Names)}"
                );
        }

        return names.Length == 0
            ? throw Refusal("needs a file, a name, or a list of pipe types.")
            : new Catalog(
                network,
                [
                    .. names
                        .Distinct()
                        .Select(name =>
                            network.PipeTypes.Find(name) switch
                            {
                                null => throw Refusal(
                                    $"there is no pipe type '{name}'. {Words.Suggest(name, network.PipeTypes.Ids)}"
                                ),
                                { Cost: null } => throw Refusal(
                                    $"the pipe type {name} has no price. Give it a 'cost'."
                                ),
                                var type => type,
                            }
                        ),
                ]
            );

        InputException Refusal(string message) => new([context.Options.ProblemWith(SizingOptions.Catalog, message)]);
    }

    /// <summary>A size as a type for the network. One with no roughness of its own keeps that of the pipe that it replaces.</summary>
    public PipeType TypeOf(PipeType size, PipeType replaced)
    {
        if (ReferenceEquals(network.PipeTypes.Find(size.Id), size))
        {
            return size;
        }

        PipeType friction =
            (size.Roughness ?? size.HazenWilliamsC ?? size.ManningN ?? size.ScobeyKs) is null
                ? replaced with
                {
                    Id = "",
                    Diameter = 0,
                    Cost = null,
                    Rating = null,
                    WaveSpeed = null,
                    Wall = null,
                    Data = DataMap.Empty,
                }
            : replaced.Law is null ? size
            : size with { Law = replaced.Law, Friction = null };
        if (!variants.TryGetValue((size, friction), out PipeType? type))
        {
            PipeType made = friction with
            {
                Id = size.Id,
                Diameter = size.Diameter,
                Cost = size.Cost,
                Rating = size.Rating,
            };
            string id = Enumerable
                .Range(1, int.MaxValue)
                .Select(copy => copy == 1 ? size.Id : Invariant($"{size.Id}-{copy}"))
                .First(ids.Add);
            type = variants[(size, friction)] =
                network.PipeTypes.Find(size.Id) is { } own && own with { Data = made.Data } == made
                    ? own
                    : made with
                    {
                        Id = id,
                    };
        }

        return type;
    }

    private static PipeType[] FromCsv(CsvTable table, string path, FrictionLaw law)
    {
        // A rating that went unread would let a pipe burst.
        if (
            table.Columns.FirstOrDefault(column =>
                RatingWords.Any(word => column.Contains(word, StringComparison.Ordinal))
                && !RatingUnits.Any(unit => column == "rating" + unit)
            ) is
            { } unread
        )
        {
            throw new InputException(
                new SourceLocation(path, 0),
                $"the column '{unread}' looks like a pressure rating. Name it with its unit: {string.Join(", ", RatingUnits.Select(unit => "rating_" + unit))}."
            );
        }

        PipeType[] sizes =
        [
            .. Enumerable
                .Range(0, table.RowCount)
                .Select(row =>
                {
                    (double bore, double price, double roughness) = (
                        table.RequiredNumber(row, Bore),
                        table.RequiredNumber(row, Price),
                        table.Number(row, "roughness")
                    );
                    double rating = RatingUnits
                        .Select(unit => table.Number(row, "rating_" + unit) * Si.From(1, unit))
                        .Aggregate(double.MinNumber);
                    (double least, double most, string meaning) = law switch
                    {
                        FrictionLaw.HazenWilliams => (20, 200, "Hazen-Williams' C"),
                        FrictionLaw.Manning => (0.004, 0.1, "Manning's n"),
                        FrictionLaw.Scobey => (0.1, 2, "Scobey's Ks"),
                        _ => (0, Math.Min(bore / 4, 20), "a height in mm, for Darcy-Weisbach"),
                    };
                    Check(!(bore is < 4 or > 20_000), Bore, "must be from 4 to 20,000. It is in millimetres.");
                    Check(!(price < 0), Price, "must not be negative.");
                    Check(
                        !(roughness < least || roughness > most),
                        "roughness",
                        Invariant($"must be from {least} to {most}: in this network it is {meaning}.")
                    );
                    Check(!(rating <= 0), "rating", "must be more than zero.");
                    var size = new PipeType
                    {
                        Id = table.Text(row, "name") is { Length: > 0 } name
                            ? name
                            : Invariant($"d{bore}").Replace('.', '_'),
                        Diameter = bore / 1000,
                        Cost = price,
                        Rating = double.IsNaN(rating) ? null : rating,
                    };
                    return double.IsNaN(roughness)
                        ? size
                        : law switch
                        {
                            FrictionLaw.HazenWilliams => size with { HazenWilliamsC = roughness },
                            FrictionLaw.Manning => size with { ManningN = roughness },
                            FrictionLaw.Scobey => size with { ScobeyKs = roughness },
                            _ => size with { Roughness = roughness / 1000 },
                        };

                    void Check(bool holds, string column, string message)
                    {
                        if (!holds)
                        {
                            table.Fail(row, column, message);
                        }
                    }
                }),
        ];
        table.ThrowIfProblems();
        return sizes.Length > 0
            ? sizes
            : throw new InputException(
                new SourceLocation(path, 0),
                "has no rows under its header. Add a row for each size on sale."
            );
    }
}
