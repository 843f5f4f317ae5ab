namespace NetSim.Hydraulics;

/// <summary>
/// Measures by how much any method's solution misses the laws: the loss in each edge and line, the state of each
/// valve, the flow of each outlet, and continuity at each node.
/// </summary>
internal sealed class SolutionCheck(ExpandedNetwork network, SteadySolution solution, SteadyOptions options)
{
    private readonly WorstMiss head = new("m", perSi: 1);
    private readonly WorstMiss flow = new("L/s", perSi: 1000);

    /// <summary>What the edges and lines bring to each node, m³/s.</summary>
    private readonly double[] inflows = new double[network.Nodes.Count];

    /// <summary>
    /// Whether some junction with an inflow (a negative demand) has no head, because its water has no way out.
    /// </summary>
    private readonly bool hasTrappedInflow = network.Nodes.Any(node =>
        node.Demand < 0 && double.IsNaN(solution.Head(node.Index))
    );

    /// <summary>The water that is unaccounted for, summed with its sign over all nodes and outlets, m³/s.</summary>
    private double massBalance;

    public Convergence Measure(int iterations)
    {
        foreach (ExpandedEdge edge in network.Edges)
        {
            CheckEdge(edge);
        }

        foreach (ExpandedLine line in network.Lines)
        {
            CheckLine(line);
        }

        foreach (ExpandedNode node in network.Nodes)
        {
            CheckNode(node);
        }

        Finding[] causes = Causes(iterations);
        return new Convergence
        {
            Converged = causes.Length == 0,
            Iterations = iterations,
            HeadResidual = head.Size,
            FlowResidual = flow.Size,
            MassBalance = massBalance,
            Causes = causes,
        };
    }

    private void CheckEdge(ExpandedEdge edge)
    {
        string name = network.NameOfEdge(edge.Index);
        double passed = solution.Flow(edge.Index);
        inflows[edge.From] -= passed;
        inflows[edge.To] += passed;

        double fall = solution.Head(edge.From) - solution.Head(edge.To);
        LinkStatus status = solution.Status(edge.Index);
        bool hasDryEnd = double.IsNaN(fall);
        if (edge.Passage == Passage.None || status == LinkStatus.Closed || hasDryEnd)
        {
            flow.Note(Miss.FlowWhileShut, passed, name);
            head.Note(Miss.ShutAgainstHead, DriveToOpen(edge), name);
            return;
        }

        Passage direction = passed > 0 ? Passage.Forward : Passage.Backward;
        if (!edge.Passage.HasFlag(direction))
        {
            flow.Note(Miss.WrongWay, passed, name);
        }

        // The head that the edge takes beyond what it would lose if it stood open.
        double throttled = fall - edge.Loss(passed, out _);
        Regulation regulation = edge.PumpOrValve?.Regulation ?? Regulation.None;
        WorstMiss ofSetting = regulation == Regulation.Flow ? flow : head;
        if (status == LinkStatus.Active && regulation != Regulation.None)
        {
            // An active valve holds its setting exactly, and can only add to the loss that it has when open.
            ofSetting.Note(Miss.Setting, RoomToSetting(edge), name);
            head.Note(Miss.Loss, Math.Min(throttled, 0), name);
        }
        else
        {
            // Any other edge must lose just what its law gives, and an open control valve must not break its setting.
            ofSetting.Note(Miss.Setting, Math.Min(RoomToSetting(edge), 0), name);
            head.Note(Miss.Loss, throttled, name);
        }
    }

    /// <summary>
    /// The head that would push water through an edge that the solution shows as shut or dry. It is zero in a correct
    /// solution.
    /// </summary>
    private double DriveToOpen(ExpandedEdge edge)
    {
        if (edge.Passage == Passage.None)
        {
            return 0;
        }

        // A junction whose inflow has no way out is left without a head. Its water holds the one-way links around it
        // shut, so a shut one-way link with a dry end is then no error.
        bool hasDryEnd = double.IsNaN(solution.Head(edge.From) + solution.Head(edge.To));
        if (hasDryEnd && hasTrappedInflow && edge.Passage != Passage.Both)
        {
            return 0;
        }

        // A node without water takes any that is offered. Between two such nodes the difference is NaN.
        double fall = HeadOrMinusInfinity(edge.From) - HeadOrMinusInfinity(edge.To);
        double spare = fall - edge.Loss(0, out _);
        bool isPushedForward = spare > 0 && edge.Passage.HasFlag(Passage.Forward);
        bool isPushedBack = spare < 0 && edge.Passage.HasFlag(Passage.Backward);
        if (!isPushedForward && !isPushedBack)
        {
            return 0;
        }

        // A pressure valve may stay shut against any head, as long as opening would break its setting.
        bool holdsHead = edge.PumpOrValve?.Regulation is Regulation.DownstreamHead or Regulation.UpstreamHead;
        return holdsHead ? Math.Clamp(RoomToSetting(edge), 0, Math.Abs(spare)) : spare;
    }

    /// <summary>
    /// How far a control valve is from having to throttle. It is negative where the setting is broken.
    /// </summary>
    private double RoomToSetting(ExpandedEdge edge) =>
        edge.PumpOrValve?.Regulation switch
        {
            Regulation.DownstreamHead => edge.PumpOrValve.Setting - HeadOrMinusInfinity(edge.To),
            Regulation.UpstreamHead => HeadOrMinusInfinity(edge.From) - edge.PumpOrValve.Setting,
            Regulation.Flow => edge.PumpOrValve.Setting - solution.Flow(edge.Index),
            _ => double.PositiveInfinity,
        };

