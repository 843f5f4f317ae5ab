using System.Text;
using static System.FormattableString;

namespace NetSim.Tests;

/// <summary>
/// A seeded pump station on a rising main, as a network file with the study "surge". Each pump has a branch of 1 to
/// 30 m. The pumps, check valves, suction pipes, protection, main and event all vary with the seed.
/// </summary>
internal sealed class RandomStation
{
    private readonly Random random;
    private readonly Dictionary<string, List<string>> sections = [];
    private readonly List<string> events = [];
    private readonly int pumps;
    private readonly double flowOfPump;
    private readonly double lift;
    private readonly double mainBore;
    private readonly double branchBore;
    private readonly double branchWaveSpeed;
    private readonly double mainWaveSpeed;
    private readonly double mainLength;

    public RandomStation(int seed)
    {
        random = new Random(seed);
        pumps = random.Next(1, 5);
        flowOfPump = Spread(0.01, 0.4);
        lift = Spread(15, 120);
        mainBore = BoreFor(pumps * flowOfPump, Between(0.6, 1.8));
        branchBore = BoreFor(flowOfPump, Between(1.2, 2.8));
        branchWaveSpeed = Pick(400, 1000, 1100, 1250);
        mainWaveSpeed = Pick(300, 450, 1000, 1200);
        mainLength = Spread(300, 5000);

        AddMain();
        bool hasSuctionPipes = Chance(0.3);
        bool slams = Chance(0.75);
        for (int pump = 1; pump <= pumps; pump++)
        {
            AddPump(pump, hasSuctionPipes, slams);
        }

        AddProtection();
        AddEvents();
        Yaml = Write();
    }

    public string Yaml { get; }

    /// <summary>
    /// The time that a wave takes along the shortest pipe, which is the longest step that resolves it, s.
    /// </summary>
    public double ShortestTravelTime { get; private set; } = double.MaxValue;

    private static double BoreFor(double flow, double velocity) => Math.Sqrt(4 * flow / (Math.PI * velocity));

    private void AddMain()
    {
        Add("pipe_types", $"main: {{diameter: {mainBore:F3} m, roughness: 0.1 mm, wave_speed: {mainWaveSpeed} m/s}}");
        Add(
            "pipe_types",
            $"branch: {{diameter: {branchBore:F3} m, roughness: 0.1 mm, wave_speed: {branchWaveSpeed} m/s}}"
        );
        Add("reservoirs", $"sump: {{head: 2 m, elevation: 0 m}}");
        Add("reservoirs", $"top: {{head: {lift + 2:F1} m, elevation: {lift - 1:F1} m}}");
        Add("junctions", $"header: {{elevation: 0 m}}");
        Add("junctions", $"knee: {{elevation: {Between(0.1, 0.7) * lift:F1} m}}");
        double toKnee = Between(0.3, 0.7) * mainLength;
        Add("pipes", $"M1: {{from: header, to: knee, length: {toKnee:F0} m, type: main}}");
        Add("pipes", $"M2: {{from: knee, to: top, length: {mainLength - toKnee:F0} m, type: main}}");
    }

