using NetSim;
using NetSim.Hydraulics;

namespace HardyCross;

/// <summary>
/// The method of Hardy Cross. It starts from flows that meet continuity, and corrects one loop at a time by
/// ΔQ = −Σh / Σ(dh/dQ), until the losses h round every loop add up to zero. A flow that is added round a loop keeps
/// continuity. A path between two sources, and a path from a source to an outlet, are corrected as loops are.
/// </summary>
internal sealed class HardyCrossMethod(ExpandedNetwork network, SteadyOptions options) : SteadyMethod
{
    /// <summary>
    /// The flow that each loop starts with, and at which the resistances of edges are compared, m³/s.
    /// </summary>
    private const double TrialFlow = 0.01;

    /// <summary>
    /// Correcting a loop disturbs its neighbours, so each loop is balanced to this share of the tolerance.
    /// </summary>
    private const double ToleranceShare = 0.1;

    /// <summary>The path from a source to each node, by the node's index. A node without water has none.</summary>
    private readonly Dictionary<int, FlowPath> supplies = [];
    private readonly List<FlowPath> loops = [];
    private HeadsAndFlows solution = new(network);

    public override SteadyOutcome Solve(CancellationToken cancellation)
    {
        // The session may have changed the network since the last solve, so nothing of that solve is kept.
        solution = new HeadsAndFlows(network);
        int iterations = 0;
        do
        {
            FindPathsAndLoops();
            StartFlows();
            while (iterations < options.MaxIterations && CorrectFlows())
            {
                cancellation.ThrowIfCancellationRequested();
                iterations++;
            }
        } while (ShutReversedEdge());

        foreach ((int node, FlowPath supply) in supplies)
        {
            solution.Heads[node] = HeadAtEnd(supply, out _);
        }

        return SteadyOutcome.Checked(network, solution, options, iterations);
    }

    /// <summary>
    /// Grows a tree from the sources. An edge that reaches a node which already has water closes a loop. The edges of
    /// least resistance are taken first, because the method is quick where loops share little resistance.
    /// </summary>
    private void FindPathsAndLoops()
    {
        supplies.Clear();
        loops.Clear();
        foreach (ExpandedNode source in network.Nodes.Where(node => node.IsSource))
        {
            supplies[source.Index] = new FlowPath(source.FixedHead!.Value, []);
        }

        List<Step> unused = [.. network.Edges.OrderBy(Resistance).SelectMany(OpenSteps)];
        while (unused.Find(step => supplies.ContainsKey(step.Start)) is Step next)
        {
            unused.RemoveAll(step => step.Edge.Index == next.Edge.Index);
            FlowPath toStart = supplies[next.Start];
            FlowPath toEnd = toStart with { Steps = [.. toStart.Steps, next] };
            if (!supplies.TryAdd(next.End, toEnd))
            {
                loops.Add(LoopOf(toEnd, supplies[next.End]));
            }
        }
    }

    /// <summary>
    /// The loop that goes out by one path to a node and back by another, less the steps that they share.
    /// </summary>
    private static FlowPath LoopOf(FlowPath outward, FlowPath back)
    {
        IEnumerable<Step> stepsBack = back.Steps.Except(outward.Steps).Select(step => step with { Sign = -step.Sign });
        return new FlowPath(outward.StartHead - back.StartHead, [.. outward.Steps.Except(back.Steps), .. stepsBack]);
    }

    /// <summary>
    /// Sends each demand down its path. Each loop gets a trial flow too, because a correction divides by dh/dQ, which
    /// is zero at zero flow.
    /// </summary>
    private void StartFlows()
    {
        Array.Clear(solution.Flows);
        Array.Clear(solution.OutletFlows);
        foreach (FlowPath loop in loops)
        {
            AddFlow(loop, TrialFlow);
        }

        foreach ((int node, FlowPath supply) in supplies)
        {
            AddFlow(supply, network.Nodes[node].Demand);
        }
    }

