using static NetSim.Formats.Codecs;

namespace NetSim.Formats;

internal static class NodeShapes
{
    public static Shape<Reservoir> Reservoirs() =>
        new Shape<Reservoir>(new() { Id = "", Head = double.NaN })
            .Required("head", Head, x => x.Head, (x, v) => x with { Head = v })
            .Refusing(
                "pressure",
                "is not a key of a reservoir. For a tap, give 'head' as its elevation plus its pressure (1 bar is 10.2 m), and its 'elevation' too.",
                "head"
            )
            .Optional("elevation", Length, x => x.Elevation, (x, v) => x with { Elevation = v })
            .WithPosition();

    public static Shape<Tank> Tanks() => new Shape<Tank>(
            new()
            {
                Id = "",
                Elevation = double.NaN,
                Level = double.NaN,
            }
        ).Required("elevation", Length, x => x.Elevation, (x, v) => x with { Elevation = v }).Required("level", Length, x => x.Level, (x, v) => x with { Level = v }).Optional("min_level", Length, x => x.MinLevel, (x, v) => x with { MinLevel = v }).Optional("max_level", Length, x => x.MaxLevel, (x, v) => x with { MaxLevel = v }).Optional("diameter", Length, x => x.Diameter, (x, v) => x with { Diameter = v }).Optional("overflow", Flag, x => x.MayOverflow, (x, v) => x with { MayOverflow = v }).WithPosition();

    public static Shape<Junction> Junctions() =>
        new Shape<Junction>(new() { Id = "" })
            .Optional("elevation", Length, x => x.HasElevation ? x.Elevation : null, (x, v) => x with { Elevation = v })
            .Optional("demand", Flow, x => x.Demand, (x, v) => x with { Demand = v })
            .Optional("outlet", Text, x => x.Outlet, (x, v) => x with { Outlet = v })
            .WithPosition();

    private static Shape<T> WithPosition<T>(this Shape<T> shape)
        where T : Node =>
        shape.Optional("xy", Point, x => x.Position, (x, v) => (T)((Node)x with { Position = v })).WithData();
}
