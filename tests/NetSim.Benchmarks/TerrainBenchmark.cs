using System.Text.Json;
using NetSim.Formats;
using NetSim.Tests;

namespace NetSim.Benchmarks;

/// <summary>The million-emitter farm with each block cut to an irregular field with a hole, on rolling ground, in degrees.</summary>
internal sealed class TerrainBenchmark(string netsim, Scratch scratch, Scoreboard board)
{
    private const double Plot = 220,
        Width = 8 * Plot,
        Height = 5 * Plot,
        Cell = 2;
    private const double DegreeEast = 88_300,
        DegreeNorth = 110_990;
    private const int SurveyPoints = 10_000;

    private readonly string rectangular = Path.Combine(Folders.SteadyCases, "million-emitters", "network.yaml");

    public void Run()
    {
        WriteFarm(NetworkFile.Load(rectangular));
        WriteTerrains();
        string[][] commands =
        [
            [rectangular],
            [scratch["farm.yaml"], "--set", $"terrain={scratch["ground.asc"]}"],
            [scratch["farm.yaml"], "--set", $"terrain={scratch["ground.csv"]}"],
        ];
        var rounds = Enumerable.Range(0, 15).Select(_ => Array.ConvertAll(commands, LoadAndSolve)).ToArray();
        var medians = Enumerable
            .Range(0, 3)
            .Select(which => Scoreboard.Median(rounds.Select(round => round[which])))
            .ToArray();
        board.Add(
            "`load_s` and `solve_s` of a million emitters in irregular fields on a grid, to the rectangular farm's",
            medians[1],
            medians[0],
            "s",
            2
        );
        board.Add("The same on survey points", medians[2], medians[0], "s", 2);
    }

    private static double Level(double x, double y) =>
        104 + (2.5 * Math.Sin(x / 130) * Math.Cos(y / 170)) + (0.8 * Math.Sin((x + y) / 45));

    private static double[] Degrees(double x, double y) =>
        [Math.Round(-4.3 + (x / DegreeEast), 8), Math.Round(37.6 + (y / DegreeNorth), 8)];

    private double LoadAndSolve(string[] arguments)
    {
        var result = JsonDocument.Parse(Child.Run(netsim, ["solve", .. arguments, "--json"])).RootElement;
        return result.GetProperty("summary").GetProperty("outlets").GetInt32() is var outlets && outlets >= 1_000_000
            ? result.GetProperty("timing").GetProperty("load_s").GetDouble()
                + result.GetProperty("timing").GetProperty("solve_s").GetDouble()
            : throw new InvalidOperationException($"The farm has only {outlets} outlets.");
    }

    private void WriteFarm(Network farm)
    {
        var features = new List<object>();
        var blocks = farm
            .Irrigators.OfType<Block>()
            .Select(
                (block, index) =>
                {
                    (double x, double y, double turn) = (
                        ((index % 8) + 0.5) * Plot,
                        ((index / 8) + 0.5) * Plot,
                        0.4 * index
                    );
                    var radius = Math.Sqrt(25_300 * block.RowSpacing * block.Lateral.Spacing.Value / Math.PI) + 2;
                    double[] At(double angle, double distance) =>
                        Degrees(x + (distance * Math.Cos(angle + turn)), y + (distance * Math.Sin(angle + turn)));
                    var outline = Enumerable
                        .Range(0, 41)
                        .Select(corner => corner % 40 * Math.PI / 20)
                        .Select(angle =>
                            At(angle, radius * (1 + (0.1 * Math.Sin(3 * angle)) + (0.04 * Math.Sin(5 * angle))))
                        );
                    features.Add(
                        Feature(
                            block.Id,
                            "Polygon",
                            new[]
                            {
                                outline,
                                [
                                    At(1.3, 0.4 * radius),
                                    At(1.8, 0.4 * radius),
                                    At(1.7, 0.55 * radius),
                                    At(1.35, 0.55 * radius),
                                    At(1.3, 0.4 * radius),
                                ],
                            }
                        )
                    );
                    features.Add(
                        Feature(block.Id, "LineString", new[] { At(Math.PI, 1.05 * radius), At(0, 1.05 * radius) })
                    );
                    return $"  {block.Id}: {{inlet: {block.Inlet}, layout: {block.Layout}, boundary: fields.geojson, manifold_line: fields.geojson, headland: 1.5 m, row_spacing: {block.RowSpacing} m, "
                        + $"manifold: {block.Manifold[0].Type}, lateral: {{type: {block.Lateral.Type}, outlet: {block.Lateral.Outlet}, spacing: {block.Lateral.Spacing} m}}}}";
                }
            )
            .ToArray();
        var inlets = farm.Irrigators.OfType<Block>().Select(block => block.Inlet).ToHashSet();
        var mains = new NetworkBuilder()
            .Settings(farm.Settings)
            .AddRange(farm.PipeTypes)
            .AddRange(farm.OutletTypes)
            .AddRange(farm.Links)
            .AddRange(farm.Nodes.Select(node => inlets.Contains(node.Id) ? new Junction { Id = node.Id } : node))
            .Build();
        scratch.Write("farm.yaml", $"{NetworkFile.ToYaml(mains)}blocks:\n{string.Join('\n', blocks)}\n");
        scratch.Write("fields.geojson", JsonSerializer.Serialize(new { type = "FeatureCollection", features }));

        static object Feature(string name, string type, object coordinates) =>
            new
            {
                type = "Feature",
                properties = new { name },
                geometry = new { type, coordinates },
            };
    }

    private void WriteTerrains()
    {
        (int columns, int rows, double[] corner, var dice) = (
            (int)(Width / Cell),
            (int)(Height / Cell),
            Degrees(0, 0),
            new Random(8)
        );
        scratch.Write(
            "ground.asc",
            $"ncols {columns}\nnrows {rows}\nxllcenter {corner[0]}\nyllcenter {corner[1]}\ndx {Cell / DegreeEast}\ndy {Cell / DegreeNorth}\nNODATA_value -9999\n"
                + string.Join(
                    '\n',
                    Enumerable
                        .Range(0, rows)
                        .Reverse()
                        .Select(row =>
                            string.Join(
                                ' ',
                                Enumerable.Range(0, columns).Select(column => $"{Level(column * Cell, row * Cell):F3}")
                            )
                        )
                )
        );
        scratch.Write(
            "ground.csv",
            "x,y,z\n"
                + string.Join(
                    '\n',
                    Enumerable
                        .Range(0, SurveyPoints)
                        .Select(_ =>
                            (X: (dice.NextDouble() * (Width + 40)) - 20, Y: (dice.NextDouble() * (Height + 40)) - 20)
                        )
                        .Select(at => $"{string.Join(',', Degrees(at.X, at.Y))},{Level(at.X, at.Y):F3}")
                )
        );
    }
}
