using System.Collections.Immutable;

namespace NetSim;

/// <summary>A lateral or a block: something with outlets that a shift opens and shuts.</summary>
public abstract record Irrigator : Element
{
    private protected Irrigator() { }

    /// <summary>Shut, whatever the shift.</summary>
    public bool Closed { get; init; }

    internal abstract string InletNode { get; }

    /// <summary>The design of its rows on each side of the manifold. A lateral has one.</summary>
    internal abstract LateralDesign[] Sides { get; }
}

/// <summary>One pipe with outlets along it. It is one edge of the graph, however many outlets it has.</summary>
public sealed record Lateral : Irrigator
{
    public required string From { get; init; }

    /// <summary>The node at its far end, or null for a dead end.</summary>
    public string? To { get; init; }

    public required LateralDesign Design { get; init; }

    /// <summary>Its route on the plan after the inlet. The last point is a dead end. They do not set its length, but place it on the terrain.</summary>
    public ImmutableArray<PlanPoint> Vertices { get; init; } = [];

    internal override string InletNode => From;

    internal override LateralDesign[] Sides => [Design];

    internal override string Section => "laterals";
}

/// <summary>The pipe, outlets and ground of a lateral, or of the rows on one side of a block.</summary>
public sealed record LateralDesign
{
    /// <summary>The pipe type. It, <see cref="Outlet"/> and <see cref="Spacing"/> may be left out where every section has its own.</summary>
    public string? Type { get; init; }

    public string? Outlet { get; init; }

    public double? Spacing { get; init; }

    /// <summary>The number of outlets. With sections, their sum if not given.</summary>
    public int? Count { get; init; }

    /// <summary>In a block: the outlets of the last row, with the rows between stepping evenly from <see cref="Count"/>.</summary>
    public int? LastCount { get; init; }

    /// <summary>In a block: the outlets of each row, in place of <see cref="Count"/>.</summary>
    public ImmutableArray<int> Counts { get; init; } = [];

    /// <summary>The distance to the first outlet, and from the last one to a closed end, m. One spacing if not given.</summary>
    public double? First { get; init; }

    /// <summary>Rise over length, positive uphill from the inlet. If not given, it follows the terrain where it can, and is otherwise level.</summary>
    public double? Slope { get; init; }

    /// <summary>
    /// Ground level (Y, m) against distance along the pipe (X, m), from 0 to the end, in place of a slope. Only the rise from
    /// the first point counts, so the levels may be on any datum.
    /// </summary>
    public ImmutableArray<CurvePoint> Profile { get; init; } = [];

    /// <summary>Stretches from the inlet on, for a taper or a change of outlet. A shorter row of a block stops early.</summary>
    public ImmutableArray<LateralSection> Sections { get; init; } = [];

    /// <summary>The terrain under it, in place of a slope or a profile.</summary>
    internal RowGround? Ground { get; init; }

    /// <summary>Where it lies, if that is known, with the metres of route to a metre of pipe.</summary>
    internal Placing? Placing { get; init; }

    /// <summary>From the last outlet to a closed end, where blank pipe has made that differ from <see cref="First"/>.</summary>
    internal double? Tail { get; init; }

    /// <summary>Those of a row that was cut to a field, ready resolved, in place of <see cref="Sections"/>.</summary>
    internal LateralSection[]? CutSections { get; init; }

    /// <summary>The sections with nothing left to default.</summary>
    internal LateralSection[] ResolvedSections(int outlets)
    {
        if (CutSections is not null && outlets == Count)
        {
            return CutSections;
        }

        var resolved = new List<LateralSection>();
        foreach (LateralSection section in Sections.IsEmpty ? [new LateralSection { Count = outlets }] : Sections)
        {
            if (outlets > 0)
            {
                resolved.Add(
                    new()
                    {
                        Count = Math.Min(section.Count, outlets),
                        Type = section.Type ?? Type,
                        Outlet = section.Outlet ?? Outlet,
                        Spacing = section.Spacing ?? Spacing,
                    }
                );
                outlets -= section.Count;
            }
        }

        return [.. resolved];
    }

    internal long SectionOutlets => Sections.Sum(section => (long)section.Count);

    /// <summary>The outlets of one row, counted from 0, of so many.</summary>
    internal int OutletsOfRow(int row, int rows)
    {
        if (!Counts.IsEmpty)
        {
            return Counts[row];
        }

        int first = Count ?? (int)Math.Min(SectionOutlets, int.MaxValue);
        return LastCount is int last && rows > 1
            ? (int)Math.Round(first + ((double)(last - first) * row / (rows - 1)), MidpointRounding.AwayFromZero)
            : first;
    }

    /// <summary>The distance to the last outlet, or to the far end of a closed lateral.</summary>
    internal double LengthOf(int outlets, bool closed)
    {
        LateralSection[] sections = ResolvedSections(outlets);
        double spacing = sections[0].Spacing.GetValueOrDefault(),
            first = First ?? spacing,
            length = 0;
        foreach (LateralSection section in sections)
        {
            length += section.Count * section.Spacing.GetValueOrDefault();
        }

        return length - spacing + first + (closed ? Tail ?? first : 0);
    }

    /// <summary>The rise at its far end, which lies at this distance.</summary>
    internal double RiseAtEnd(double length) => Ground?.EndRise ?? RiseAt(length);

    internal double RiseAt(double distance) =>
        Profile.IsEmpty
            ? Slope.GetValueOrDefault() * distance
            : Curves.Interpolate(Profile.AsSpan(), distance, out _) - Profile[0].Y;
}

/// <summary>So many outlets, each with the reach of pipe before it. What is not given comes from the lateral.</summary>
public sealed record LateralSection
{
    public required int Count { get; init; }

    public string? Type { get; init; }

    public string? Outlet { get; init; }

    public double? Spacing { get; init; }
}
