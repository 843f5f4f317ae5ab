namespace NetSim.Tests;

/// <summary>A tank and a junction J on a terrain, in a folder to which a test adds the terrain's files.</summary>
internal sealed class PlacedFarm : IDisposable
{
    /// <summary>
    /// Four corners of the plane z = 100 + (x − 500000) / 20 + (y − 4100000) / 200, as x, y and z. J stands at
    /// [500080, 4100020].
    /// </summary>
    public static readonly string[][] Corners =
    [
        ["500000", "4100000", "100.0"],
        ["500100", "4100000", "105.0"],
        ["500000", "4100100", "100.5"],
        ["500100", "4100100", "105.5"],
    ];

    /// <summary>The level of J on that plane, in the unit of the levels.</summary>
    public const double LevelOfJ = 104.1;

    /// <summary>The same plane as a grid.</summary>
    public const string Grid =
        "ncols 2\nnrows 2\nxllcenter 500000\nyllcenter 4100000\ncellsize 100\n100.5 105.5\n100 105";

    public Scratch Files { get; } = new();

    /// <summary>The corners as rows, in which {x}, {y} and {z} stand for their numbers and {n} counts them.</summary>
    public static string Rows(string pattern) =>
        string.Join(
            '\n',
            Corners.Select(
                (corner, index) =>
                    pattern
                        .Replace("{x}", corner[0])
                        .Replace("{y}", corner[1])
                        .Replace("{z}", corner[2])
                        .Replace("{n}", $"{index + 1}")
            )
        );

    public static double ElevationOfJ(Outcome outcome)
    {
        Assert.True(outcome.Code == 0, outcome.Error);
        return outcome.Row("nodes", "J").Number("elevation_m");
    }

    public static void AssertRefused(Outcome outcome, params string[] mentions)
    {
        Assert.Equal((2, ""), (outcome.Code, outcome.Out));
        Assert.All(mentions, mention => Assert.Contains(mention, outcome.Error));
    }

    /// <param name="terrain">The value of the key <c>terrain</c>.</param>
    /// <param name="more">Further lines for the top of the network file.</param>
    /// <param name="tank">The place of the tank.</param>
    /// <param name="junction">The place of J.</param>
    public Outcome Solve(
        string terrain,
        string more = "",
        string tank = "[500010, 4100010]",
        string junction = "[500080, 4100020]"
    )
    {
        string network = $$"""
            netsim: 1
            terrain: {{terrain}}
            {{more}}
            reservoirs:
              tank: {head: 130 m, xy: {{tank}} }
            junctions:
              J: {demand: 1 L/s, xy: {{junction}} }
            pipes:
              p: {from: tank, to: J, diameter: 50 mm, roughness: 0.007 mm}
            """;
        return Run.Netsim("solve", Files.Write("n.yaml", network), "--json");
    }

    public void Dispose() => Files.Dispose();
}
