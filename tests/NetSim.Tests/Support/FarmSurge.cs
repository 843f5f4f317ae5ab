using NetSim.Hosting;
using static System.FormattableString;

namespace NetSim.Tests;

/// <summary>Water hammer on a seeded <see cref="RandomFarm"/>, with no event or with seeded events.</summary>
internal sealed class FarmSurge(NetSimHost host, int seed)
{
    private readonly Random random = new(seed);

    public Network Network { get; } =
        new RandomFarm(seed)
        {
            Valves = seed % 2 == 0 ? 0.15 : 0.4,
            AllValveKinds = seed % 3 == 0,
            HasStuckParts = seed % 7 < 3,
        }.Build();

    /// <summary>The largest swing of head at any node, m.</summary>
    public static double LargestSwing(SolverResult result)
    {
        Table envelope = result.FindTable("envelope")!;
        return Enumerable
            .Range(0, envelope.RowCount)
            .Select(row => envelope["max_head"].NumberAt(row) - envelope["min_head"].NumberAt(row))
            .Aggregate(0.0, double.MaxNumber);
    }

    public static bool IsUnstable(SolverResult result) => result.Findings.Any(finding => finding.Code == "unstable");

    /// <summary>
    /// A run in which nothing happens. For half of the seeds it has events, which come after its end.
    /// </summary>
    public SolverResult RunStill() => random.Next(2) == 0 ? Run("[]") : Run(RandomEvents(start: 100));

    public SolverResult Run(string events) => host.Run(Network, Request().WithOption("events", events)).Result;

    /// <summary>One or two events on different elements, as the option 'events' takes them.</summary>
    /// <param name="start">When they start, s.</param>
    public string RandomEvents(double start)
    {
        string[] choices = [.. PossibleEvents(start)];
        random.Shuffle(choices);
        return $"[{string.Join(", ", choices.Take(random.Next(1, 3)))}]";
    }

    private RunRequest Request() =>
        new RunRequest { Solver = "transient" }
            .WithOption("wave_speed", seed % 5 == 0 ? "1000 m/s" : "350 m/s")
            .WithOption("duration", "6 s");

    private IEnumerable<string> PossibleEvents(double start)
    {
        foreach (Link link in Network.Links)
        {
            if (link is Pump)
            {
                yield return Invariant($"{{pump: {link.Id}, trip: {start} s}}");
            }
            else if (link is Valve)
            {
                yield return $"{{valve: {link.Id}, opening: {Closing(start)}}}";
            }
        }

        foreach (Irrigator irrigator in Network.Irrigators)
        {
            yield return $"{{{irrigator.KindName}: {irrigator.Id}, opening: {Closing(start)}}}";
        }

        Junction[] junctions = Network.Nodes.OfType<Junction>().ToArray();
        Junction chosen = junctions[random.Next(junctions.Length)];
        yield return chosen.Demand == 0
            ? Invariant($"{{junction: {chosen.Id}, burst: [[{start} s, 0 m2], [{start + 0.1} s, 0.0005 m2]]}}")
            : $"{{junction: {chosen.Id}, demand: {Closing(start)}}}";
    }

    private string Closing(double start)
    {
        double[] closingTimes = [0, 0.1, 2];
        return Invariant($"[[{start} s, 100 %], [{start + closingTimes[random.Next(closingTimes.Length)]} s, 0 %]]");
    }
}
