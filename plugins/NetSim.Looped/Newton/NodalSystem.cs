using System.Runtime.InteropServices;
using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>Continuity at the graph's nodes, linear in the steps of their heads, for the link states as they stand.</summary>
internal sealed class NodalSystem
{
    private const int Ground = -1;

    private readonly Iterate iterate;
    private readonly HeldNodes held;
    private readonly ConductanceMatrix matrix;
    private readonly HashSet<int> pressureValves;

    /// <summary>Each node's place in the matrix, or <see cref="Ground"/> for a fixed head.</summary>
    private readonly int[] positions;

    /// <summary>The slot of each edge and line between two free nodes.</summary>
    private readonly int[] slots;

    /// <summary>Each node's unknown, or <see cref="Ground"/> while its head is known; and the equation that it counts in.</summary>
    private readonly int[] columns;
    private readonly int[] rows;

    /// <summary>The net flow into each node.</summary>
    private readonly double[] surplus;
    private readonly double[] vector;
    private readonly double[] values;
    private readonly double[] ground;

    public NodalSystem(Iterate iterate, HeldNodes held)
    {
        (this.iterate, this.held) = (iterate, held);
        (int nodes, int unknowns, double[] fixedHead) = (iterate.Head.Length, 0, iterate.Circuit.FixedHead);
        (positions, columns, rows, surplus, slots) = (
            new int[nodes],
            new int[nodes],
            new int[nodes],
            new double[nodes],
            new int[iterate.From.Length]
        );
        for (int node = 0; node < nodes; node++)
        {
            positions[node] = double.IsNaN(fixedHead[node]) ? unknowns++ : Ground;
        }

        List<int> from = [.. iterate.From],
            to = [.. iterate.To];
        pressureValves = AddValveCouplings(from, to);
        for (int pair = 0; pair < from.Count; pair++)
        {
            (from[pair], to[pair]) = (positions[from[pair]], to[pair] < 0 ? Ground : positions[to[pair]]);
        }

        matrix = new ConductanceMatrix(unknowns, CollectionsMarshal.AsSpan(from), CollectionsMarshal.AsSpan(to));
        (vector, values, ground) = (new double[unknowns], matrix.Values, matrix.Ground);
        for (int node = 0; node < nodes; node++)
        {
            positions[node] = positions[node] == Ground ? Ground : matrix.Positions[positions[node]];
        }

        for (int item = 0; item < slots.Length; item++)
        {
            slots[item] =
                (from[item] | to[item]) < 0
                    ? -1
                    : matrix.Slot(positions[iterate.To[item]], positions[iterate.From[item]]);
        }
    }

    /// <summary>False once a valve that was fixed open has been set to regulate, which the pattern has no entries for.</summary>
    public bool CoversValves() =>
        Array.TrueForAll(iterate.Switches, edge =>
            !HeldNodes.HoldsHead(iterate.RegulationOf(edge)) || pressureValves.Contains(edge)
        );

    /// <summary>Fills the iterate's steps of head and next flows.</summary>
    public void Solve(IReadOnlyCollection<Pin> pins)
    {
        matrix.Clear();
        AddNodes(pins);
        AddEdges();
        AddLines();
        Array.Clear(vector);
        for (int node = 0; node < rows.Length; node++)
        {
            if (rows[node] != Ground)
            {
                vector[rows[node]] += surplus[node];
            }
        }

        matrix.Solve(vector);
        for (int node = 0; node < columns.Length; node++)
        {
            if (columns[node] != Ground)
            {
                iterate.HeadStep[node] = vector[columns[node]];
            }
        }

        for (int edge = 0; edge < iterate.Flow.Length; edge++)
        {
            if (iterate.EdgeIsLive[edge] && iterate.Status[edge] == LinkStatus.Open)
            {
                iterate.NextFlow[edge] +=
                    (iterate.HeadStep[iterate.From[edge]] - iterate.HeadStep[iterate.To[edge]])
                    / iterate.LossSlope[edge];
            }
        }

        held.Valves.ForEach(BalanceHeldNode);
    }

    /// <summary>The neighbours of a held node act on whichever node takes in its equation.</summary>
    private HashSet<int> AddValveCouplings(List<int> from, List<int> to)
    {
        HashSet<int> valves = [];
        Adjacency graph = iterate.Neighbours;
        for (int edge = 0; edge < iterate.Flow.Length; edge++)
        {
            _ = HeldNodes.HoldsHead(iterate.RegulationOf(edge)) && valves.Add(edge);
        }

        foreach (int valve in valves)
        {
            List<int> roots = [held.OtherEnd(valve)];
            for (int index = 0; index < roots.Count; index++)
            {
                for (int at = graph.Starts[roots[index]]; at < graph.Starts[roots[index] + 1]; at++)
                {
                    if (
                        valves.Contains(graph.Items[at])
                        && held.Held(graph.Items[at]) == roots[index]
                        && !roots.Contains(graph.Neighbours[at])
                    )
                    {
                        roots.Add(graph.Neighbours[at]);
                    }
                }

                for (int at = graph.Starts[held.Held(valve)]; at < graph.Starts[held.Held(valve) + 1]; at++)
                {
                    if (graph.Neighbours[at] != roots[index])
                    {
                        from.Add(graph.Neighbours[at]);
                        to.Add(roots[index]);
                    }
                }
            }
        }

        return valves;
    }

