using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>
/// Sums the pipes and outlets of one irrigator in a steady state into a <see cref="LumpedIrrigator"/>.
/// </summary>
internal sealed class LumpedIrrigatorBuilder(ExpandedState state, ExpandedIrrigator irrigator, WaveSpeeds waveSpeeds)
{
    /// <summary>
    /// If the squares of the inflows sum to no more than this, the irrigator counts as having no flow, (m³/s)².
    /// </summary>
    private const double LeastSquaredInflow = 1e-24;

    /// <summary>
    /// The resistances of a fed end are found by dividing by the square of its flow. An end with little flow is
    /// therefore taken to have at least this share of the irrigator's inflow.
    /// </summary>
    private const double LeastFeedShare = 0.2;

    /// <summary>Keeps the count of outlets finite if their law gives nothing at their mean pressure, m³/s.</summary>
    private const double LeastOutletFlow = 1e-30;

    /// <summary>An end with little or no pressure has its valve sized for this pressure, m.</summary>
    private const double LeastFeedPressure = 1;

    private readonly ExpandedNetwork expanded = state.Expanded;
    private readonly Dictionary<OutletLaw, OutletSums> sumsOfLaw = [];

    /// <summary>
    /// The storage of each distinct reach, m². Equal reaches share one object, so this cache saves looking up a wave
    /// speed for every row.
    /// </summary>
    private readonly Dictionary<Reach, double> storageOfReach = [];

    /// <summary>The volume that the pipes added so far store for each metre of head, m².</summary>
    private double storage;

    /// <summary>The sum of inertance × Q² over all reaches, which is a measure of their kinetic energy.</summary>
    private double kineticEnergy;

    /// <summary>The sum of flow × head over all outlets, for their flow-weighted mean head.</summary>
    private double flowTimesHead;

    /// <summary>The flow that leaves by the far end of a joined lateral, m³/s.</summary>
    private double throughFlow;

    /// <summary>Returns null if no water moves in the irrigator.</summary>
    public LumpedIrrigator? Build()
    {
        foreach (int edge in irrigator.Edges)
        {
            AddPipe(expanded.Edges[edge].Pipe!, count: 1, squaredFlows: Math.Pow(state.Solution.Flow(edge), 2));
        }

        foreach (int line in irrigator.Lines)
        {
            AddLine(line);
        }

        double outletFlow = sumsOfLaw.Values.Sum(sums => sums.Flow);
        Inflow[] inflows = Inflows(outletFlow);
        double squaredInflow = inflows.Sum(inflow => inflow.Flow * inflow.Flow);
        if (squaredInflow <= LeastSquaredInflow || double.IsNaN(squaredInflow))
        {
            return null;
        }

        double meanHead =
            outletFlow > 0 ? flowTimesHead / outletFlow : inflows.Average(inflow => state.Solution.Head(inflow.Node));
        IrrigatorFeed[] feeds = Array.ConvertAll(inflows, inflow => FeedOf(inflow, meanHead, squaredInflow));
        return new LumpedIrrigator(feeds, meanHead, storage, GroupOutlets(meanHead));
    }

    private void AddLine(int line)
    {
        OutletState[] outlets = state.Outlets(line);
        bool isSupplied = !double.IsNaN(outlets[0].Head);
        if (isSupplied)
        {
            foreach (LineRun run in expanded.Lines[line].Shape.Runs)
            {
                AddRun(run, outlets.AsSpan(run.Start, run.Count));
            }
        }

        if (irrigator.FarNode is not null)
        {
            throughFlow = outlets[^1].PipeFlow - outlets[^1].Flow;
        }
    }

    private void AddRun(LineRun run, ReadOnlySpan<OutletState> outlets)
    {
        double flow = 0;
        double flowTimesPressure = 0;
        double squaredPipeFlows = 0;
        foreach (OutletState outlet in outlets)
        {
            double outflow = Math.Max(outlet.Flow, 0);
            flow += outflow;
            flowTimesPressure += outflow * outlet.Pressure;
            flowTimesHead += outflow * outlet.Head;
            squaredPipeFlows += outlet.PipeFlow * outlet.PipeFlow;
        }

        if (!sumsOfLaw.TryGetValue(run.Outlet, out OutletSums? sums))
        {
            sums = new OutletSums();
            sumsOfLaw.Add(run.Outlet, sums);
        }

        sums.Flow += flow;
        sums.FlowTimesPressure += flowTimesPressure;
        AddPipe(run.Reach, run.Count, squaredPipeFlows);
    }

    /// <summary>Adds a number of equal reaches, given the sum of the squares of their flows.</summary>
    private void AddPipe(Reach reach, int count, double squaredFlows)
    {
        if (!storageOfReach.TryGetValue(reach, out double storageOfOne))
        {
            storageOfOne = Si.Gravity * reach.Area * reach.Length / Math.Pow(waveSpeeds.Of(reach.Type), 2);
            storageOfReach.Add(reach, storageOfOne);
        }

        storage += count * storageOfOne;
        kineticEnergy += Physics.Inertance(reach.Length, reach.Area) * squaredFlows;
    }

    private Inflow[] Inflows(double outletFlow)
    {
        if (irrigator.FarNode is int farNode)
        {
            return [new Inflow(irrigator.Inlet, outletFlow + throughFlow), new Inflow(farNode, -throughFlow)];
        }

        return [new Inflow(irrigator.Inlet, outletFlow)];
    }

    private IrrigatorFeed FeedOf(Inflow inflow, double meanHead, double squaredInflow)
    {
        Reach firstPipe = irrigator.HasManifold
            ? expanded.Edges[irrigator.Edges.Start].Pipe!
            : expanded.Lines[irrigator.Lines.Start].Shape.Runs[0].Reach;
        double fall = state.Solution.Head(inflow.Node) - meanHead;
        double sizingFlow = Math.Max(Math.Abs(inflow.Flow), LeastFeedShare * Math.Sqrt(squaredInflow));
        double friction = Math.Abs(fall) / (sizingFlow * sizingFlow);
        return new IrrigatorFeed
        {
            Node = inflow.Node,
            Flow = inflow.Flow,
            Friction = friction,
            HeadOffset = fall - (friction * inflow.Flow * Math.Abs(inflow.Flow)),
            Inertance = kineticEnergy / squaredInflow,
            Impedance = Physics.Impedance(waveSpeeds.Of(firstPipe.Type), firstPipe.Area),
            WholeResistance = Math.Max(state.Pressure(inflow.Node), LeastFeedPressure) / (sizingFlow * sizingFlow),
        };
    }

    private OutletGroup[] GroupOutlets(double meanHead)
    {
        List<OutletGroup> groups = [];
        foreach ((OutletLaw law, OutletSums sums) in sumsOfLaw)
        {
            if (sums.Flow > 0)
            {
                double meanPressure = sums.FlowTimesPressure / sums.Flow;
                double count = sums.Flow / Math.Max(law.Flow(meanPressure, out _), LeastOutletFlow);
                groups.Add(new OutletGroup(law, meanHead - meanPressure, count, sums.Flow));
            }
        }

        return groups.ToArray();
    }

    /// <summary>The steady flow from a node of the network into the irrigator, m³/s.</summary>
    private sealed record Inflow(int Node, double Flow);

    /// <summary>Sums over the outlets of one law.</summary>
    private sealed class OutletSums
    {
        public double Flow { get; set; }

        public double FlowTimesPressure { get; set; }
    }
}
