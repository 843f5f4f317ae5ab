using NetSim.Hydraulics;
using static System.FormattableString;

namespace NetSim.Transient;

/// <summary>A named pipe as it is simulated: on the grid, or lumped where it has no <see cref="Grid"/>.</summary>
internal sealed record LaidPipe(int Link, int From, int To, Reach Reach, double WaveSpeed, GridPipe? Grid)
{
    /// <summary>Null where it runs straight between its ends.</summary>
    public PipeGround? Ground { get; init; }

    public double LevelAt(double share, double fromLevel, double toLevel) =>
        Ground?.At(share) ?? double.Lerp(fromLevel, toLevel, share);
}

/// <summary>Lays a network out as a grid, joints and lumped parts, at rest in its steady state. The named nodes are the first joints.</summary>
internal sealed class SurgeModel
{
    private const double MostPoints = 2e7;
    private const double MostSteps = 1e8;

    private readonly StartingState start;
    private readonly Scenario scenario;
    private readonly Circuit circuit;
    private readonly ILookup<string, Device> onLinks;
    private readonly List<Joint> joints = [];
    private readonly double[] widest;

    /// <exception cref="InputException">The grid would be too large.</exception>
    public SurgeModel(StartingState start, Scenario scenario, IReadOnlyList<Device> devices, double duration)
    {
        (this.start, this.scenario, circuit, OptionValues options) = (
            start,
            scenario,
            start.Compiled.Circuit,
            start.Context.Options
        );
        (onLinks, widest) = (
            devices.Where(device => DeviceKind.Find(device.Kind)!.OnLink).ToLookup(device => device.At),
            new double[start.Heads.Length]
        );
        int[] links = [.. Enumerable.Range(0, start.Network.Links.Count)],
            pipes = Array.FindAll(links, link =>
                circuit.Pipe[link] is not null && circuit.Passage[link] != Passage.None && !IsDeadEnd(link)
            );
        foreach (
            (int node, double bore) in pipes.SelectMany(link =>
                new[] { circuit.From[link], circuit.To[link] }.Select(node => (node, circuit.Pipe[link]!.Type.Diameter))
            )
        )
        {
            widest[node] = Math.Max(widest[node], bore);
        }

        Array.ForEach([.. Enumerable.Range(0, start.Heads.Length)], AddNode);
        Array.ForEach(Array.FindAll(links, link => circuit.Pipe[link] is null && !IsDeadEnd(link)), AddFitting);
        double[] travels = Array.ConvertAll(pipes, link =>
            circuit.Pipe[link]!.Length / start.WaveSpeed(circuit.Pipe[link]!.Type)
        );
        double quickest = scenario
            .Schedules.Select(schedule => schedule.Span)
            .Concat(Parts.OfType<PumpPart>().Where(pump => pump.Trip < duration).Select(pump => pump.RunDownTime))
            .DefaultIfEmpty(duration)
            .Min();
        Step = options.IsGiven(TransientOptions.TimeStep)
            ? options.Get(TransientOptions.TimeStep)
            : TimeSteps.Choose(
                travels,
                quickest,
                duration,
                joints.Count + (15 * (Parts.Count + (2 * start.Zones.Length)))
            );
        RefuseExcess(
            travels.Sum(travel => TimeSteps.Reaches(travel, Step) + 1)
                * (options.Get(TransientOptions.UnsteadyFriction) ? 2.2 : 1),
            duration / Step
        );
        Array.ForEach(pipes, AddPipe);
        Array.ForEach([.. Enumerable.Range(0, start.Zones.Length)], AddZone);
        foreach (
            (Device device, int node) in devices
                .Where(device => !DeviceKind.Find(device.Kind)!.OnLink)
                .Select(device => (device, start.Network.Nodes.IndexOf(device.At)))
        )
        {
            Parts.Add(DevicePart.Of(device, node, joints[node], start.Compiled.Physics.Atmosphere));
        }

        Grid = new WaveGrid(Points, Step);
        foreach (LaidPipe pipe in Pipes.Where(pipe => pipe.Grid is not null))
        {
            Grid.Lay(pipe.Grid!, joints[pipe.From].Head, start.State.Solution.Flow(pipe.Link), (share, head) =>
                Vapour(pipe.LevelAt(share, joints[pipe.From].Level, joints[pipe.To].Level), head)
            );
        }

        (Joints, Clusters) = Assembly.Of(joints, Pipes, Parts, Grid, Step, scenario.Bursts.Keys);
    }

    public double Step { get; }

    public int Points { get; private set; }

    public WaveGrid Grid { get; }

    public Joints Joints { get; }

    public Cluster[] Clusters { get; }

    public List<Part> Parts { get; } = [];

    /// <summary>The joint that stands for each lumped zone.</summary>
    public List<(int Zone, int Joint)> Zones { get; } = [];

    public List<LaidPipe> Pipes { get; } = [];

