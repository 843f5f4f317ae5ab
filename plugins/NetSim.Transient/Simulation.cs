using NetSim.Hydraulics;
using static System.FormattableString;

namespace NetSim.Transient;

/// <summary>A value kept every so many steps.</summary>
internal sealed record History(string Id, string Name, Measure Measure, int Stride, Func<double> Read)
{
    public List<double> Values { get; } = [];

    public double Least { get; set; } = double.MaxValue;

    public double Most { get; set; } = double.MinValue;
}

/// <summary>One run of a scenario with a set of devices.</summary>
internal sealed class Simulation
{
    private const double MostHeadSamples = 2e6;
    private const double MostOtherSamples = 2000;

    /// <summary>No real head is this large, m.</summary>
    private const double Unstable = 1e6;

    private readonly Part[] parts;
    private readonly UnsteadyFriction[] unsteady;
    private readonly (int Joint, Schedule Share, double Flow)[] demands;
    private readonly (int Joint, Schedule Area, double Orifice)[] bursts;

    public Simulation(
        StartingState start,
        Scenario scenario,
        IReadOnlyList<Device> devices,
        int[] recorded,
        double duration
    )
    {
        (Start, Scenario, Duration, Model) = (
            start,
            scenario,
            duration,
            new SurgeModel(start, scenario, devices, duration)
        );
        (Joint[] joints, parts, Steps) = (
            Model.Joints.All,
            [.. Model.Parts],
            (int)Math.Ceiling((duration / Model.Step) - 1e-6)
        );
        demands = [.. scenario.Demands.Select(entry => (entry.Key, entry.Value, joints[entry.Key].Demand))];
        bursts = [.. scenario.Bursts.Select(entry => (entry.Key, entry.Value, joints[entry.Key].Orifice))];
        unsteady =
        [
            .. Model
                .Pipes.Where(pipe =>
                    pipe.Grid is not null && start.Context.Options.Get(TransientOptions.UnsteadyFriction)
                )
                .Select(pipe => new UnsteadyFriction(
                    Model.Grid,
                    pipe.Grid!,
                    pipe.Reach.Type.Diameter,
                    start.State.Solution.Flow(pipe.Link),
                    start.Compiled.Physics.Viscosity,
                    Model.Step
                )),
        ];
        (int fine, int coarse, Measure litres) = (
            1 + (int)(Steps * (double)Math.Max(recorded.Length, 10) / MostHeadSamples),
            1 + (int)(Steps / MostOtherSamples),
            SurgeMeasures.Volume
        );
        Heads =
        [
            .. recorded.Select(node => new History(start.Network.Nodes[node].Id, "head", Measure.Head, fine, () =>
                joints[node].Head
            )),
        ];
        Others =
        [
            .. parts
                .OfType<PumpPart>()
                .SelectMany(pump =>
                    new History[]
                    {
                        new(pump.Pump.Id, "speed", Measure.Percent, coarse, () => pump.Speed),
                        new(pump.Pump.Id, "flow", Measure.Flow, coarse, () => pump.Flow),
                    }
                ),
            .. parts
                .OfType<DevicePart>()
                .SelectMany(device =>
                    new History[]
                    {
                        new(device.Device.Id, "air_volume", litres, coarse, () => device.AirVolume),
                        new(device.Device.Id, "level", Measure.Head, coarse, () => device.WaterLevel),
                        new(device.Device.Id, "flow", Measure.Flow, coarse, () => device.Flow),
                    }
                )
                .Where(history => !double.IsNaN(history.Read())),
        ];
    }

    public StartingState Start { get; }

    public Scenario Scenario { get; }

    public SurgeModel Model { get; }

    public double Duration { get; }

    public int Steps { get; }

    public History[] Heads { get; }

    /// <summary>Of pumps and devices.</summary>
    public History[] Others { get; }

    /// <summary>Where and when it went unstable.</summary>
    public Finding? Failure { get; private set; }

    public Simulation Run(IProgress<SolveProgress>? progress)
    {
        History[] histories = [.. Heads, .. Others];
        Keep(histories, 0);
        for (int step = 1; step <= Steps && Failure is null; step++)
        {
            int lost = Advance(step * Model.Step);
            Keep(histories, step);
            if (lost >= 0 || step % 64 == 0 || step == Steps)
            {
                Start.Context.Cancellation.ThrowIfCancellationRequested();
                progress?.Report(new SolveProgress("simulating") { Fraction = (double)step / Steps });
                Failure = Instability(lost, step * Model.Step);
            }
        }

        return this;
    }

    private static void Keep(History[] histories, int step)
    {
        foreach (History history in histories)
        {
            double value = history.Read();
            (history.Least, history.Most) = (Math.Min(history.Least, value), Math.Max(history.Most, value));
            if (step % history.Stride == 0)
            {
                history.Values.Add(value);
            }
        }
    }

    /// <summary>Returns a joint that could not be balanced, or −1.</summary>
    private int Advance(double time)
    {
        (Joint[] joints, int lost) = (Model.Joints.All, -1);
        foreach ((int joint, Schedule share, double flow) in demands)
        {
            joints[joint].Demand = flow * share.At(time);
        }

        foreach ((int joint, Schedule area, double orifice) in bursts)
        {
            joints[joint].Orifice = orifice + Physics.Orifice(area.At(time), 1);
        }

        foreach (Part part in parts)
        {
            part.Begin(time, Model.Step, joints);
        }

        Model.Grid.Advance();
        Array.ForEach(unsteady, pipe => pipe.Apply());
        Model.Joints.Receive(time);
        foreach (Cluster cluster in Model.Clusters)
        {
            lost = Math.Max(lost, cluster.Solve(time));
        }

        foreach (Part part in parts)
        {
            part.End(time, Model.Step, joints);
        }

        return lost;
    }

    private Finding? Instability(int lost, double time)
    {
        Joint[] joints = Model.Joints.All;
        for (int joint = 0; joint < joints.Length && lost < 0; joint++)
        {
            lost =
                double.IsFinite(joints[joint].Head)
                && joints[joint].Highest < Unstable
                && joints[joint].Lowest > -Unstable
                    ? -1
                    : joint;
        }

        string? node =
            lost < 0
                ? null
                : Start
                    .Network
                    .Nodes[lost < Start.Heads.Length ? lost : Array.Find(parts, part => part.To == lost)!.From]
                    .Id;
        return node is null
            ? null
            : Finding.Error(
                "unstable",
                node,
                Invariant(
                    $"The simulation became unstable at {node} by {time:0.###} s, and was stopped. Look there for a fixed demand or inflow that a valve cuts off, or a size that is far out; or try a shorter 'time_step'."
                )
            );
    }
}

internal static class SurgeMeasures
{
    public static Measure Volume { get; } = new(new("m³", "m3", 1, -1), new("gal", "gal", UnitTable.UsGallon, -1));

    public static Measure Step { get; } = new(new("s", "s", 1, -1));

    public static Measure Speed { get; } = new(new("m/s", "mps", 1, 0), new("ft/s", "fps", UnitTable.Foot, 0));

    public static Measure Area { get; } =
        new(new("m²", "m2", 1, -1), new("ft²", "ft2", UnitTable.Foot * UnitTable.Foot, -1));
}
