using System.Collections.Immutable;
using static NetSim.Formats.Codecs;

namespace NetSim.Formats;

/// <summary>
/// The keys of a block's field: the land whose boundary decides how long each row is. In the file these keys are not
/// nested, but stand beside the block's own keys.
/// </summary>
internal static class FieldShapes
{
    /// <summary>A field with nothing set. It stands in for the field of a block that has none.</summary>
    public static Field Blank { get; } = new() { Boundary = [], ManifoldLine = [] };

    public static Shape<Field> Fields()
    {
        var bearing = new QuantityCodec(new UnitChoice(Dimension.Angle, "deg", "rad"));
        var sides = new ChoiceCodec<FieldSides>(
            ["both", "left", "right"],
            [FieldSides.Both, FieldSides.Left, FieldSides.Right]
        );
        var rowAtHole = new ChoiceCodec<RowAtHole>(["bridge", "stop"], [RowAtHole.Bridge, RowAtHole.Stop]);
        return new Shape<Field>(Blank)
            .Optional("boundary", new RingsCodec(areHoles: false), GetBoundary, SetBoundary)
            .Optional("holes", new RingsCodec(areHoles: true), GetHoles, AddHoles)
            .Optional(
                "manifold_line",
                Line,
                field => field.ManifoldLine,
                (field, value) => field with { ManifoldLine = value }
            )
            .Optional(
                "row_direction",
                bearing,
                field => field.RowDirection,
                (field, value) => field with { RowDirection = value }
            )
            .Optional("headland", Length, field => field.Headland, (field, value) => field with { Headland = value })
            .Optional("first_row", Length, field => field.FirstRow, (field, value) => field with { FirstRow = value })
            .Optional("sides", sides, field => field.Sides, (field, value) => field with { Sides = value })
            .Optional("at_holes", rowAtHole, field => field.AtHoles, (field, value) => field with { AtHoles = value });
    }

    private static PlanPoint[][]? GetBoundary(Field field)
    {
        if (field.Boundary.IsEmpty)
        {
            return null;
        }

        return [field.Boundary.ToArray()];
    }

    /// <summary>The first ring is the outline of the field, and any further rings are holes in it.</summary>
    private static Field SetBoundary(Field field, PlanPoint[][] rings)
    {
        if (rings.Length == 0)
        {
            return field;
        }

        Field outlined = field with { Boundary = ImmutableArray.Create(rings[0]) };
        return AddHoles(outlined, rings[1..]);
    }

    private static PlanPoint[][]? GetHoles(Field field) =>
        field.Holes.IsEmpty ? null : field.Holes.Select(hole => hole.ToArray()).ToArray();

    /// <summary>
    /// Adds holes and keeps any earlier ones, because both <c>boundary</c> and <c>holes</c> can give holes.
    /// </summary>
    private static Field AddHoles(Field field, PlanPoint[][] holes)
    {
        foreach (PlanPoint[] hole in holes)
        {
            field = field with { Holes = field.Holes.Add(ImmutableArray.Create(hole)) };
        }

        return field;
    }
}