    /// <summary>Corrects each loop and each outlet once, and says whether any of them was out of balance.</summary>
    private bool CorrectFlows()
    {
        bool wasOutOfBalance = false;
        foreach (FlowPath loop in loops)
        {
            double spareHead = HeadAtEnd(loop, out double lossSlope);
            AddFlow(loop, spareHead / lossSlope);
            wasOutOfBalance |= Math.Abs(spareHead) > ToleranceShare * options.HeadTolerance;
        }

        foreach ((int node, FlowPath supply) in supplies)
        {
            if (network.Nodes[node].Outlet is OutletLaw outlet)
            {
                double nozzleLevel = network.Nodes[node].Elevation + outlet.Type.Riser;
                double pressure = HeadAtEnd(supply, out double lossSlope) - nozzleLevel;
                double flow = solution.OutletFlows[node];
                double shortfall = outlet.Linearise(pressure, flow, out double outletSlope) - flow;

                // More flow lowers the pressure, which takes back a part of the shortfall.
                double correction = shortfall / (1 + (outletSlope * lossSlope));
                solution.OutletFlows[node] += correction;
                AddFlow(supply, correction);
                wasOutOfBalance |= Math.Abs(shortfall) > ToleranceShare * options.FlowTolerance;
            }
        }

        return wasOutOfBalance;
    }

    /// <summary>Shuts the pump or check valve that runs backwards the most, and says whether there was one.</summary>
    private bool ShutReversedEdge()
    {
        Step? worst = network.Edges.Where(edge => edge.Passage != Passage.Both).SelectMany(OpenSteps).MinBy(FlowAlong);
        if (worst is null || FlowAlong(worst) > -options.FlowTolerance)
        {
            return false;
        }

        solution.Statuses[worst.Edge.Index] = LinkStatus.Closed;
        return true;
    }

    /// <summary>
    /// The head that is left at the end of a path, m, and the derivative of the path's loss with its flow.
    /// </summary>
    private double HeadAtEnd(FlowPath path, out double lossSlope)
    {
        double head = path.StartHead;
        lossSlope = LinkLaw.LeastResistance;
        foreach (Step step in path.Steps)
        {
            head -= step.Sign * step.Edge.Loss(solution.Flows[step.Edge.Index], out double slope);
            lossSlope += slope;
        }

        return head;
    }

    private void AddFlow(FlowPath path, double flow)
    {
        foreach (Step step in path.Steps)
        {
            solution.Flows[step.Edge.Index] += step.Sign * flow;
        }
    }

    private double FlowAlong(Step step) => step.Sign * solution.Flows[step.Edge.Index];

    /// <summary>The ways in which water may pass an edge: both, one or none.</summary>
    private IEnumerable<Step> OpenSteps(ExpandedEdge edge)
    {
        Step[] bothWays = [new(edge, Sign: 1), new(edge, Sign: -1)];
        bool isOpen = solution.Statuses[edge.Index] == LinkStatus.Open;
        return bothWays.Where(step => isOpen && edge.Passage.HasFlag(step.Direction));
    }

    private static double Resistance(ExpandedEdge edge) => edge.Loss(TrialFlow, out _) - edge.Loss(0, out _);

    /// <summary>An edge, passed forwards (with the sign 1) or backwards (with the sign −1).</summary>
    private sealed record Step(ExpandedEdge Edge, int Sign)
    {
        public int Start => Sign > 0 ? Edge.From : Edge.To;
        public int End => Edge.OtherEnd(Start);
        public Passage Direction => Sign > 0 ? Passage.Forward : Passage.Backward;
    }

    /// <summary>
    /// A chain of steps, and the head at its start, m. For a closed loop that head is zero. For a path between two
    /// sources, which is treated as a loop, it is the difference between their heads.
    /// </summary>
    private sealed record FlowPath(double StartHead, List<Step> Steps);
}
