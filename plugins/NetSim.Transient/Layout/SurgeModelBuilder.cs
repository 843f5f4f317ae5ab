using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>Lays a network out as a <see cref="SurgeModel"/> that starts in its steady state.</summary>
/// <param name="start">The network and its steady state.</param>
/// <param name="scenario">The events of the run.</param>
/// <param name="devices">The network's devices, and any that the search for protection is trying out.</param>
/// <param name="duration">The length of the run, s.</param>
internal sealed class SurgeModelBuilder(
    StartingState start,
    Scenario scenario,
    IReadOnlyList<Device> devices,
    double duration
)
{
    /// <summary>
    /// A demand at no more than this pressure stays a fixed flow, since its orifice Q/√p would be huge, m.
    /// </summary>
    private const double LeastOrificePressure = 0.01;

    /// <summary>
    /// The time step depends on the number of parts, but is chosen before the irrigators are added. So each irrigator
    /// is counted as its usual two parts: its inlet and its outlets.
    /// </summary>
    private const int PartsPerIrrigator = 2;

    private readonly ModelDraft draft = new(start);

    /// <exception cref="InputException">The grid would be too large.</exception>
    public SurgeModel Build()
    {
        AddNodes();

        // The time step depends on how fast the pumps run down, and the layout of the pipes on the time step.
        ExpandedEdge[] links = LinksTakingPart();
        ExpandedEdge[] pipes = Array.FindAll(links, link => link.Pipe is not null && link.Passage != Passage.None);
        var linkBuilder = new LinkPartBuilder(start, scenario, devices, pipes, draft);
        linkBuilder.AddPumpsAndValves(links);
        double timeStep = ChooseTimeStep(pipes);
        new PipeLayout(start, linkBuilder, draft, timeStep).AddPipes(pipes);

        List<LaidIrrigator> irrigators = AddIrrigators(timeStep);
        AddNodeDevices();
        WaveGrid grid = LayGrid(timeStep);

        var connector = new JointConnector(draft);
        connector.AddPartsOfClusteredJoints(scenario);
        JointSolver jointSolver = connector.ConnectPipes(grid, timeStep);
        return new SurgeModel
        {
            Start = start,
            Scenario = scenario,
            Duration = duration,
            TimeStep = timeStep,
            Grid = grid,
            JointSolver = jointSolver,
            Clusters = connector.FindClusters(jointSolver),
            Parts = draft.Parts.ToArray(),
            Pipes = draft.Pipes,
            Irrigators = irrigators,
        };
    }

    private void AddNodes()
    {
        double highestHead = start.Heads.DefaultIfEmpty().Max();
        for (int index = 0; index < start.Network.Nodes.Count; index++)
        {
            ExpandedNode node = start.Expanded.Nodes[index];
            draft.AddJoint(start.Heads[index], node.Elevation);
            draft.JointAt(index).IsSource = node.IsSource;
            SetDemand(node, highestHead);
            AddOutlet(node, node.Outlet, start.Steady.OutletFlows[index]);

            // If an event sets this node's demand, SetDemand has already added the pressure-driven demand to the fixed
            // one.
            if (!scenario.Demands.ContainsKey(index))
            {
                AddOutlet(node, node.DrivenDemand, start.Steady.DrivenDemands[index]);
            }
        }
    }

    /// <summary>
    /// A demand becomes an orifice, so that it answers to the pressure as real outlets do. An inflow stays a fixed
    /// flow, and so does a demand that an event sets.
    /// </summary>
    private void SetDemand(ExpandedNode node, double highestHead)
    {
        ref Joint joint = ref draft.JointAt(node.Index);
        bool isScheduled = scenario.Demands.ContainsKey(node.Index);
        bool isSupplied = start.Steady.IsSupplied(node.Index);
        double demand = node.Demand + (isScheduled ? start.Steady.DrivenDemands[node.Index] : 0);

        // A node that is cut off has no steady pressure. Its orifice is sized for the pressure that the highest head in
        // the network would give it, and for 1 m at least.
        double pressure = isSupplied ? joint.Head - node.Elevation : Math.Max(highestHead - node.Elevation, 1);
        if (demand > 0 && pressure > LeastOrificePressure && !isScheduled)
        {
            joint.OrificeCoefficient = demand / Math.Sqrt(pressure);
        }
        else if (isSupplied)
        {
            joint.Demand = demand;
        }
    }

    private void AddOutlet(ExpandedNode node, OutletLaw? law, double flow)
    {
        if (law is not null)
        {
            draft.Parts.Add(
                new OutletsPart(node.Index, law, node.Elevation + law.Type.Riser, count: 1) { Flow = flow }
            );
        }
    }

    private ExpandedEdge[] LinksTakingPart() =>
        start.Expanded.Edges.Take(start.Network.Links.Count).Where(link => !StaysCutOff(link)).ToArray();

    /// <summary>
    /// Whether a link is left out of the run. That is so for a one-way or shut link with an end that no source reaches,
    /// unless an event may bring water there. A PSV is always kept, since a surge upstream can open it.
    /// </summary>
    private bool StaysCutOff(ExpandedEdge link)
    {
        if (scenario.MayOpenLinks || link.Passage == Passage.Both)
        {
            return false;
        }

        bool isCutOff = !start.Steady.IsSupplied(link.From) || !start.Steady.IsSupplied(link.To);
        return isCutOff && link.PumpOrValve?.Regulation != Regulation.UpstreamHead;
    }

    private double ChooseTimeStep(ExpandedEdge[] pipes)
    {
        double[] travelTimes = Array.ConvertAll(pipes, pipe => start.WaveSpeeds.TravelTime(pipe.Pipe!));
        int parts = draft.Parts.Count + (PartsPerIrrigator * start.Irrigators.Length);
        double timeStep = start.Options.IsGiven(TransientOptions.TimeStep)
            ? start.Options.Get(TransientOptions.TimeStep)
            : TimeSteps.Choose(travelTimes, QuickestEvent(), duration, draft.Joints.Count, parts);
        GridLimits.Check(start.Options, travelTimes, timeStep, duration);
        return timeStep;
    }

    /// <summary>The shortest time that a schedule takes, or that a tripped pump takes to run down, s.</summary>
    private double QuickestEvent()
    {
        List<double> times = scenario.Schedules.Select(schedule => schedule.Duration).ToList();
        foreach (PumpPart pump in draft.Parts.OfType<PumpPart>())
        {
            if (pump.TripTime < duration)
            {
                times.Add(pump.RunDownTime);
            }
        }

        return times.Count > 0 ? times.Min() : duration;
    }

    private List<LaidIrrigator> AddIrrigators(double timeStep)
    {
        List<LaidIrrigator> laid = [];
        for (int index = 0; index < start.Irrigators.Length; index++)
        {
            if (start.Irrigators[index] is { } irrigator)
            {
                int joint = AddIrrigator(irrigator, scenario.IrrigatorOpenings.GetValueOrDefault(index), timeStep);
                laid.Add(new LaidIrrigator(index, joint));
            }
        }

        return laid;
    }

    /// <summary>Returns the joint that stands for the irrigator's inside. No cavity forms there.</summary>
    private int AddIrrigator(LumpedIrrigator irrigator, EventSchedule? opening, double timeStep)
    {
        // Each group of outlets has its own level, so the elevation of this joint is only a placeholder.
        int joint = draft.AddJoint(irrigator.Head, elevation: irrigator.Head);
        draft.JointAt(joint).VapourHead = double.NegativeInfinity;
        draft.JointAt(joint).Storage = irrigator.Storage / timeStep;
        foreach (OutletGroup group in irrigator.Outlets)
        {
            draft.Parts.Add(new OutletsPart(joint, group.Law, group.NozzleLevel, group.Count) { Flow = group.Flow });
        }

        foreach (IrrigatorFeed feed in irrigator.Feeds)
        {
            draft.Parts.Add(new IrrigatorInlet(feed, joint) { Flow = feed.Flow, Opening = opening });
        }

        return joint;
    }

    private void AddNodeDevices()
    {
        foreach (Device device in devices.Where(device => !device.IsOnLink))
        {
            int node = start.Network.Nodes.IndexOf(device.At);
            draft.Parts.Add(DevicePart.Of(device, node, draft.Joints[node], start.Physics.Atmosphere));
        }
    }

    private WaveGrid LayGrid(double timeStep)
    {
        var grid = new WaveGrid(draft.GridPoints, timeStep);
        foreach (LaidPipe pipe in draft.Pipes)
        {
            if (pipe.Grid is null)
            {
                continue;
            }

            Joint from = draft.Joints[pipe.From];
            Joint to = draft.Joints[pipe.To];
            grid.Lay(pipe.Grid, from.Head, start.Steady.Flows[pipe.Link], VapourHeadAt);

            double VapourHeadAt(double share, double steadyHead) =>
                draft.VapourHead(pipe.LevelAt(share, from.Elevation, to.Elevation), steadyHead);
        }

        return grid;
    }
}