    /// <summary>What already stands below the vapour line in the steady state cannot be started from a cavity, and gets none.</summary>
    private double Vapour(double level, double head) =>
        level + start.Compiled.Physics.BoilingPressure is var vapour
        && start.Context.Options.Get(TransientOptions.Cavitation)
        && head > vapour
            ? vapour
            : double.NegativeInfinity;

    /// <summary>A one-way link at a zone that the steady state has cut off, and that no event can open, stays out of it too.</summary>
    private bool IsDeadEnd(int link) =>
        scenario.Valves.Count + scenario.Speeds.Count == 0
        && circuit.Passage[link] != Passage.Both
        && double.IsNaN(start.State.Solution.Head(circuit.From[link]) + start.State.Solution.Head(circuit.To[link]))
        && circuit.PumpOrValve[link]?.Regulation != Regulation.UpstreamHead;

    private void RefuseExcess(double points, double steps)
    {
        if (points > MostPoints || steps > MostSteps || steps < 2)
        {
            throw new InputException([
                start.Context.Options.ProblemWith(
                    start.Context.Options.IsGiven(TransientOptions.TimeStep)
                        ? TransientOptions.TimeStep
                        : TransientOptions.Duration,
                    steps < 2 ? "leaves fewer than two steps in the duration. Shorten it, or leave it out."
                        : points > MostPoints
                            ? Invariant(
                                $"gives a grid that needs {points * 64 / 1e9:0.#} GB of memory, past the limit of {MostPoints * 64 / 1e9:0.#} GB. Use a step of {Step * points / MostPoints * 1.1:G2} s or more."
                            )
                        : Invariant(
                            $"gives {steps:G2} steps, past the limit of {MostSteps:G2}. Lengthen the step, or shorten the run."
                        )
                ),
            ]);
        }
    }

    private int AddJoint(double head, double level, double vapour, double storage = 0)
    {
        joints.Add(
            new Joint
            {
                Head = head,
                Highest = head,
                Lowest = head,
                Level = level,
                Vapour = vapour,
                Storage = storage,
            }
        );
        return joints.Count - 1;
    }

    private void AddNode(int node)
    {
        (double head, double level, SteadySolution solution) = (
            start.Heads[node],
            circuit.Elevation[node],
            start.State.Solution
        );
        (bool isSupplied, double demand) = (
            !double.IsNaN(solution.Head(node)),
            circuit.Demand[node] + (scenario.Demands.ContainsKey(node) ? solution.DrivenDemand(node) : 0)
        );
        double pressure = isSupplied ? head - level : Math.Max(start.Heads.Max() - level, 1);
        bool isOrifice = demand > 0 && pressure > 0.01 && !scenario.Demands.ContainsKey(node);
        AddJoint(head, level, Vapour(level, head));
        joints[node] = joints[node] with
        {
            IsFixed = !double.IsNaN(circuit.FixedHead[node]),
            Demand = isOrifice || !isSupplied ? 0 : demand,
            Orifice = isOrifice ? demand / Math.Sqrt(pressure) : 0,
        };
        foreach (
            (OutletLaw? law, double flow) in new[]
            {
                (circuit.Outlet[node], solution.OutletFlow(node)),
                (scenario.Demands.ContainsKey(node) ? null : circuit.DrivenDemand?[node], solution.DrivenDemand(node)),
            }
        )
        {
            Parts.AddRange(law is null ? [] : [new Outlets(node, law, level + law.Type.Riser, 1) { Flow = flow }]);
        }
    }

    private double BoreAt(int link) =>
        (start.Network.Links[link] as BoredValve)?.Diameter
        ?? circuit.Pipe[link]?.Type.Diameter
        ?? new[]
        {
            widest[circuit.To[link]],
            widest[circuit.From[link]],
            Math.Sqrt(circuit.PumpOrValve[link]!.Law.TypicalFlow),
        }.First(bore => bore > 0);

    /// <summary>Gives a link its check valve: its devices' or, if it is one-way by nature, an ideal one.</summary>
    private T Guarded<T>(T part, int link, bool isOneWay, Passage passage)
        where T : LumpedLink
    {
        foreach (Device device in onLinks[start.Network.Links[link].Id])
        {
            part.Check = DevicePart.Fitted(device, part.Check ?? new CheckValve(BoreAt(link)));
        }

        (part.Check, part.Passage, part.Flow) = (
            part.Check ?? (isOneWay ? new CheckValve(BoreAt(link)) : null),
            passage,
            start.State.Solution.Flow(link)
        );
        Parts.Add(part);
        return part;
    }

