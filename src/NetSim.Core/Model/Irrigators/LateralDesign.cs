using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace NetSim;

/// <summary>The pipe, outlets and ground of a lateral, or of the rows on one side of a block.</summary>
public sealed record LateralDesign
{
    /// <summary>The pipe type. It may be left out where every section has its own.</summary>
    public string? Type { get; init; }

    /// <summary>The outlet type. It may be left out where every section has its own.</summary>
    public string? Outlet { get; init; }

    /// <summary>The distance between outlets, m. It may be left out where every section has its own.</summary>
    public double? Spacing { get; init; }

    /// <summary>The number of outlets. If it is not given, it is the sum over the sections.</summary>
    public int? Count { get; init; }

    /// <summary>
    /// In a block, the number of outlets on the last row. The number changes evenly from row to row, starting from <see
    /// cref="Count"/> on the first.
    /// </summary>
    public int? LastCount { get; init; }

    /// <summary>In a block, the number of outlets on each row, in place of <see cref="Count"/>.</summary>
    public ImmutableArray<int> Counts { get; init; } = [];

    /// <summary>
    /// The distance to the first outlet, and from the last outlet to a joined far end, m. It is one spacing if not
    /// given.
    /// </summary>
    public double? First { get; init; }

    /// <summary>
    /// Rise over length, positive uphill from the inlet. If it is not given, the pipe follows the terrain where it
    /// can, and is otherwise level.
    /// </summary>
    public double? Slope { get; init; }

    /// <summary>
    /// Ground level (Y, m) against distance along the pipe (X, m), from 0 to the end, in place of a slope. Only the
    /// rise from the first point counts, so the levels may be on any datum.
    /// </summary>
    public ImmutableArray<CurvePoint> Profile { get; init; } = [];

    /// <summary>
    /// Stretches from the inlet on, for a taper or a change of outlet. A row of a block that has fewer outlets than the
    /// sections add up to uses only the first part of them.
    /// </summary>
    public ImmutableArray<LateralSection> Sections { get; init; } = [];

    /// <summary>
    /// The number of outlets on a lateral, or on the first row of a block without a field, however it is given.
    /// </summary>
    public int OutletCount => OutletsOfRow(row: 0, rows: 1);

    /// <summary>The sum of the sections' counts.</summary>
    internal long SectionOutlets
    {
        get
        {
            long outlets = 0;
            foreach (LateralSection section in Sections)
            {
                outlets += section.Count;
            }

            return outlets;
        }
    }

    /// <summary>
    /// The sections of a row with so many outlets, each with its pipe type, outlet type and spacing filled in. A design
    /// without sections gives a single section.
    /// </summary>
    public ImmutableArray<LateralSection> ResolvedSections(int outlets)
    {
        ImmutableArray<LateralSection> given = Sections.IsEmpty ? [new LateralSection { Count = outlets }] : Sections;
        var resolved = new List<LateralSection>();
        int remaining = outlets;
        foreach (LateralSection section in given)
        {
            if (remaining <= 0)
            {
                break;
            }

            resolved.Add(
                new LateralSection
                {
                    Count = Math.Min(section.Count, remaining),
                    Type = section.Type ?? Type,
                    Outlet = section.Outlet ?? Outlet,
                    Spacing = section.Spacing ?? Spacing,
                }
            );
            remaining -= section.Count;
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(resolved.ToArray());
    }

    /// <summary>The length of pipe in a row, m.</summary>
    /// <param name="outlets">The number of outlets on the row, from 1 up.</param>
    /// <param name="joined">Whether the pipe runs on past the last outlet to a node or a far manifold.</param>
    public double LengthOf(int outlets, bool joined)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(outlets);
        ImmutableArray<LateralSection> sections = ResolvedSections(outlets);
        double first = EndReach(sections);
        return DistanceToLastOutlet(sections, first) + (joined ? first : 0);
    }

    /// <summary>
    /// The sum over the outlets of their spacings, m. The sections must come from <c>ResolvedSections</c>.
    /// </summary>
    internal static double SumOfSpacings(ImmutableArray<LateralSection> sections)
    {
        double length = 0;
        foreach (LateralSection section in sections)
        {
            length += section.Count * section.Spacing.GetValueOrDefault();
        }

        return length;
    }

    /// <summary>
    /// The distance from the inlet to the last outlet, m, where <paramref name="first"/> is the distance to the first
    /// outlet. The sections must come from <c>ResolvedSections</c>.
    /// </summary>
    internal static double DistanceToLastOutlet(ImmutableArray<LateralSection> sections, double first) =>
        SumOfSpacings(sections) - sections[0].Spacing.GetValueOrDefault() + first;

    /// <summary>
    /// All the resolved sections, not cut short at any number of outlets, for rows whose length a field decides.
    /// </summary>
    internal ImmutableArray<LateralSection> SectionsOfUnlimitedRow() => ResolvedSections(int.MaxValue);

    /// <summary>
    /// The value of <see cref="First"/> or, if it is not given, the spacing of the first resolved section, m.
    /// </summary>
    internal double EndReach(ImmutableArray<LateralSection> sections) =>
        First ?? sections[0].Spacing.GetValueOrDefault();

    /// <summary>The number of outlets on one row, counted from 0, in a block of so many rows.</summary>
    internal int OutletsOfRow(int row, int rows)
    {
        if (!Counts.IsEmpty)
        {
            return Counts[row];
        }

        int onFirstRow = Count ?? (int)Math.Min(SectionOutlets, int.MaxValue);
        if (LastCount is not int onLastRow || rows <= 1)
        {
            return onFirstRow;
        }

        double added = (double)(onLastRow - onFirstRow) * row / (rows - 1);
        return (int)Math.Round(onFirstRow + added, MidpointRounding.AwayFromZero);
    }

    /// <summary>The level above the inlet at a distance along the pipe, by the slope or the profile, m.</summary>
    internal double RiseAt(double distance)
    {
        if (Profile.IsEmpty)
        {
            return Slope.GetValueOrDefault() * distance;
        }

        return Curves.Interpolate(Profile.AsSpan(), distance) - Profile[0].Y;
    }
}

/// <summary>
/// A stretch of a lateral: a number of identical outlets, each with the reach of pipe before it. What is not given
/// comes from the lateral's design.
/// </summary>
public sealed record LateralSection
{
    /// <summary>The number of outlets.</summary>
    public required int Count { get; init; }

    /// <summary>The pipe type.</summary>
    public string? Type { get; init; }

    /// <summary>The outlet type.</summary>
    public string? Outlet { get; init; }

    /// <summary>The length of the reach before each outlet, m.</summary>
    public double? Spacing { get; init; }
}
