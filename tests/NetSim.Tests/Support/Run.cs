using System.Text;
using System.Text.Json;
using NetSim.Cli;
using NetSim.Formats;
using NetSim.Looped;

namespace NetSim.Tests;

internal sealed record Outcome(int Code, string Out, string Error)
{
    public JsonElement Json => JsonDocument.Parse(Out).RootElement;

    public JsonElement[] Table(string name) => [.. Json.GetProperty("tables").GetProperty(name).EnumerateArray()];

    public JsonElement Row(string table, string id) => Table(table).Single(row => row.Text("id") == id);

    public JsonElement[] Findings(string code) =>
        [.. Json.GetProperty("findings").EnumerateArray().Where(finding => finding.Text("code") == code)];
}

internal static class Run
{
    public static string TestPlugin { get; } = Plugin("NetSim.TestPlugin");

    public static string Plugin(string project) =>
        Path.Combine(
            Folders.Repository,
            "tests",
            "plugins",
            project,
            "bin",
            new DirectoryInfo(AppContext.BaseDirectory).Parent.Name,
            new DirectoryInfo(AppContext.BaseDirectory).Name
        );

    /// <summary>The command line, in this process.</summary>
    public static Outcome Netsim(params string[] arguments)
    {
        using MemoryStream output = new(),
            error = new();
        int code;
        using (var terminal = new Terminal(output, error, () => false, CancellationToken.None))
        {
            code = CommandLine.Run(arguments, terminal);
        }

        return new Outcome(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    public static Outcome Solve(string yaml, params string[] more)
    {
        using var scratch = new Scratch();
        return Netsim(["solve", scratch.Write("n.yaml", yaml), "--json", .. more]);
    }

    public static Outcome SolveInp(string inp, params string[] more)
    {
        using var scratch = new Scratch();
        return Netsim(["solve", scratch.Write("n.inp", inp), "--json", .. more]);
    }

    /// <summary>The network as it comes back from an EPANET file.</summary>
    public static Network ThroughInp(Network network)
    {
        using var scratch = new Scratch();
        NetworkFile.Save(network, scratch["n.inp"]);
        return NetworkFile.Load(scratch["n.inp"]);
    }

    public static SteadyState Steady(string yaml) => Steady(NetworkFile.Parse(yaml));

    public static SteadyState Steady(Network network, int lanes = 0, int threads = 1, int leastChained = int.MaxValue)
    {
        var state = new LoopedSteadySolver { Lanes = lanes, LeastChained = leastChained }
            .Prepare(network, new SteadyOptions { Threads = threads })
            .Solve();
        Assert.True(
            state.Convergence.Converged,
            string.Join(" ", state.Convergence.Causes.Select(cause => cause.Message))
        );
        return state;
    }

    public static OutletState[] AllOutlets(this SteadyState state, Network network) =>
        [.. network.Irrigators.SelectMany(irrigator => state.Rows(irrigator.Id)).SelectMany(row => row.Outlets())];

    public static double Number(this JsonElement row, string key) =>
        row.GetProperty(key).ValueKind == JsonValueKind.Null ? double.NaN : row.GetProperty(key).GetDouble();

    public static string Text(this JsonElement row, string key) => row.GetProperty(key).GetString();
}

/// <summary>Small networks that many tests start from.</summary>
internal static class Samples
{
    public const string Types = """
        netsim: 1
        pipe_types:
          main: {diameter: 100 mm, darcy_f: 0.02}
          tube: {diameter: 14 mm, roughness: 0.007 mm}
        outlet_types:
          drip: {kind: emitter, flow: 2 L/h, at: 10 m, cv: 0.05}

        """;

    public const string Orchard =
        Types
        + """
            reservoirs:
              R: {head: 30 m}
            junctions:
              A: {elevation: 10 m, demand: 1 L/s}
            pipes:
              M: {from: R, to: A, length: 100 m, type: main}
            blocks:
              north:
                inlet: A
                rows: 3
                row_spacing: 2 m
                manifold: main
                lateral: {type: tube, outlet: drip, count: 20, spacing: 0.5 m}
            laterals:
              hedge: {from: A, type: tube, outlet: drip, count: 5, spacing: 1 m}
            shifts:
              morning: {run: [north], duration: 6 h}

            """;

    /// <summary>The loss over Q² of so many metres of the type "main".</summary>
    public static double MainResistance(double length) => 0.02 * length / 0.1 * Textbook.VelocityHead(1, 0.1);
}
