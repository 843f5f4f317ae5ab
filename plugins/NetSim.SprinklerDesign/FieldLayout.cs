using static NetSim.SprinklerDesign.BriefOptions;

namespace NetSim.SprinklerDesign;

/// <summary>A place for a lateral. All count from 0; side 0 is towards the higher coordinate.</summary>
internal readonly record struct Position(int Main, int Hydrant, int Side);

/// <summary>Parallel mains that start from one edge of the field, each serving a strip with laterals square to it.</summary>
internal sealed record FieldLayout(Brief Brief, Sprinkler Sprinkler, bool AlongX, bool InMiddle, int Mains)
{
    private const int MoreMains = 3;

    public double MainLength => Brief.Get(AlongX ? Length : Width);

    public double MainSlope => Brief.Get(AlongX ? Slope : CrossSlope);

    public double SideSlope => Brief.Get(AlongX ? CrossSlope : Slope);

    public double Strip => Brief.Get(AlongX ? Width : Length) / Mains;

    /// <summary>Both, or the downhill one.</summary>
    public int[] Sides => InMiddle ? [0, 1] : [SideSlope > 0 ? 1 : 0];

    public int Hydrants => Schedule.Whole(MainLength / Sprinkler.LateralSpacing);

    public int SprinklersOnLateral => Schedule.Whole(Strip / Sides.Length / Sprinkler.Spacing);

    public double PositionCount => (double)Mains * Hydrants * Sides.Length;

    /// <summary>The share of the field that whole spacings cover.</summary>
    public double Cover =>
        PositionCount * SprinklersOnLateral * Sprinkler.Spacing * Sprinkler.LateralSpacing / Brief.Area;

    /// <summary>Up one side of each main and down the other, so that two laterals half a round apart start from opposite ends.</summary>
    public Position[] Round =>
        [
            .. Enumerable
                .Range(0, Mains)
                .SelectMany(main =>
                    Sides.SelectMany(
                        (side, turn) =>
                            Enumerable
                                .Range(0, Hydrants)
                                .Select(hydrant => new Position(
                                    main,
                                    turn == 0 ? hydrant : Hydrants - 1 - hydrant,
                                    side
                                ))
                    )
                ),
        ];

    /// <summary>In order of preference: the main along the slope, or else with the wind; in the middle; and as few mains as will do.</summary>
    public static IEnumerable<FieldLayout> Candidates(Brief brief, Sprinkler sprinkler)
    {
        (double x, double y, string along, string at) = (
            Math.Abs(brief.Get(Slope)),
            Math.Abs(brief.Get(CrossSlope)),
            brief.Get(MainAlong),
            brief.Get(MainAt)
        );

        // A difference of under 1 % hardly shows along a lateral, and the wind then matters more.
        bool alongX =
            Math.Abs(x - y) < 0.01 && brief.Get(Wind) != "none" ? brief.Get(Wind) == "x"
            : x != y ? x > y
            : brief.Get(Length) >= brief.Get(Width);
        return from more in Enumerable.Range(0, MoreMains + 1)
            from axis in along == "auto" ? new[] { alongX, !alongX } : [along == "x"]
            from middle in at == "auto" ? (bool[])[true, false] : [at == "middle"]
            let fewest = Math.Ceiling(
                brief.Get(axis ? Width : Length) / (middle ? 2 : 1) / brief.Get(LongestLateral) * (1 - 1e-9)
            )
            select new FieldLayout(brief, sprinkler, axis, middle, (int)Math.Min(fewest, 1e6) + more);
    }

    public double Across(int main) => (main + (InMiddle ? 0.5 : Sides[0])) * Strip;

    public double Along(int hydrant) => (hydrant + 0.5) * Sprinkler.LateralSpacing;

    public PlanPoint Point(double along, double across) =>
        AlongX ? new(Tidy(along), Tidy(across)) : new(Tidy(across), Tidy(along));

    /// <summary>The pump and the head of the first main are at the brief's ground level.</summary>
    public double Level(double along, double across) =>
        Tidy(Brief.Ground + (along * MainSlope) + ((across - Across(0)) * SideSlope));

    public Lateral Lateral(int side) =>
        new()
        {
            Id = side == 0 ? "A" : "B",
            From = "",
            Design = new()
            {
                Outlet = Sprinkler.Type.Id,
                Count = SprinklersOnLateral,
                Spacing = Sprinkler.Spacing,
                First = Sprinkler.Spacing / 2,
                Slope = (side == 0 ? SideSlope : -SideSlope) + 0.0,
            },
        };

    private static double Tidy(double metres) => Math.Round(metres, 4) + 0.0;
}
