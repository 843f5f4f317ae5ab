using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// Continuity at the graph's nodes, as linear equations in the steps dH of their heads, for the link states as they
/// stand. The right-hand side is the net flow into each node before the unknown steps. The matrix holds the
/// conductances through which those steps change the flows.
/// </summary>
internal sealed class NodalSystem
{
    private const int Ground = NodalPattern.Ground;

    private readonly NewtonGraph graph;
    private readonly GraphTopology topology;
    private readonly LiveParts live;
    private readonly GraphState state;
    private readonly LinearisedLaws laws;
    private readonly HeldNodes heldNodes;
    private readonly ConductanceMatrix matrix;

    // These arrays belong to other objects. Holding them here saves the loops a memory load at each use.
    private readonly double[] headStep;
    private readonly double[] nextFlow;
    private readonly int[] slots;
    private readonly double[] couplings;
    private readonly double[] toGround;

    /// <summary>
    /// For each node, the column of the matrix that stands for its step dH, or <see cref="Ground"/> where the step is
    /// known.
    /// </summary>
    private readonly int[] columns;

    /// <summary>
    /// For each node, the row of the matrix to which its flows are added. It is <see cref="Ground"/> for a node that
    /// has no equation, such as a source.
    /// </summary>
    private readonly int[] rows;

    /// <summary>The net flow into each node, m³/s.</summary>
    private readonly double[] netInflow;

    /// <summary>
    /// Before the matrix is solved, this is the right-hand side, indexed by row. Afterwards it holds the steps dH,
    /// indexed by column.
    /// </summary>
    private readonly double[] vector;

    public NodalSystem(NewtonGraph graph, HeldNodes heldNodes, NodalPattern pattern)
    {
        this.graph = graph;
        this.heldNodes = heldNodes;
        Pattern = pattern;
        topology = graph.Topology;
        live = graph.Live;
        state = graph.State;
        laws = graph.Laws;
        matrix = new ConductanceMatrix(pattern.Factor);
        headStep = graph.Step.HeadStep;
        nextFlow = graph.Step.NextFlow;
        slots = pattern.Slots;
        couplings = matrix.Couplings;
        toGround = matrix.ToGround;
        columns = new int[topology.NodeCount];
        rows = new int[topology.NodeCount];
        netInflow = new double[topology.NodeCount];
        vector = new double[pattern.Factor.Size];
    }

    public NodalPattern Pattern { get; }

    /// <summary>Fills the graph's <see cref="NewtonStep"/>.</summary>
    public void Solve(IReadOnlyCollection<HeadTie> ties)
    {
        matrix.Clear();
        StartEquations();
        HoldHeads();
        AddNodeOutflows();
        AddTies(ties);
        AddEdges();
        AddLines();
        SolveForHeadSteps();
        FinishOpenEdgeFlows();
        foreach (int valve in heldNodes.Valves)
        {
            FindValveFlow(valve);
        }
    }

    private void StartEquations()
    {
        double[] demand = graph.Circuit.Demand;
        int[] positions = Pattern.Positions;
        for (int node = 0; node < positions.Length; node++)
        {
            int position = live.NodeIsLive[node] ? positions[node] : Ground;
            rows[node] = position;
            columns[node] = position;
            headStep[node] = 0;
            netInflow[node] = -demand[node] - laws.Discharge[node];
        }
    }

    /// <summary>
    /// A node whose head is held by an active pressure valve has a known step, which takes it to the valve's setting.
    /// Its flows are added to another node's equation: see <c>HeldNodes</c>.
    /// </summary>
    private void HoldHeads()
    {
        foreach (int valve in heldNodes.Valves)
        {
            int node = heldNodes.HeldEnd(valve);
            columns[node] = Ground;
            rows[node] = Pattern.Positions[heldNodes.EquationOwner(node)];
            headStep[node] = graph.Circuit.SettingOf(valve) - state.Head[node];
        }
    }

    private void AddNodeOutflows()
    {
        double[] dischargeSlope = laws.DischargeSlope;
        for (int node = 0; node < dischargeSlope.Length; node++)
        {
            AddShunt(node, dischargeSlope[node]);
        }
    }

    private void AddTies(IReadOnlyCollection<HeadTie> ties)
    {
        foreach (HeadTie tie in ties)
        {
            netInflow[tie.Node] += HeadTie.Conductance * (tie.Head - state.Head[tie.Node]);
            AddShunt(tie.Node, HeadTie.Conductance);
        }
    }

    /// <summary>
    /// An open edge passes Q + (H₁ − H₂ − h)/r before the steps, and an active flow valve passes its setting. The flow
    /// of an active pressure valve cancels out of the equations, and is found last.
    /// </summary>
    private void AddEdges()
    {
        double[] head = state.Head;
        for (int edge = 0; edge < nextFlow.Length; edge++)
        {
            int from = topology.From[edge];
            int to = topology.To[edge];
            LinkStatus status = live.EdgeIsLive[edge] ? state.Status[edge] : LinkStatus.Closed;
            double flow = 0;
            if (status == LinkStatus.Open)
            {
                double conductance = 1 / laws.LossSlope[edge];
                double headError = head[from] - head[to] - laws.Loss[edge];
                flow = state.Flow[edge] + (conductance * headError);
                AddCoupling(edge, from, to, conductance);
            }
            else if (status == LinkStatus.Active && graph.Circuit.RegulationOf(edge) == Regulation.Flow)
            {
                flow = graph.Circuit.SettingOf(edge);
            }

            nextFlow[edge] = flow;
            netInflow[from] -= flow;
            netInflow[to] += flow;
        }
    }

