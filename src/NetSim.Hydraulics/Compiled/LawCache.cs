namespace NetSim.Hydraulics;

/// <summary>Turns a network's types and designs into laws, working each out once.</summary>
internal sealed class LawCache(Network network, Physics physics)
{
    private readonly OutletLaw?[] outlets = new OutletLaw?[network.OutletTypes.Count];
    private readonly Dictionary<PipeType, Metre> metres = new(ReferenceEqualityComparer.Instance);

    public OutletLaw Outlet(string type)
    {
        int index = network.OutletTypes.Require(type);
        return outlets[index] ??= new OutletLaw(network.OutletTypes[index]);
    }

    public Reach Reach(string type, double length, double minorLoss = 0)
    {
        PipeType pipeType = network.PipeTypes[type];
        if (!metres.TryGetValue(pipeType, out Metre? metre))
        {
            metres[pipeType] = metre = new Metre(physics.PerMetre(pipeType));
        }

        // Reaches come in long runs of equal ones, so remembering the last is enough to share nearly all.
        if (metre.Last?.Length != length || metre.LastMinorLoss != minorLoss)
        {
            (metre.Last, metre.LastMinorLoss) = (new Reach(pipeType, length, physics.Reach(metre.Law, length, minorLoss)), minorLoss);
        }

        return metre.Last!;
    }

    public Reach Reach(Pipe pipe)
    {
        PipeType type = network.TypeOf(pipe);
        return pipe.Type is not null && ReferenceEquals(type, network.PipeTypes[pipe.Type])
            ? Reach(pipe.Type, pipe.Length, pipe.MinorLoss)
            : new Reach(type, pipe.Length, physics.Reach(physics.PerMetre(type), pipe.Length, pipe.MinorLoss));
    }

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

        double[]? rises = design.Profile.IsEmpty ? null
            : [.. runs.SelectMany(run => Enumerable.Range(run.Start, run.End - run.Start).Select(outlet => design.RiseAt(run.Distance(outlet))))];
        return new LineShape([.. runs], closed ? Reach(sections[^1].Type!, first) : null, design.Slope, rises);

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

    private sealed class Metre(PipeLaw law)
    {
        public PipeLaw Law => law;

        public Reach? Last { get; set; }

        public double LastMinorLoss { get; set; }
    }
}