    /// <summary>A node without water has NaN for its head, and counts as lower than every other node.</summary>
    private double HeadOrMinusInfinity(int node) => double.MaxNumber(solution.Head(node), double.NegativeInfinity);

    private void CheckLine(ExpandedLine line)
    {
        string name = line.Irrigator.Element.Id;
        string place = line.Irrigator.Lines.Count == 1 ? name : $"row {line.Row} of {name} (line {line.Index})";
        double[] heads = new double[line.Shape.Count];
        double[] flows = new double[line.Shape.Count + 1];
        if (!solution.ReadLine(line.Index, heads, flows))
        {
            bool hasWater = !double.IsNaN(solution.Head(line.From));
            if (line.IsOpen && hasWater)
            {
                head.Note(Miss.NoLine, double.PositiveInfinity, name, place);
            }

            return;
        }

        inflows[line.From] -= flows[0];
        if (!line.IsOpen || line.IsPlugged)
        {
            flow.Note(Miss.FlowWhileShut, flows[0], name, place);
        }

        double headMiss = 0;
        double flowMiss = 0;
        double headBefore = solution.Head(line.From);
        foreach (ExpandedOutlet outlet in line.Outlets())
        {
            int index = outlet.Index;
            bool isBehindPlug = index == 0 && line.IsPlugged;
            if (!isBehindPlug)
            {
                headMiss += Math.Abs(headBefore - heads[index] - outlet.Reach.Loss(flows[index], out _));
            }

            double pressure = heads[index] - (outlet.Elevation + outlet.Law.Type.Riser);
            double excess = ExcessOverLaw(
                outlet.Law,
                line.OutletFactor(index),
                pressure,
                flows[index] - flows[index + 1]
            );
            flowMiss += Math.Abs(excess);
            massBalance += excess;
            headBefore = heads[index];
        }

        if (line.To is int farNode)
        {
            inflows[farNode] += flows[^1];
            headMiss += Math.Abs(headBefore - solution.Head(farNode) - line.Shape.Tail!.Loss(flows[^1], out _));
        }
        else
        {
            flowMiss += Math.Abs(flows[^1]);
        }

        head.Note(Miss.Loss, headMiss, name, place);
        flow.Note(Miss.Outlets, flowMiss, name, place);
    }

    private void CheckNode(ExpandedNode node)
    {
        string name = network.NameOfNode(node.Index);
        double nodeHead = solution.Head(node.Index);
        if (node.FixedHead is double fixedHead)
        {
            head.Note(Miss.SourceHead, nodeHead - fixedHead, name);
            return;
        }

        // A junction that no source reaches draws nothing, whatever its demand.
        if (double.IsNaN(nodeHead))
        {
            flow.Note(Miss.Continuity, inflows[node.Index], name);
            return;
        }

        double outletFlow = solution.OutletFlow(node.Index);
        double drivenDemand = solution.DrivenDemand(node.Index);
        double leakage = solution.Leakage(node.Index);
        double surplus = inflows[node.Index] - node.Demand - outletFlow - drivenDemand - leakage;
        double outletExcess = ExcessAtNode(node.Outlet, nodeHead - node.Elevation, outletFlow);
        double demandExcess = ExcessAtNode(node.DrivenDemand, nodeHead - node.Elevation, drivenDemand);
        double leakExcess = ExcessAtNode(node.Leak, nodeHead - node.Elevation, leakage);
        double miss = Math.Abs(surplus) + Math.Abs(outletExcess) + Math.Abs(demandExcess) + Math.Abs(leakExcess);
        flow.Note(Miss.Continuity, miss, name);
        massBalance += surplus + outletExcess + demandExcess + leakExcess;
    }

    private double ExcessAtNode(OutletLaw? law, double pressure, double given) =>
        law is null ? given : ExcessOverLaw(law, 1, pressure - law.Type.Riser, given);

    /// <summary>
    /// By how much an outlet's flow is above what its law gives. A law may be very steep where the outlet opens, so a
    /// flow counts as right if the law gives it at any pressure within the head tolerance of this one.
    /// </summary>
    private double ExcessOverLaw(OutletLaw law, double factor, double pressure, double given)
    {
        double justBelow = factor * law.Flow(pressure - options.HeadTolerance, out _);
        double justAbove = factor * law.Flow(pressure + options.HeadTolerance, out _);
        double nearest = Math.Min(Math.Max(given, Math.Min(justBelow, justAbove)), Math.Max(justBelow, justAbove));
        return given - nearest;
    }

    private Finding[] Causes(int iterations)
    {
        bool headsAreOut = head.Size > options.HeadTolerance;
        if (!headsAreOut && flow.Size <= options.FlowTolerance)
        {
            return [];
        }

        // A method that stopped before the limit took its solution for right, so more iterations would not help.
        string remedy =
            iterations >= options.MaxIterations
                ? "The solver may need more iterations."
                : "The solver has a mistake, or does not model this kind of element.";
        WorstMiss worst = headsAreOut ? head : flow;
        string message =
            $"The solution breaks a law after {Words.Count(iterations, "iteration")}: {worst.Describe()}. {remedy}";
        return [Finding.Error("not-converged", worst.Element, message)];
    }
}
