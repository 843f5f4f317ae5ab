using System.Collections.Immutable;
using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>
/// Lists the remedies against water hammer that apply to one run, such as an air vessel or slower closing. Each has a
/// range of sizes to try, and the proportions of its devices. <c>FitsPractice</c> says whether pump-station practice
/// suggests the remedy for the main's flow (m³/s), bore (m) and pressure (m).
/// </summary>
/// <param name="unprotected">The run without protection.</param>
/// <param name="main">The path that most of the water takes to or from the run's first event.</param>
/// <param name="node">The junction on which a vessel, a tank or a relief valve would stand.</param>
internal sealed class RemedyCatalogue(SurgeOutcome unprotected, MainLine main, int node)
{
    private const int MaxAirValves = 20;
    private const int MaxCheckValves = 4;

    /// <summary>The values of a device are rounded up to this many significant digits.</summary>
    private const int DeviceDigits = 3;

    private readonly StartingState start = unprotected.Start;
    private readonly Scenario scenario = unprotected.Model.Scenario;
    private readonly double flow = main.Flow;
    private readonly double bore = main.Diameter;
    private readonly double head = main.Pressure;

    private string NodeId => start.Network.Nodes[node].Id;

    public List<Remedy> All()
    {
        List<Remedy> remedies = [AirVessel(), ReliefValve()];
        if (start.Pressure(node) > 0)
        {
            remedies.Add(OpenTank());
        }

        string[] junctions = JunctionsUnderSuction();
        if (junctions.Length > 0)
        {
            remedies.Add(AirValves(junctions));
        }

        if (scenario.LongestStroke > 0)
        {
            remedies.Add(SlowerClosing());
        }

        string[] pumps = scenario.PumpTrips.Keys.Select(link => start.Network.Links[link].Id).ToArray();
        if (pumps.Length == 0)
        {
            return remedies;
        }

        remedies.Add(ReverseFlow(pumps));
        remedies.Add(TwoStageCheckValves(pumps));
        remedies.Add(Bypasses(pumps));
        string[] pipes = PipesAfterFirst();
        if (pipes.Length > 0)
        {
            remedies.Add(CheckValves(pipes));
        }

        return remedies;
    }

    /// <summary>The size is the vessel's volume. Its connection lets water out more easily than in.</summary>
    private Remedy AirVessel()
    {
        // The range of sizes is scaled from the volume that the main carries in one phase (2L/a), at 0.1 m/s or more.
        double volumeOfPhase = Math.Max(flow, 0.1 * Physics.AreaOf(bore)) * main.Phase;
        return new Remedy
        {
            Kind = DeviceKinds.AirVessel,
            FitsPractice = flow < 1 && bore < 0.8 && head > 50,
            SizeDimension = Dimension.Volume,
            MinSize = volumeOfPhase / 100,
            MaxSize = 60 * volumeOfPhase,
            DevicesOfSize = volume => [Vessel(volume)],
        };

        Device Vessel(double volume) =>
            NewDevice(
                DeviceKinds.AirVessel,
                NodeId,
                ("volume", volume),
                ("air", volume / 3),
                ("diameter", bore / 3.5),
                ("inflow_loss", 2.5),
                ("outflow_loss", 0.5)
            );
    }

    /// <summary>
    /// The size is the valve's bore. The valve opens 15 % above the steady pressure, or halfway from there to the
    /// lowest limit of any pipe if that is lower. It always opens at least 1 m above the steady pressure.
    /// </summary>
    private Remedy ReliefValve()
    {
        double pressure = start.Pressure(node);

        // MinNumber passes over the NaN of a pipe without a limit.
        double lowestLimit = unprotected.Pipes.Select(pipe => pipe.Limit).Aggregate(double.NaN, double.MinNumber);
        double halfwayToLimit = double.Lerp(pressure, lowestLimit, 0.5);
        double opensAt = Math.Max(double.MinNumber(1.15 * pressure, halfwayToLimit), pressure + 1);
        return new Remedy
        {
            Kind = DeviceKinds.ReliefValve,
            FitsPractice = flow < 0.5 && bore < 0.5 && head is >= 20 and <= 50,
            SizeDimension = Dimension.Length,
            MinSize = bore / 16,
            MaxSize = bore,
            DevicesOfSize = diameter => [Valve(diameter)],
        };

        Device Valve(double diameter) =>
            NewDevice(
                DeviceKinds.ReliefValve,
                NodeId,
                ("diameter", diameter),
                ("opens_at", opensAt),
                ("closes_at", double.Lerp(pressure, opensAt, 0.5)),
                ("delay", 0.05)
            );
    }

    /// <summary>The size is the area of a surge tank on a large main, and of a standpipe on any other.</summary>
    private Remedy OpenTank()
    {
        bool hasLargeFlow = flow > 1;
        bool hasLargeBore = bore > 1;
        string kind = hasLargeFlow && hasLargeBore ? DeviceKinds.SurgeTank : DeviceKinds.Standpipe;
        double pipeArea = Physics.AreaOf(bore);
        return new Remedy
        {
            Kind = kind,
            FitsPractice = head < 25 && hasLargeFlow == hasLargeBore,
            SizeDimension = Dimension.Area,
            MinSize = pipeArea / 4,
            MaxSize = 400 * pipeArea,
            DevicesOfSize = area => [NewDevice(kind, NodeId, ("area", area))],
        };
    }