    private void AddPump(int pump, bool hasSuctionPipe, bool slams)
    {
        string suction = "sump";
        if (hasSuctionPipe)
        {
            suction = Invariant($"s{pump}");
            Add("junctions", $"{suction}: {{elevation: 0 m}}");
            AddBranch(Invariant($"S{pump}"), "sump", suction);
        }

        // The head allows for the main's friction, with a Darcy factor of about 0.017.
        double velocity = pumps * flowOfPump / (Math.PI / 4 * mainBore * mainBore);
        double head = lift + (0.017 * mainLength / mainBore * velocity * velocity / 19.6);

        // The inertia is that of a rotor which runs down in 0.2 to 3 s from 1480 rpm, or 155 rad/s.
        double inertia = Spread(0.2, 3) * 9810 * flowOfPump * head / 0.75 / (155 * 155);
        string duty = Invariant($"curve: [[{flowOfPump:F4} m3/s, {head:F1} m]], rpm: 1480, inertia: {inertia:F3} kgm2");
        Add("pumps", $"P{pump}: {{from: {suction}, to: p{pump}, {duty}}}");
        Add("junctions", $"p{pump}: {{elevation: 0 m}}");
        Add("junctions", $"v{pump}: {{elevation: 0 m}}");
        AddBranch(Invariant($"B{pump}"), Invariant($"p{pump}"), Invariant($"v{pump}"));
        Add(
            "valves",
            $"V{pump}: {{kind: throttle, from: v{pump}, to: header, diameter: {branchBore:F3} m, minor_loss: 0.5}}"
        );
        if (slams)
        {
            Add("devices", $"C{pump}: {{kind: check-valve, at: P{pump}, delay: {Spread(0.02, 0.4):F3} s}}");
        }
    }

    private void AddBranch(string id, string from, string to)
    {
        double length = Math.Round(Spread(1, 30), 1);
        ShortestTravelTime = Math.Min(ShortestTravelTime, length / branchWaveSpeed);
        Add(
            "pipes",
            $"{id}: {{from: {from}, to: {to}, length: {length} m, type: branch, minor_loss: {Pick(0, 0, 2)}}}"
        );
    }

    private void AddProtection()
    {
        if (Chance(0.5))
        {
            double volume = Between(1, 6) * pumps * flowOfPump * 2 * mainLength / mainWaveSpeed;
            string sizes = Invariant(
                $"volume: {volume:F2} m3, air: {volume / 3:F2} m3, diameter: {Between(0.3, 1) * mainBore:F3} m"
            );
            Add("devices", $"vessel: {{kind: air-vessel, at: header, {sizes}}}");
        }

        if (Chance(0.2))
        {
            string setting = Invariant($"opens_at: {(1.5 * lift) + 30:F0} m, delay: {Pick(0, 0.05)} s");
            Add("devices", $"relief: {{kind: relief-valve, at: header, diameter: {mainBore / 3:F3} m, {setting}}}");
        }

        if (Chance(0.25))
        {
            string nozzles = Invariant($"inflow_diameter: {mainBore / 4:F4} m, outflow_diameter: {mainBore / 40:F4} m");
            Add("devices", $"vent: {{kind: air-valve, at: knee, {nozzles}}}");
        }
    }

    private void AddEvents()
    {
        if (Chance(0.25))
        {
            events.Add(Invariant($"{{valve: V1, opening: [[0.5 s, 100 %], [{0.5 + Spread(0.01, 1):F3} s, 0 %]]}}"));
            return;
        }

        int tripped = Pick(1, pumps, random.Next(1, pumps + 1));
        for (int pump = 1; pump <= tripped; pump++)
        {
            events.Add(Invariant($"{{pump: P{pump}, trip: 0.5 s}}"));
        }
    }

    private string Write()
    {
        // The run lasts for two phases of the main after the event, and a little more for the pumps to run down.
        double duration = 4 + (4 * mainLength / mainWaveSpeed);
        Add(
            "studies",
            $"surge: {{solver: transient, duration: {duration:F0} s, events: [{string.Join(", ", events)}]}}"
        );
        var text = new StringBuilder("netsim: 1\n");
        foreach ((string section, List<string> entries) in sections)
        {
            text.Append(section).Append(":\n  ").AppendJoin("\n  ", entries).Append('\n');
        }

        return text.ToString();
    }

    private void Add(string section, FormattableString entry)
    {
        sections.TryAdd(section, []);
        sections[section].Add(Invariant(entry));
    }

    private bool Chance(double share) => random.NextDouble() < share;

    private double Between(double low, double high) => low + (random.NextDouble() * (high - low));

    /// <summary>A value whose logarithm is evenly spread, so that small values are as common as large ones.</summary>
    private double Spread(double low, double high) => low * Math.Pow(high / low, random.NextDouble());

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