    private void AddNodes(IReadOnlyCollection<Pin> pins)
    {
        double[] demand = iterate.Circuit.Demand;
        for (int node = 0; node < positions.Length; node++)
        {
            rows[node] = columns[node] = iterate.NodeIsLive[node] ? positions[node] : Ground;
            (iterate.HeadStep[node], surplus[node]) = (0, -demand[node] - iterate.Discharge[node]);
        }

        foreach (int valve in held.Valves)
        {
            int node = held.Held(valve);
            (columns[node], rows[node]) = (Ground, positions[held.Root(node)]);
            iterate.HeadStep[node] = iterate.Circuit.PumpOrValve[valve]!.Setting - iterate.Head[node];
        }

        for (int node = 0; node < positions.Length; node++)
        {
            Shunt(node, iterate.DischargeSlope[node]);
        }

        foreach (Pin pin in pins)
        {
            surplus[pin.Node] += Pin.Conductance * (pin.Head - iterate.Head[pin.Node]);
            Shunt(pin.Node, Pin.Conductance);
        }
    }

    private void AddEdges()
    {
        for (int edge = 0; edge < iterate.Flow.Length; edge++)
        {
            (int from, int to, double flow) = (iterate.From[edge], iterate.To[edge], 0);
            if (iterate.EdgeIsLive[edge] && iterate.Status[edge] == LinkStatus.Open)
            {
                double conductance = 1 / iterate.LossSlope[edge];
                flow =
                    iterate.Flow[edge] + (conductance * (iterate.Head[from] - iterate.Head[to] - iterate.Loss[edge]));
                Couple(edge, from, to, conductance);
            }
            else if (
                iterate.EdgeIsLive[edge]
                && iterate.Status[edge] == LinkStatus.Active
                && iterate.RegulationOf(edge) == Regulation.Flow
            )
            {
                flow = iterate.Circuit.PumpOrValve[edge]!.Setting;
            }

            iterate.NextFlow[edge] = flow;
            surplus[from] -= flow;
            surplus[to] += flow;
        }
    }

    private void AddLines()
    {
        for (int line = 0; line < iterate.Ports.Length; line++)
        {
            if (iterate.LineIsLive[line])
            {
                int item = iterate.Flow.Length + line;
                (int from, int to) = (iterate.From[item], iterate.To[item]);
                (double inflow, double outflow) = LineFlows(line, iterate.Head[from], to < 0 ? 0 : iterate.Head[to]);
                surplus[from] -= inflow;
                Shunt(from, iterate.Ports[line].ShuntFrom);
                if (to >= 0)
                {
                    surplus[to] += outflow;
                    Shunt(to, iterate.Ports[line].ShuntTo);
                    Couple(item, from, to, iterate.Ports[line].Transfer);
                }
            }
        }
    }

    private (double Inflow, double Outflow) LineFlows(int line, double headFrom, double headTo)
    {
        ref readonly LinePort port = ref iterate.Ports[line];
        double stepFrom = headFrom - port.HeadFrom,
            stepTo = headTo - port.HeadTo,
            through = port.Transfer * (stepFrom - stepTo);
        return (port.Inflow + (port.ShuntFrom * stepFrom) + through, port.Outflow - (port.ShuntTo * stepTo) + through);
    }

    private void Shunt(int node, double conductance)
    {
        if (columns[node] != Ground)
        {
            ground[columns[node]] += conductance;
        }
        else
        {
            surplus[node] -= conductance * iterate.HeadStep[node];
        }
    }

    private void Couple(int item, int from, int to, double conductance)
    {
        if ((columns[from] | columns[to]) >= 0)
        {
            values[slots[item]] += conductance;
            values[slots[item] ^ 1] += conductance;
            return;
        }

        double known = conductance * (iterate.HeadStep[from] - iterate.HeadStep[to]);
        surplus[from] -= known;
        surplus[to] += known;
        (int column, int row) = columns[from] != Ground ? (columns[from], rows[to]) : (columns[to], rows[from]);
        if (column != Ground && row == Ground)
        {
            ground[column] += conductance;
        }
        else if (column != Ground && row != column)
        {
            values[matrix.Slot(row, column)] += conductance;
        }
    }

    /// <summary>A valve passes whatever the node that it holds needs.</summary>
    private void BalanceHeldNode(int valve)
    {
        (int node, int edges, Adjacency graph) = (held.Held(valve), iterate.Flow.Length, iterate.Neighbours);
        double need =
            iterate.Circuit.Demand[node]
            + iterate.Discharge[node]
            + (iterate.DischargeSlope[node] * iterate.HeadStep[node]);
        for (int at = graph.Starts[node]; at < graph.Starts[node + 1]; at++)
        {
            int item = graph.Items[at];
            if (item < edges)
            {
                need += iterate.From[item] == node ? iterate.NextFlow[item] : -iterate.NextFlow[item];
            }
            else if (iterate.LineIsLive[item - edges])
            {
                (double inflow, double outflow) = LineFlows(
                    item - edges,
                    iterate.NextHead(iterate.From[item]),
                    iterate.To[item] < 0 ? 0 : iterate.NextHead(iterate.To[item])
                );
                need += iterate.From[item] == node ? inflow : -outflow;
            }
        }

        iterate.NextFlow[valve] = iterate.To[valve] == node ? need : -need;
    }
}
