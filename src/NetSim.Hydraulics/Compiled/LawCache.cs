namespace NetSim.Hydraulics;

/// <summary>Turns a network's types and designs into laws, working each out once.</summary>
internal sealed class LawCache(Network network, Physics physics)
{
    private readonly OutletLaw?[] outlets = new OutletLaw?[network.OutletTypes.Count];
    private readonly Dictionary<MetreKey, Metre> metres = [];
    private readonly Metre?[] ofTypes = new Metre?[network.PipeTypes.Count];
    private Metre? last;
    private OutletLaw? lastOutlet;

    public OutletLaw Outlet(string type)
    {
        if (lastOutlet?.Type.Id != type)
        {
            int index = network.OutletTypes.Require(type);
            lastOutlet = outlets[index] ??= new OutletLaw(network.OutletTypes[index], physics.Viscosity);
        }

        return lastOutlet;
    }

    public Reach Reach(string type, double length, double minorLoss = 0) => Reach(MetreOf(type), length, minorLoss);

    public Reach Reach(Pipe pipe) => Reach(MetreOf(pipe), pipe.Length, pipe.MinorLoss);

    public LineShape Shape(RowDescription row)
    {
        double first = row.First;
        var runs = new List<LineRun>();
        foreach (LateralSection section in row.Sections)
        {
            bool firstDiffers = runs.Count == 0 && first != section.Spacing;
            if (firstDiffers)
            {
                Add(section, 1, first);
            }

            Add(section, firstDiffers ? section.Count - 1 : section.Count, section.Spacing!.Value);
        }

        Reach? tail = row.Tail is double length ? Reach(row.Sections[^1].Type!, length) : null;
        return new LineShape(runs.ToArray(), tail, row.Slope, row.Ground?.Rises)
        {
            Crests = row.Ground?.Crests ?? [],
            Placing = row.Placing,
        };

        void Add(LateralSection section, int outletCount, double spacing)
        {
            if (outletCount > 0)
            {
                OutletLaw outlet = Outlet(section.Outlet!);
                (int start, double before) =
                    runs.Count == 0 ? (0, 0) : (runs[^1].End, runs[^1].Distance(runs[^1].End - 1));
                runs.Add(
                    new LineRun(
                        start,
                        start + outletCount,
                        Reach(section.Type!, spacing, outlet.Type.InsertionLoss),
                        outlet,
                        before + ((1 - start) * spacing)
                    )
                );
            }
        }
    }

    private Metre MetreOf(string type) =>
        ofTypes[network.PipeTypes.Require(type)] ??= Find(new MetreKey(type, PipeOverrides.None), null);

    private Metre MetreOf(Pipe pipe) =>
        last is not null && ReferenceEquals(last.Key.Own, pipe.Own) && last.Key.Type == pipe.Type
            ? last
            : last = Find(new MetreKey(pipe.Type, pipe.Own), pipe);

    private Metre Find(MetreKey key, Pipe? pipe)
    {
        if (!metres.TryGetValue(key, out Metre? metre))
        {
            PipeType resolved = pipe is null ? network.PipeTypes[key.Type!] : network.TypeOf(pipe);
            metres[key] = metre = new Metre(key, resolved, physics.PerMetre(resolved));
        }

        return metre;
    }

    /// <summary>Reaches come in long runs of equal ones, or by turns, so remembering the last two is enough to share nearly all.</summary>
    private Reach Reach(Metre metre, double length, double minorLoss)
    {
        if (metre.Last?.Length != length || metre.Last.MinorLoss != minorLoss)
        {
            (metre.Last, metre.Before) = (
                metre.Before?.Length == length && metre.Before.MinorLoss == minorLoss
                    ? metre.Before
                    : new Reach(metre.Type, length, minorLoss, physics.Reach(metre.Law, length, minorLoss)),
                metre.Last
            );
        }

        return metre.Last;
    }

    private sealed record MetreKey(string? Type, PipeOverrides Own);

    private sealed record Metre(MetreKey Key, PipeType Type, PipeLaw Law)
    {
        public Reach? Last { get; set; }

        public Reach? Before { get; set; }
    }
}