    /// <summary>The size is the bore that lets air in. Air leaves slowly, so that the water does not slam.</summary>
    private Remedy AirValves(string[] junctions)
    {
        return new Remedy
        {
            Kind = DeviceKinds.AirValve,
            FitsPractice = true,
            SizeDimension = Dimension.Length,
            MinSize = bore / 30,
            MaxSize = bore / 2,
            DevicesOfSize = diameter => junctions.Select(junction => Valve(junction, diameter)),
        };

        Device Valve(string junction, double diameter) =>
            NewDevice(
                DeviceKinds.AirValve,
                junction,
                ("inflow_diameter", diameter),
                ("outflow_diameter", diameter / 10)
            );
    }

    private Remedy SlowerClosing() =>
        new()
        {
            Kind = Remedy.SlowerClosing,
            FitsPractice = true,
            SizeDimension = Dimension.Time,
            MinSize = scenario.LongestStroke,
            MaxSize = Math.Max(60 * main.Phase, 20 * scenario.LongestStroke),
        };

    private Remedy ReverseFlow(string[] pumps) =>
        new()
        {
            Kind = Remedy.ReverseFlow,
            FitsPractice = flow > 2 && bore > 1 && head < 20,
            SizeDimension = Dimension.Number,
            MinSize = pumps.Length,
            MaxSize = pumps.Length,
        };

    private Remedy TwoStageCheckValves(string[] pumps) =>
        new()
        {
            Kind = DeviceKinds.TwoStageCheckValve,
            FitsPractice = flow is >= 0.5 and <= 3 && bore is >= 0.5 and <= 1 && head > 50,
            SizeDimension = Dimension.Time,
            MinSize = 1.1 * main.Phase,
            MaxSize = 40 * main.Phase,
            DevicesOfSize = time =>
                pumps.Select(pump => NewDevice(DeviceKinds.TwoStageCheckValve, pump, ("closing_time", time))),
        };

    private Remedy Bypasses(string[] pumps) =>
        new()
        {
            Kind = DeviceKinds.Bypass,
            FitsPractice = flow > 0.5 && bore > 0.5 && head > 50,
            SizeDimension = Dimension.Length,
            MinSize = bore / 12,
            MaxSize = bore / 2,
            DevicesOfSize = diameter =>
                pumps.Select(pump => NewDevice(DeviceKinds.Bypass, pump, ("diameter", diameter))),
        };

    /// <summary>The size is the number of check valves, which are spread evenly over these pipes.</summary>
    private Remedy CheckValves(string[] pipes)
    {
        return new Remedy
        {
            Kind = DeviceKinds.CheckValve,
            FitsPractice = flow < 2 && bore < 1 && head > 100,
            SizeDimension = Dimension.Number,
            MinSize = 1,
            MaxSize = Math.Min(pipes.Length, MaxCheckValves),
            DevicesOfSize = count => Spread((int)count).Select(pipe => NewDevice(DeviceKinds.CheckValve, pipe)),
        };

        IEnumerable<string> Spread(int count) =>
            Enumerable.Range(1, count).Select(valve => pipes[valve * pipes.Length / (count + 1)]).Distinct();
    }

    /// <summary>
    /// The junctions that get an air valve. Each is at an end of a pipe whose pressure falls too low, starts with a
    /// positive pressure, and falls to a negative one during the run.
    /// </summary>
    private string[] JunctionsUnderSuction()
    {
        List<int> ends = [];
        foreach (PipeEnvelope envelope in unprotected.Pipes.Where(pipe => pipe.Shortfall > 0))
        {
            ExpandedEdge pipe = start.Expanded.Edges[envelope.Pipe.Link];
            ends.Add(pipe.From);
            ends.Add(pipe.To);
        }

        IEnumerable<int> junctions = ends.Distinct().Where(FallsUnderSuction).Take(MaxAirValves);
        return junctions.Select(junction => start.Network.Nodes[junction].Id).ToArray();

        bool FallsUnderSuction(int end) =>
            start.Network.Nodes[end] is Junction
            && start.Pressure(end) > 0
            && unprotected.Model.Joints[end].MinPressure < 0;
    }

    /// <summary>
    /// The pipes that may get a check valve: those of the main line whose 'from' end is nearer the event. The first is
    /// left out, since the pump's check valve already serves it.
    /// </summary>
    private string[] PipesAfterFirst()
    {
        IEnumerable<Link> links = main
            .Steps.Where(step => step.IsForward)
            .Select(step => start.Network.Links[step.Link]);
        return links.OfType<Pipe>().Skip(1).Select(pipe => pipe.Id).ToArray();
    }

    private Device NewDevice(string kind, string place, params (string Key, double Value)[] values)
    {
        string id = $"{kind}-{place}";
        while (start.Network.Devices.Find(id) is not null)
        {
            id += "+";
        }

        return new Device
        {
            Id = id,
            Kind = kind,
            At = place,
            Values = values.ToImmutableDictionary(entry => entry.Key, entry => Rounding.Up(entry.Value, DeviceDigits)),
        };
    }
}
