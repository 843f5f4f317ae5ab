using System.Globalization;

namespace NetSim.Tests;

/// <summary>Ground and fields for tests, in metres on a local grid unless they are moved.</summary>
internal static class Land
{
    public const string Types = """
        netsim: 1
        pipe_types:
          main: {diameter: 80 mm, roughness: 0.01 mm, cost: 3, rating: 6 bar, wave_speed: 400 m/s}
          thin: {diameter: 40 mm, roughness: 0.01 mm, cost: 1, wave_speed: 300 m/s}
          tube: {diameter: 14 mm, roughness: 0.007 mm, cost: 0.2, wave_speed: 200 m/s}
        outlet_types:
          drip: {kind: emitter, flow: 2 L/h, at: 10 m}
          rain: {kind: sprinkler, flow: 200 L/h, at: 20 m, riser: 1 m}

        """;

    public static readonly PlanPoint[] Outline =
    [
        new(-40, -3),
        new(55, 2),
        new(70, 44),
        new(31, 52),
        new(38, 88),
        new(-22, 95),
        new(-51, 40),
    ];

    public static readonly PlanPoint[] Pond = [new(20, 15), new(36, 17), new(33, 31), new(18, 28)];

    public static double Rolling(double x, double y) =>
        100 + (2 * Math.Sin(x / 23)) + (1.5 * Math.Cos(y / 17)) + (0.0004 * x * y);

    public static string Typed(IEnumerable<PlanPoint> points) => $"[{string.Join(", ", points.Select(Typed))}]";

    public static string Typed(PlanPoint point) =>
        string.Create(CultureInfo.InvariantCulture, $"[{point.X:R}, {point.Y:R}]");

    /// <summary>Cell centres 10 m apart, from −100 to 200 both ways.</summary>
    public static string Grid(Func<double, double, double> level) =>
        "ncols 31\nnrows 31\nxllcorner -105\nyllcorner -105\ncellsize 10\nNODATA_value -9999\n"
        + string.Join(
            '\n',
            Enumerable
                .Range(0, 31)
                .Select(row =>
                    string.Join(
                        ' ',
                        Enumerable
                            .Range(0, 31)
                            .Select(column =>
                                level((10 * column) - 100, 200 - (10 * row)).ToString("R", CultureInfo.InvariantCulture)
                            )
                    )
                )
        );

    /// <summary>The same centres as survey points, less those whose level is NaN.</summary>
    public static string Survey(Func<double, double, double> level, Func<PlanPoint, PlanPoint> move = null) =>
        "x,y,z\n"
        + string.Join(
            '\n',
            from index in Enumerable.Range(0, 31 * 31)
            let at = new PlanPoint((10 * (index % 31)) - 100, (10 * (index / 31)) - 100)
            let moved = move?.Invoke(at) ?? at
            where !double.IsNaN(level(at.X, at.Y))
            select string.Create(CultureInfo.InvariantCulture, $"{moved.X:R},{moved.Y:R},{level(at.X, at.Y):R}")
        );

    /// <summary>An irregular block with a pond, on a bent manifold, behind a main that takes its length from its route.</summary>
    public static string Orchard(
        string terrain,
        string layout = "O1D",
        Func<PlanPoint, PlanPoint> move = null,
        double bearing = 80
    )
    {
        string Moved(params PlanPoint[] points) => Typed(points.Select(move ?? (point => point)));
        return Types
            + string.Create(
                CultureInfo.InvariantCulture,
                $$$"""
                terrain: {{{terrain}}}
                reservoirs:
                  R: {head: 122 m, xy: {{{Moved(new PlanPoint(-80, -60))[1..^1]}}}}
                junctions:
                  A: {xy: {{{Moved(new PlanPoint(1, -2))[1..^1]}}}}
                pipes:
                  M: {from: R, to: A, type: main, vertices: {{{Moved(new PlanPoint(-10, -55))}}}}
                blocks:
                  B:
                    inlet: A
                    layout: {{{layout}}}
                    boundary: {{{Moved(Outline)}}}
                    holes: [{{{Moved(Pond)}}}]
                    manifold_line: {{{Moved(new(1, 0), new(-4, 47), new(6, 97))}}}
                    row_direction: {{{bearing}}} deg
                    headland: 2 m
                    row_spacing: 3 m
                    manifold: main
                    far_manifold: thin
                    lateral: {type: tube, outlet: drip, spacing: 0.7 m}

                """
            );
    }

    /// <summary>Degrees near 37.6° N, 4.3° W, by the radii of curvature of WGS 84 at each point's own latitude.</summary>
    public static PlanPoint InDegrees(PlanPoint metres)
    {
        static double Root(double latitude) =>
            Math.Sqrt(1 - (0.00669437999014 * Math.Pow(Math.Sin(latitude * Math.PI / 180), 2)));
        var north = 37.6 + (metres.Y / (6_335_439.327 / Math.Pow(Root(37.6), 3)) * 180 / Math.PI);
        return new(
            -4.3 + (metres.X / (6_378_137 / Root(north) * Math.Cos(north * Math.PI / 180)) * 180 / Math.PI),
            north
        );
    }

    /// <summary>The distance to the nearest edge of a ring, negative outside it.</summary>
    public static double Depth(PlanPoint[] ring, PlanPoint at)
    {
        (double nearest, double turn) = (double.MaxValue, 0);
        foreach (var (a, b) in ring.Zip([.. ring[1..], ring[0]]))
        {
            (double ax, double ay, double bx, double by) = (a.X - at.X, a.Y - at.Y, b.X - at.X, b.Y - at.Y);
            var share = Math.Clamp(
                -((ax * (bx - ax)) + (ay * (by - ay))) / (((bx - ax) * (bx - ax)) + ((by - ay) * (by - ay))),
                0,
                1
            );
            (nearest, turn) = (
                Math.Min(nearest, double.Hypot(ax + (share * (bx - ax)), ay + (share * (by - ay)))),
                turn + Math.Atan2((ax * by) - (ay * bx), (ax * bx) + (ay * by))
            );
        }

        return Math.Abs(turn) > Math.PI ? nearest : -nearest;
    }

    public static void Same(OutletState[] expected, OutletState[] actual, double metres)
    {
        Assert.NotEmpty(expected);
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.Zip(actual), pair =>
        {
            Assert.Equal(pair.First.Elevation, pair.Second.Elevation, metres);
            Assert.Equal(pair.First.Pressure, pair.Second.Pressure, metres);
        });
    }
}
