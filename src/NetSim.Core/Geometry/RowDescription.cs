using System.Collections.Immutable;

namespace NetSim;

/// <summary>The pipe, outlets and ground of one row, with every default filled in.</summary>
public sealed class RowDescription
{
    private RowGround? profileGround;

    internal RowDescription(LateralDesign design, ImmutableArray<LateralSection> sections, double first, double? tail)
    {
        Design = design;
        Sections = sections;
        First = first;
        Tail = tail;
        foreach (LateralSection section in sections)
        {
            Outlets += section.Count;
        }
    }

    /// <summary>The number of outlets.</summary>
    public int Outlets { get; }

    /// <summary>
    /// The stretches from the inlet on, each with its pipe type, outlet type and spacing. An outlet that follows blank
    /// pipe across a hole has a section to itself, whose spacing is the length of the blank pipe.
    /// </summary>
    public ImmutableArray<LateralSection> Sections { get; }

    /// <summary>The distance from the inlet to the first outlet, m.</summary>
    public double First { get; }

    /// <summary>The distance from the last outlet to the far node or manifold, m. It is null for a dead end.</summary>
    public double? Tail { get; }

    /// <summary>The length of the pipe, tail included, m.</summary>
    public double Length => DistanceToLastOutlet + (Tail ?? 0);

    /// <summary>
    /// Rise over length, positive uphill from the inlet. It applies only where <see cref="Rises"/> is empty.
    /// </summary>
    public double Slope => Design.Slope ?? 0;

    /// <summary>
    /// The level of the pipe at each outlet above the row's inlet, m, from the terrain or a profile. It is empty where
    /// the row lies on one slope.
    /// </summary>
    public ReadOnlySpan<double> Rises => Ground is { } ground ? ground.Rises.Span : default;

    /// <summary>What the user gave for the lateral, or for this side of the block.</summary>
    internal LateralDesign Design { get; }

    /// <summary>Where the row lies on the plan, if that is known.</summary>
    internal Placing? Placing { get; init; }

    /// <summary>The terrain under the row, or null where the row does not follow the terrain.</summary>
    internal RowGround? TerrainGround { get; init; }

    /// <summary>The ground from the profile or the terrain, or null where the row lies on one slope.</summary>
    internal RowGround? Ground
    {
        get
        {
            if (Design.Profile.IsEmpty)
            {
                return TerrainGround;
            }

            // The ground is worked out on first use, because it takes memory for each outlet, and a caller that only
            // counts or draws the rows does not need it.
            profileGround ??= RowOnProfile.GroundUnder(this);
            return profileGround;
        }
    }

    internal double DistanceToLastOutlet => LateralDesign.DistanceToLastOutlet(Sections, First);

    /// <summary>Describes a row from its design and its number of outlets, without any terrain.</summary>
    /// <param name="design">A valid design.</param>
    /// <param name="outlets">The number of outlets.</param>
    /// <param name="joined">Whether the pipe runs on past the last outlet to a node or a far manifold.</param>
    /// <param name="placing">Where the row lies, if that is known.</param>
    internal static RowDescription Of(LateralDesign design, int outlets, bool joined, Placing? placing = null)
    {
        ImmutableArray<LateralSection> sections = design.ResolvedSections(outlets);
        double first = design.EndReach(sections);
        return new RowDescription(design, sections, first, joined ? first : null) { Placing = placing };
    }

    /// <summary>
    /// A copy that lies on this ground from the terrain. With null, the copy does not follow the terrain.
    /// </summary>
    internal RowDescription OnTerrain(RowGround? ground) =>
        new(Design, Sections, First, Tail) { Placing = Placing, TerrainGround = ground };

    /// <summary>The level of the far end above the inlet, m, where the pipe has this length.</summary>
    internal double RiseAtEnd(double length) => TerrainGround?.EndRise ?? Design.RiseAt(length);
}
