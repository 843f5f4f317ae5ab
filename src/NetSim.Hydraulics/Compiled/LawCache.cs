namespace NetSim.Hydraulics;

/// <summary>Turns a network's types and designs into laws, working each out once.</summary>
internal sealed class LawCache(Network network, Physics physics)
{
    private readonly OutletLaw?[] outlets = new OutletLaw?[network.OutletTypes.Count];
    private readonly Dictionary<MetreKey, Metre> metres = [];
    private Metre? last;
    private OutletLaw? lastOutlet;

    public OutletLaw Outlet(string type)
    {
        if (lastOutlet?.Type.Id != type)
        {
            int index = network.OutletTypes.Require(type);
            lastOutlet = outlets[index] ??= new OutletLaw(network.OutletTypes[index]);
        }

        return lastOutlet;
    }

    public Reach Reach(string type, double length, double minorLoss = 0) => Reach(MetreOf(type, null), length, minorLoss);

    public Reach Reach(Pipe pipe) => Reach(MetreOf(pipe.Type, pipe), pipe.Length, pipe.MinorLoss);

    public LineShape Shape(LateralDesign design, int count, bool closed)
    {
        LateralSection[] sections = design.ResolvedSections(count);
        double first = design.First ?? sections[0].Spacing!.Value;
        var runs = new List<LineRun>();
        foreach (LateralSection section in sections)
        {
            bool firstDiffers = runs.Count == 0 && first != section.Spacing;
            if (firstDiffers)
            {
                Add(section, 1, first);
            }

            Add(section, firstDiffers ? section.Count - 1 : section.Count, section.Spacing!.Value);
        }

        double[]? rises = design.Profile.IsEmpty ? design.Ground?.Rises
            : [.. runs.SelectMany(run => Enumerable.Range(run.Start, run.End - run.Start).Select(outlet => design.RiseAt(run.Distance(outlet))))];
        return new LineShape([.. runs], closed ? Reach(sections[^1].Type!, design.Tail ?? first) : null, design.Slope, rises)
        {
            Crests = design.Ground?.Crests ?? (rises is null ? [] : [.. Crests()]),
            Placing = design.Placing,
        };

        IEnumerable<Crest> Crests()
        {
            double[] ends = [0, .. runs.SelectMany(run => Enumerable.Range(run.Start, run.End - run.Start).Select(run.Distance)), design.LengthOf(count, closed)];
            foreach (CurvePoint point in design.Profile.Where(point => point.X < ends[^1]))
            {
                if (~Array.BinarySearch(ends, point.X) is > 0 and var after && after <= count + (closed ? 1 : 0))
                {
                    yield return new Crest(after - 1, (point.X - ends[after - 1]) / (ends[after] - ends[after - 1]), design.RiseAt(point.X));
                }
            }
        }

        void Add(LateralSection section, int outletCount, double spacing)
        {
            if (outletCount > 0)
            {
                OutletLaw outlet = Outlet(section.Outlet!);
                (int start, double before) = runs.Count == 0 ? (0, 0) : (runs[^1].End, runs[^1].Distance(runs[^1].End - 1));
                runs.Add(new LineRun(start, start + outletCount, Reach(section.Type!, spacing, outlet.Type.InsertionLoss), outlet, before + ((1 - start) * spacing)));
            }
        }
    }

    private Metre MetreOf(string? type, Pipe? pipe)
    {
        PipeOverrides own = pipe?.Own ?? PipeOverrides.None;
        if (last is null || !ReferenceEquals(last.Key.Own, own) || last.Key.Type != type)
        {
            var key = new MetreKey(type, own);
            if (!metres.TryGetValue(key, out last))
            {
                PipeType resolved = pipe is null ? network.PipeTypes[type!] : network.TypeOf(pipe);
                metres[key] = last = new Metre(key, resolved, physics.PerMetre(resolved));
            }
        }

        return last;
    }

    /// <summary>Reaches come in long runs of equal ones, so remembering the last is enough to share nearly all.</summary>
    private Reach Reach(Metre metre, double length, double minorLoss) => metre.Last is { } reach && reach.Length == length && reach.MinorLoss == minorLoss
        ? reach
        : metre.Last = new Reach(metre.Type, length, minorLoss, physics.Reach(metre.Law, length, minorLoss));

    private sealed record MetreKey(string? Type, PipeOverrides Own);

    private sealed record Metre(MetreKey Key, PipeType Type, PipeLaw Law)
    {
        public Reach? Last { get; set; }
    }
}
