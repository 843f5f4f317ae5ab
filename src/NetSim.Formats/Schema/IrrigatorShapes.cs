using System.Collections.Immutable;
using static NetSim.Formats.Codecs;

namespace NetSim.Formats;

internal static class IrrigatorShapes
{
    private static readonly Field NoField = new() { Boundary = [], ManifoldLine = [] };

    public static Shape<Lateral> Laterals() => new Shape<Lateral>(
            new()
            {
                Id = "",
                From = "",
                Design = new(),
            }
        ).Required("from", Text, x => x.From, (x, v) => x with { From = v }).Optional("to", Text, x => x.To, (x, v) => x with { To = v }).Include(Designs(), x => x.Design, (x, v) => x with { Design = v }).Optional("vertices", Line, x => x.Vertices, (x, v) => x with { Vertices = v }).WithStatus();

    public static Shape<Block> Blocks() => new Shape<Block>(
            new()
            {
                Id = "",
                Inlet = "",
                RowSpacing = double.NaN,
                Manifold = [],
                Lateral = new(),
            }
        ).Required("inlet", Text, x => x.Inlet, (x, v) => x with { Inlet = v }).Usual("layout", Layouts(), x => x.Layout, (x, v) => x with { Layout = v }).Optional("rows", Integer, x => x.Rows, (x, v) => x with { Rows = v }).Required("row_spacing", Length, x => x.RowSpacing, (x, v) => x with { RowSpacing = v }).Required("manifold", Manifolds(), x => x.Manifold, (x, v) => x with { Manifold = v }).Optional("far_manifold", Manifolds(), x => x.FarManifold, (x, v) => x with { FarManifold = v }).Optional("feeder", Text, x => x.Feeder, (x, v) => x with { Feeder = v }).Optional("cross_slope", Slope, x => x.CrossSlope, (x, v) => x with { CrossSlope = v }).Required("lateral", RowDesigns(), x => x.Lateral, (x, v) => x with { Lateral = v }).Optional("both_sides", Flag, x => x.BothSides, (x, v) => x with { BothSides = v }).Optional("opposite", RowDesigns(), x => x.Opposite, (x, v) => x with { Opposite = v }).Include(Fields(), x => x.Field ?? NoField, (x, v) => x with { Field = v }).WithStatus();

    private static Shape<Field> Fields() =>
        new Shape<Field>(NoField)
            .Optional(
                "boundary",
                new RingsCodec(areHoles: false),
                x => x.Boundary.IsEmpty ? null : new[] { x.Boundary.ToArray() },
                (x, v) => v.Length == 0 ? x : WithHoles(x with { Boundary = ImmutableArray.Create(v[0]) }, v[1..])
            )
            .Optional(
                "holes",
                new RingsCodec(areHoles: true),
                x => x.Holes.IsEmpty ? null : x.Holes.Select(hole => hole.ToArray()).ToArray(),
                WithHoles
            )
            .Optional("manifold_line", Line, x => x.ManifoldLine, (x, v) => x with { ManifoldLine = v })
            .Optional(
                "row_direction",
                new QuantityCodec(new UnitChoice(Dimension.Angle, "deg", "rad")),
                x => x.RowDirection,
                (x, v) => x with { RowDirection = v }
            )
            .Optional("headland", Length, x => x.Headland, (x, v) => x with { Headland = v })
            .Optional("first_row", Length, x => x.FirstRow, (x, v) => x with { FirstRow = v })
            .Optional(
                "sides",
                new ChoiceCodec<FieldSides>(
                    ["both", "left", "right"],
                    [FieldSides.Both, FieldSides.Left, FieldSides.Right]
                ),
                x => x.Sides,
                (x, v) => x with { Sides = v }
            )
            .Optional(
                "at_holes",
                new ChoiceCodec<RowAtHole>(["bridge", "stop"], [RowAtHole.Bridge, RowAtHole.Stop]),
                x => x.AtHoles,
                (x, v) => x with { AtHoles = v }
            );

    private static Field WithHoles(Field field, PlanPoint[][] holes)
    {
        foreach (PlanPoint[] hole in holes)
        {
            field = field with { Holes = field.Holes.Add(ImmutableArray.Create(hole)) };
        }

        return field;
    }

    private static ChoiceCodec<BlockLayout> Layouts() =>
        new(["O1D", "C1D", "C2PD", "C2OD"], [BlockLayout.O1D, BlockLayout.C1D, BlockLayout.C2PD, BlockLayout.C2OD]);

    private static Shape<LateralDesign> Designs() =>
        new Shape<LateralDesign>(new())
            .Optional("type", Text, x => x.Type, (x, v) => x with { Type = v })
            .Optional("outlet", Text, x => x.Outlet, (x, v) => x with { Outlet = v })
            .Optional("count", Integer, x => x.Count, (x, v) => x with { Count = v })
            .Optional("spacing", Length, x => x.Spacing, (x, v) => x with { Spacing = v })
            .Optional("first", Length, x => x.First, (x, v) => x with { First = v })
            .Optional("slope", Slope, x => x.Slope, (x, v) => x with { Slope = v })
            .Optional(
                "profile",
                Curve(Length, Length, "[0 m, 102 m]"),
                x => x.Profile,
                (x, v) => x with { Profile = v }
            )
            .Optional(
                "sections",
                new ListCodec<LateralSection>(Sections()),
                x => x.Sections,
                (x, v) => x with { Sections = v }
            );

    private static Shape<LateralDesign> RowDesigns() =>
        Designs()
            .Optional("last_count", Integer, x => x.LastCount, (x, v) => x with { LastCount = v })
            .Optional("counts", new ListCodec<int>(Integer), x => x.Counts, (x, v) => x with { Counts = v });

    private static Shape<LateralSection> Sections() =>
        new Shape<LateralSection>(new() { Count = 0 })
            .Required("count", Integer, x => x.Count, (x, v) => x with { Count = v })
            .Optional("type", Text, x => x.Type, (x, v) => x with { Type = v })
            .Optional("outlet", Text, x => x.Outlet, (x, v) => x with { Outlet = v })
            .Optional("spacing", Length, x => x.Spacing, (x, v) => x with { Spacing = v });

    private static ManifoldCodec Manifolds() =>
        new(
            new Shape<ManifoldSection>(new() { Type = "" })
                .Required("type", Text, x => x.Type, (x, v) => x with { Type = v })
                .Optional("rows", Integer, x => x.Rows, (x, v) => x with { Rows = v })
        );

    private static Shape<T> WithStatus<T>(this Shape<T> shape)
        where T : Irrigator =>
        shape
            .Optional(
                "status",
                new ChoiceCodec<bool>(["open", "closed"], [false, true]),
                x => x.Closed,
                (x, v) => (T)((Irrigator)x with { Closed = v })
            )
            .WithData();
}