    private void AddFitting(int link)
    {
        (int from, int to, Link given, Passage passage, double flow) = (
            circuit.From[link],
            circuit.To[link],
            start.Compiled.NamedLinks[link],
            circuit.Passage[link],
            start.State.Solution.Flow(link)
        );
        if (given is Pump pump && (passage != Passage.None || scenario.Speeds.ContainsKey(link)))
        {
            Guarded(
                new PumpPart(from, to, pump, start.Compiled.Physics, flow)
                {
                    Trip = scenario.Trips.GetValueOrDefault(link, double.PositiveInfinity),
                    Speeds = scenario.Speeds.GetValueOrDefault(link),
                },
                link,
                pump.CheckValve || flow <= 0,
                Passage.Both
            );
        }
        else if (given is Valve && (passage != Passage.None || scenario.Valves.ContainsKey(link)))
        {
            Link open = given is ThrottleValve { AreaShare: <= 0 } shut
                ? shut with
                {
                    Opening = 1,
                    OpeningCurve = [],
                    Mode = default,
                }
                : given with
                {
                    Mode = LinkMode.Automatic,
                };
            PumpOrValve fitting =
                passage != Passage.None
                    ? circuit.PumpOrValve[link]!
                    : PumpOrValve.Of(open, start.Compiled.Physics, circuit.Elevation[from], circuit.Elevation[to]);
            double beyond = start.Heads[from] - start.Heads[to] - fitting.Law.Loss(flow, out _);
            double throttled =
                passage == Passage.None
                || fitting.Regulation == Regulation.None
                || start.State.Solution.Status(link) == LinkStatus.Open
                    ? double.PositiveInfinity
                : flow > 0 ? flow / Math.Sqrt(Math.Max(beyond, 0))
                : 0;
            Guarded(
                new ValvePart(from, to, fitting, BoreAt(link), throttled)
                {
                    Opening = scenario.Valves.GetValueOrDefault(link),
                    Response = start.Context.Options.Get(TransientOptions.ValveResponse),
                },
                link,
                fitting.Passage == Passage.Forward,
                passage == Passage.None || passage == fitting.Passage
                    ? fitting.Passage | (fitting.Passage == Passage.Forward ? Passage.Backward : 0)
                    : passage
            );
        }
    }

    private void AddPipe(int link)
    {
        (Reach reach, int from, int to, double flow, Passage passage) = (
            circuit.Pipe[link]!,
            circuit.From[link],
            circuit.To[link],
            start.State.Solution.Flow(link),
            circuit.Passage[link]
        );
        (double speed, bool hasCheck) = (
            start.WaveSpeed(reach.Type),
            ((Pipe)start.Compiled.NamedLinks[link]).CheckValve && passage == Passage.Forward
        );
        (int reaches, double impedance) = (
            (int)TimeSteps.Reaches(reach.Length / speed, Step),
            Physics.Impedance(speed, reach.Law.Area)
        );

        // A square law through the loss at a usual flow, and a linear term for what a slower steady flow loses beyond that.
        double usual = Math.Max(Math.Abs(flow), 0.5 * Physics.TypicalVelocity * reach.Law.Area),
            square = reach.Law.Loss(usual, out _) / (usual * usual);
        double linear = Math.Abs(flow) > 1e-12 ? (reach.Law.Loss(flow, out _) / flow) - (square * Math.Abs(flow)) : 0;

        // Where friction outweighs the wave in one reach, the grid would be unstable and there is no wave to follow.
        if (reaches == 0 || (2 * square * usual) + linear > 0.5 * reaches * impedance)
        {
            Guarded(new RigidPipe(from, to, reach), link, hasCheck, hasCheck ? Passage.Both : passage);
            Array.ForEach([from, to], end =>
                joints[end] = joints[end] with
                {
                    Storage = joints[end].Storage + (reach.Length / (2 * speed * impedance * Step)),
                }
            );
            Pipes.Add(new LaidPipe(link, from, to, reach, speed, null) { Ground = start.Network.Site.GroundOf(link) });
            return;
        }

        if (passage != Passage.Both || onLinks.Contains(start.Network.Links[link].Id))
        {
            double head = joints[to].Head + reach.Law.Loss(flow, out _);
            from = Guarded(
                new LumpedLink(from, AddJoint(head, joints[from].Level, Vapour(joints[from].Level, head))),
                link,
                hasCheck,
                hasCheck ? Passage.Both : passage
            ).To;
        }

        Pipes.Add(
            new LaidPipe(
                link,
                from,
                to,
                reach,
                speed,
                new GridPipe(
                    Points,
                    reaches,
                    impedance,
                    square / reaches / (impedance * impedance),
                    linear / reaches / impedance
                )
            )
            {
                Ground = start.Network.Site.GroundOf(link),
            }
        );
        Points += reaches + 1;
    }

    private void AddZone(int index)
    {
        if (start.Zones[index] is { } zone)
        {
            int inner = AddJoint(zone.Head, zone.Head, double.NegativeInfinity, zone.Storage / Step);
            Parts.AddRange(
                zone.Outlets.Select(group => new Outlets(inner, group.Law, group.Nozzle, group.Count)
                {
                    Flow = group.Flow,
                })
            );
            Parts.AddRange(
                zone.Ends.Select(end => new ZoneInlet(end, inner)
                {
                    Flow = end.Flow,
                    Opening = scenario.Zones.GetValueOrDefault(index),
                })
            );
            Zones.Add((index, inner));
        }
    }
}
