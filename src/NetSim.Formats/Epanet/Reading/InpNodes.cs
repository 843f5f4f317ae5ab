namespace NetSim.Formats;

/// <summary>Reads junctions, reservoirs and tanks, with their demands, emitters and coordinates.</summary>
internal sealed class InpNodes
{
    public static readonly string[] Sections = ["JUNCTIONS", "RESERVOIRS", "TANKS"];

    private readonly InpSource source;
    private readonly InpOptions options;
    private readonly double defaultFactor;
    private readonly Dictionary<int, List<object[]>> categories = [];
    private PlanPoint?[]? positions;
    private string?[]? outlets;

    /// <summary>Reads the ids alone, which the links need too.</summary>
    public InpNodes(InpSource source)
    {
        (this.source, options, (Ids, Pieces)) = (source, source.Options, source.Index(Sections));
        defaultFactor = source.Tables.Factor(options.DefaultPattern) ?? 1;
        Nodes = LargeArray.Of<Node>(Ids.Count);
    }

    public IdIndex Ids { get; }

    public List<InpPiece> Pieces { get; }

    public Node[] Nodes { get; }

    public List<OutletType> OutletTypes { get; } = [];

    /// <summary>What other sections say about the nodes, which must be known before they are made.</summary>
    public void ReadAttributes()
    {
        ReadEmitters();
        ReadCoordinates();
        ReadCategories();
    }

    public void Read(InpPiece piece)
    {
        (int node, bool areJunctions) = (piece.First, piece.Block.Section == Sections[0]);
        for (var line = new InpLine([piece.Block], source.Problems); line.Next(); node++)
        {
            Nodes[node] = areJunctions
                ? ReadJunction(line, node)
                : ReadStore(line) with
                {
                    Id = Ids[node],
                    Position = positions?[node],
                };
        }
    }

    private Junction ReadJunction(InpLine line, int node)
    {
        // Most junctions have one demand on the default pattern, which the writer can work back from the demand at time zero.
        double demand = line.Value(2, "demand", 0) * defaultFactor;
        List<object[]>? kept = categories.Count > 0 ? categories.GetValueOrDefault(node) : null;
        if (kept is null && (line.Count > 3 || (defaultFactor * options.DemandMultiplier == 0 && line.Count > 2)))
        {
            kept = [Category(line, 2, null)];
        }

        demand = kept is null ? demand : DemandOf(kept);
        return new Junction
        {
            Id = Ids[node],
            Elevation = line.Value(1, "elevation", 0) * options.Length,
            Demand = demand == 0 ? 0 : demand * options.DemandMultiplier * options.Flow,
            Outlet = outlets?[node],
            Position = positions?[node],
            Data = InpKept.Of(("comment", line.Comment), ("demands", kept)),
        };
    }

    private double DemandOf(List<object[]> kept) =>
        kept.Sum(category =>
            (double)category[0]
            * (category is [_, string { Length: > 0 } pattern, ..] ? source.Tables.Factor(pattern) ?? 1 : defaultFactor)
        );

    /// <summary>A base demand, its pattern and its name.</summary>
    private object[] Category(InpLine line, int word, string? name)
    {
        _ = line.Count > word + 1 ? source.Tables.Factor(line, word + 1) : 1;
        object[] all = [line.Value(word, "demand", 0), line[word + 1], name ?? ""];
        return all[
            ..(
                name is not null ? 3
                : line.Count > word + 1 ? 2
                : 1
            )
        ];
    }

    /// <summary>EPANET tells a reservoir from a tank by the length of its line, whichever section it is in.</summary>
    private Node ReadStore(InpLine line)
    {
        double elevation = (line.Has(2, "id and head") ? line.Value(1, "head") : 0) * options.Length;
        if (line.Count <= 3 || !line.Has(6, "id, elevation, the initial, least and greatest level, and diameter"))
        {
            bool varies = line.Count == 3;
            return new Reservoir
            {
                Id = "",
                Head = elevation * (varies ? source.Tables.Factor(line, 2) : 1),
                Elevation = varies ? elevation : null,
                Data = InpKept.Of(("comment", line.Comment), ("pattern", varies ? line[2] : null)),
            };
        }

        (double level, double diameter) = (
            line.Value(2, "initial level") * options.Length,
            line.Value(5, "diameter") * options.Length
        );
        bool hasCurve = line.Count > 7 && line[7] is not ("*" or "") && !source.Tables.Curve(line, 7, 1, 1).IsEmpty;
        return diameter == 0 && !hasCurve
            ? new Reservoir
            {
                Id = "",
                Head = elevation + level,
                Elevation = elevation,
                Data = InpKept.Of(("comment", line.Comment)),
            }
            : new Tank
            {
                Id = "",
                Elevation = elevation,
                Level = level,
                MinLevel = line.Value(3, "least level", 0) * options.Length,
                MaxLevel = line.Value(4, "greatest level", 1e6) * options.Length,
                Diameter = diameter,
                MayOverflow = line.Count > 8 && line.Choose(8, "answer on overflow", "YES", "NO") == 0,
                Data = InpKept.Of(
                    ("comment", line.Comment),
                    ("min_volume", line.Value(6, "least volume", 0) is not 0 and var volume ? volume : null),
                    ("curve", hasCurve ? line[7] : null)
                ),
            };
    }

    private void ReadEmitters()
    {
        var types = new Dictionary<double, string>();
        (int node, double lastCoefficient, string? lastType) = (-1, 0, null);
        for (InpLine line = source.Lines("EMITTERS"); line.Next(); )
        {
            if (!line.Has(2, "junction and coefficient") || (node = source.Find(Ids, line, 0, "junction", node)) < 0)
            {
                continue;
            }

            double coefficient = line.Value(1, "coefficient", 0);
            if (coefficient != lastCoefficient)
            {
                (lastCoefficient, lastType) = (
                    coefficient,
                    coefficient == 0 ? null : types.GetValueOrDefault(coefficient) ?? AddType(coefficient)
                );
            }

            if (coefficient < 0)
            {
                line.Fail("the coefficient must not be negative.");
            }

            (outlets ??= LargeArray.Of<string?>(Ids.Count))[node] = lastType;
        }

        string AddType(double coefficient)
        {
            string id = types[coefficient] = $"emitter-{types.Count + 1}";
            OutletTypes.Add(
                new OutletType
                {
                    Id = id,
                    Flow = Math.Abs(coefficient) * options.Flow,
                    At = options.EmitterPressure,
                    Exponent = options.EmitterExponent,
                    Backflow = options.Backflow,
                }
            );
            return id;
        }
    }

    private void ReadCoordinates()
    {
        // EPANET passes over map points for elements that have since been deleted, and files are full of them.
        for (InpLine line = source.Lines("COORDINATES"); line.Next(); )
        {
            if (line.Has(3, "node, x and y") && Ids.Find(line.Chars(0)) is int node and >= 0)
            {
                (positions ??= LargeArray.Of<PlanPoint?>(Ids.Count))[node] = new PlanPoint(
                    line.Value(1, "x"),
                    line.Value(2, "y")
                );
            }
        }
    }

    private void ReadCategories()
    {
        for (InpLine line = source.Lines("DEMANDS"); line.Next(); )
        {
            if (line.Has(2, "junction and demand") && source.Find(Ids, line, 0, "junction") is int node and >= 0)
            {
                categories.TryAdd(node, []);
                categories[node].Add(Category(line, 1, line.Comment));
            }
        }
    }
}