    private void AddLines()
    {
        for (int line = 0; line < topology.LineCount; line++)
        {
            if (!live.LineIsLive[line])
            {
                continue;
            }

            ref readonly LinePort port = ref state.Ports[line];
            int inlet = topology.InletOf(line);
            int farEnd = topology.FarEndOf(line);
            double farHead = farEnd == Line.DeadEnd ? 0 : state.Head[farEnd];
            (double inflow, double outflow) = port.FlowsAt(state.Head[inlet], farHead);
            netInflow[inlet] -= inflow;
            AddShunt(inlet, port.ShuntFrom);
            if (farEnd != Line.DeadEnd)
            {
                netInflow[farEnd] += outflow;
                AddShunt(farEnd, port.ShuntTo);
                AddCoupling(topology.ConnectionOf(line), inlet, farEnd, port.Transfer);
            }
        }
    }

    /// <summary>Adds a conductance, m²/s, by which water leaves the network as a node's head rises.</summary>
    private void AddShunt(int node, double conductance)
    {
        if (columns[node] != Ground)
        {
            toGround[columns[node]] += conductance;
        }
        else
        {
            netInflow[node] -= conductance * headStep[node];
        }
    }

    /// <summary>Adds a conductance, m²/s, between the two ends of a connection.</summary>
    private void AddCoupling(int connection, int from, int to, double conductance)
    {
        // Ground is negative, so the bitwise OR is negative if either column is Ground. One test covers both ends.
        bool bothStepsAreUnknown = (columns[from] | columns[to]) >= 0;
        if (bothStepsAreUnknown)
        {
            int slot = slots[connection];
            couplings[slot] += conductance;
            couplings[FactorPattern.Opposite(slot)] += conductance;
            return;
        }

        // A known step drives a known flow. An unknown step is still zero here, and adds nothing.
        double knownFlow = conductance * (headStep[from] - headStep[to]);
        netInflow[from] -= knownFlow;
        netInflow[to] += knownFlow;

        bool fromIsUnknown = columns[from] != Ground;
        int column = fromIsUnknown ? columns[from] : columns[to];
        int row = fromIsUnknown ? rows[to] : rows[from];

        // There is nothing to add where both steps are known, or where the flow leaves and enters the same equation.
        if (column == Ground || row == column)
        {
            return;
        }

        if (row == Ground)
        {
            toGround[column] += conductance;
        }
        else
        {
            couplings[Pattern.Factor.Slot(row, column)] += conductance;
        }
    }

    private void SolveForHeadSteps()
    {
        Array.Clear(vector);
        for (int node = 0; node < rows.Length; node++)
        {
            if (rows[node] != Ground)
            {
                vector[rows[node]] += netInflow[node];
            }
        }

        matrix.Solve(vector);
        for (int node = 0; node < columns.Length; node++)
        {
            if (columns[node] != Ground)
            {
                headStep[node] = vector[columns[node]];
            }
        }
    }

    /// <summary>Adds (dH₁ − dH₂)/r to the flow of each open edge.</summary>
    private void FinishOpenEdgeFlows()
    {
        for (int edge = 0; edge < nextFlow.Length; edge++)
        {
            if (live.EdgeIsLive[edge] && state.Status[edge] == LinkStatus.Open)
            {
                double dropStep = headStep[topology.From[edge]] - headStep[topology.To[edge]];
                nextFlow[edge] += dropStep / laws.LossSlope[edge];
            }
        }
    }

    /// <summary>
    /// Finds the flow of an active pressure valve, from continuity at the node whose head the valve holds.
    /// </summary>
    private void FindValveFlow(int valve)
    {
        int node = heldNodes.HeldEnd(valve);
        Adjacency adjacency = topology.Adjacency;
        double need = graph.Circuit.Demand[node] + laws.Discharge[node] + (laws.DischargeSlope[node] * headStep[node]);

        // The valve is among the node's connections, but its own next flow is still zero.
        for (int entry = adjacency.Starts[node]; entry < adjacency.Starts[node + 1]; entry++)
        {
            int connection = adjacency.Connections[entry];
            bool startsHere = topology.From[connection] == node;
            if (topology.IsEdge(connection))
            {
                need += startsHere ? nextFlow[connection] : -nextFlow[connection];
            }
            else if (live.LineIsLive[topology.LineOf(connection)])
            {
                (double inflow, double outflow) = NextLineFlows(topology.LineOf(connection));
                need += startsHere ? inflow : -outflow;
            }
        }

        nextFlow[valve] = topology.To[valve] == node ? need : -need;
    }

    private (double Inflow, double Outflow) NextLineFlows(int line)
    {
        int farEnd = topology.FarEndOf(line);
        double farHead = farEnd == Line.DeadEnd ? 0 : graph.NextHead(farEnd);
        return state.Ports[line].FlowsAt(graph.NextHead(topology.InletOf(line)), farHead);
    }
}
