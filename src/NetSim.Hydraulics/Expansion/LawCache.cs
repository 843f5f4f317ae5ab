namespace NetSim.Hydraulics;

/// <summary>
/// Turns a network's types into laws, and works each law out only once. A model that is written out emitter by emitter
/// asks for a million laws, nearly all the same as the one before, so the last answers are tried first.
/// </summary>
internal sealed class LawCache(Network network, Physics physics)
{
    private readonly OutletLaw?[] outletLaws = new OutletLaw?[network.OutletTypes.Count];
    private readonly Dictionary<PipeKey, PipeKind> pipeKinds = [];

    /// <summary>The kind of each pipe type as it stands in the network, by the type's index.</summary>
    private readonly PipeKind?[] kindsOfTypes = new PipeKind?[network.PipeTypes.Count];

    private PipeKind? lastKind;
    private OutletLaw? lastOutlet;

    public OutletLaw OutletLawOf(string type)
    {
        if (lastOutlet?.Type.Id != type)
        {
            int index = network.OutletTypes.Require(type);
            outletLaws[index] ??= physics.OutletLawOf(network.OutletTypes[index]);
            lastOutlet = outletLaws[index];
        }

        return lastOutlet!;
    }

    public Reach ReachOf(string type, double length, double minorLoss)
    {
        int index = network.PipeTypes.Require(type);
        PipeKind kind = kindsOfTypes[index] ??= KindOf(new PipeKey(type, PipeOverrides.None), pipe: null);
        return kind.ReachOf(length, minorLoss);
    }

    public Reach ReachOf(Pipe pipe)
    {
        bool isLikeLast = ReferenceEquals(lastKind?.Key.Overrides, pipe.Overrides) && lastKind.Key.Type == pipe.Type;
        if (!isLikeLast)
        {
            lastKind = KindOf(new PipeKey(pipe.Type, pipe.Overrides), pipe);
        }

        return lastKind!.ReachOf(pipe.Length, pipe.MinorLoss);
    }

    public LineShape ShapeOf(RowDescription row)
    {
        var runs = new List<LineRun>();
        foreach (LateralSection section in row.Sections)
        {
            double spacing = section.Spacing!.Value;
            int count = section.Count;

            // A first outlet at another distance than the spacing is a run of its own.
            if (runs.Count == 0 && row.First != spacing)
            {
                AddRun(runs, section, 1, row.First);
                count--;
            }

            if (count > 0)
            {
                AddRun(runs, section, count, spacing);
            }
        }

        Reach? tail = row.Tail is double length ? ReachOf(row.Sections[^1].Type!, length, minorLoss: 0) : null;
        RowGround? ground = row.Ground;
        return new LineShape(runs.ToArray(), tail, row.Slope, ground?.Rises)
        {
            Crests = ground?.Crests ?? [],
            Placing = row.Placing,
        };
    }

    private void AddRun(List<LineRun> runs, LateralSection section, int count, double spacing)
    {
        int start = runs.Count == 0 ? 0 : runs[^1].End;
        double distanceSoFar = runs.Count == 0 ? 0 : runs[^1].Distance(start - 1);

        // Outlet number 'start' lies one spacing past the outlets so far, and the origin 'start' spacings before that.
        double origin = distanceSoFar + ((1 - start) * spacing);
        OutletLaw outlet = OutletLawOf(section.Outlet!);
        Reach reach = ReachOf(section.Type!, spacing, outlet.Type.InsertionLoss);
        runs.Add(new LineRun(start, start + count, reach, outlet, origin));
    }

    private PipeKind KindOf(PipeKey key, Pipe? pipe)
    {
        if (!pipeKinds.TryGetValue(key, out PipeKind? kind))
        {
            PipeType type = pipe is null ? network.PipeTypes[key.Type!] : network.TypeOf(pipe);
            kind = new PipeKind(key, type, physics);
            pipeKinds[key] = kind;
        }

        return kind;
    }

    /// <summary>
    /// What decides a pipe's friction: its type, and the bore or the coefficients that it gives itself.
    /// </summary>
    private sealed record PipeKey(string? Type, PipeOverrides Overrides);

    /// <summary>
    /// The pipes that have the same loss in one metre. Their reaches mostly repeat one length, or alternate
    /// between two lengths, so remembering the last two reaches is enough to share nearly all.
    /// </summary>
    private sealed class PipeKind(PipeKey key, PipeType type, Physics physics)
    {
        private readonly PipeLaw perMetre = physics.PerMetre(type);
        private Reach? last;
        private Reach? beforeLast;

        public PipeKey Key => key;

        public Reach ReachOf(double length, double minorLoss)
        {
            if (Fits(last, length, minorLoss))
            {
                return last!;
            }

            if (!Fits(beforeLast, length, minorLoss))
            {
                beforeLast = new Reach(type, length, minorLoss, physics.Reach(perMetre, length, minorLoss));
            }

            (last, beforeLast) = (beforeLast, last);
            return last!;
        }

        private static bool Fits(Reach? reach, double length, double minorLoss) =>
            reach is not null && reach.Length == length && reach.MinorLoss == minorLoss;
    }
}
