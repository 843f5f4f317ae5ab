using NetSim.Hydraulics;

namespace NetSim.Branched;

/// <summary>
/// The step-by-step method on a whole tree, with its valves in given states. The walk up starts at the last outlets, adds each
/// one's flow and each reach's loss, and sums branches where they meet. By hand the end pressure is then guessed again until the
/// inlet head is right. Here the walk also carries how the flow would change with the head, so that the walk down can correct
/// every point at once. That needs no matrix, and still works where the last outlets are dry and say nothing about the first.
/// </summary>
internal sealed class TreeWalk(TreeState state)
{
    /// <summary>Stands for a head that gives or takes any flow, m³/s for a metre.</summary>
    private const double Stiff = 1e15;

    /// <summary>The same for a valve, and small enough that rounding in a head is no flow.</summary>
    private const double Eager = 1e6;

    /// <summary>The least that a loss grows with the flow, so that a still pipe between two sources has a step.</summary>
    private const double LeastSlope = 1e-7;

    /// <summary>Behind a valve that sets the flow, a head may move by its own pressure and this much in one walk, m.</summary>
    private const double Stride = 30;

    private readonly Circuit circuit = state.Circuit;
    private readonly Draw[] draws = new Draw[state.Circuit.NodeCount];
    private readonly Step[] steps = new Step[state.Circuit.NodeCount];
    private readonly double[] rises = new double[state.Circuit.NodeCount];
    private readonly Draw[][] tapDraws = [.. state.Taps.Select(tap => new Draw[tap.Laws.Length])];

    /// <summary>Every outlet at its nominal pressure, with the pipes carrying their flows.</summary>
    public void Reset()
    {
        double[] taken = [.. circuit.Demand];
        for (int line = 0; line < circuit.Lines.Length; line++)
        {
            state.Walks[line]?.Reset();
            taken[circuit.Lines[line].From] += state.Walks[line]?.Flows[0] ?? 0;
        }

        foreach (int node in Enumerable.Reverse(state.Order.Nodes))
        {
            state.Heads[node] = IsSource(node)
                ? circuit.FixedHead[node]
                : circuit.Elevation[node]
                    + (circuit.Outlet[node]?.TypicalPressure ?? 0)
                    + (circuit.Outlet[node]?.Type.Riser ?? 0);
            Array.ForEach(state.Taps, tap => taken[node] += tap.Flows[node] = tap.Laws[node]?.TypicalFlow ?? 0);
            if (state.Order.Via[node] is int edge and >= 0)
            {
                double typical = circuit.PumpOrValve[edge]?.Law.TypicalFlow
                    ?? (circuit.Pipe[edge]!.Law.Area * Physics.TypicalVelocity);
                state.Flows[edge] =
                    circuit.PumpOrValve[edge] is not null || IsSource(node)
                        ? typical
                        : Outwards(edge, node) * taken[node];
                taken[circuit.OtherEnd(edge, node)] += IsSource(node) ? typical : taken[node];
            }
        }
    }

    /// <summary>Walks up and down once, taking a share of the correction. Returns the largest change in a head, or relative change in a flow.</summary>
    public double Walk(double share)
    {
        Up();
        double largest = 0;
        foreach (int node in state.Order.Nodes)
        {
            int edge = state.Order.Via[node];
            double before = edge < 0 ? 0 : rises[circuit.OtherEnd(edge, node)];
            double rise =
                IsSource(node) ? 0
                : double.IsNaN(steps[node].Rise) ? RiseToTake(node, steps[node].Draw.At(before))
                : steps[node].RiseBeyond(before);
            rises[node] = rise;
            state.Heads[node] += share * rise;
            largest = Math.Max(largest, Math.Abs(rise));
            for (int tap = 0; tap < tapDraws.Length; tap++)
            {
                state.Taps[tap].Flows[node] += share * (tapDraws[tap][node].At(rise) - state.Taps[tap].Flows[node]);
            }

            if (edge >= 0)
            {
                double change = (Outwards(edge, node) * steps[node].Draw.At(before)) - state.Flows[edge];
                state.Flows[edge] += share * change;
                largest = Math.Max(largest, Math.Abs(change) / (Math.Abs(state.Flows[edge]) + 1e-3));
            }
        }

        for (int line = 0; line < circuit.Lines.Length; line++)
        {
            largest = Math.Max(largest, state.Walks[line]?.Down(rises[circuit.Lines[line].From], share) ?? 0);
        }

        return largest;
    }

    /// <summary>Sets the state against the laws themselves.</summary>
    public Misfit Check()
    {
        (Misfit misfit, double[] excess) = (default, new double[circuit.NodeCount]);
        for (int line = 0; line < circuit.Lines.Length; line++)
        {
            state.Walks[line]?.Check(state.Heads[circuit.Lines[line].From], ref misfit);
            excess[circuit.Lines[line].From] -= state.Walks[line]?.Flows[0] ?? 0;
        }

        foreach (int node in Enumerable.Reverse(state.Order.Nodes))
        {
            if (state.Order.Via[node] is int edge and >= 0)
            {
                (int from, int to, double flow, double setting) = (
                    circuit.From[edge],
                    circuit.To[edge],
                    state.Flows[edge],
                    circuit.PumpOrValve[edge]?.Setting ?? 0
                );
                (excess[from], excess[to]) = (excess[from] - flow, excess[to] + flow);
                misfit.Add(
                    Held(edge) switch
                    {
                        Regulation.None => state.Heads[from] - state.Heads[to] - state.LossAt(edge, flow, out _),
                        Regulation.Flow => 0,
                        var held => state.Heads[held == Regulation.UpstreamHead ? from : to] - setting,
                    },
                    Held(edge) == Regulation.Flow ? flow - setting : 0
                );
            }

            double left = IsSource(node) ? 0 : excess[node] - OwnDraw(node).Flow;
            misfit.Add(0, left);
            misfit.Balance += left;
        }

        return misfit;
    }

    /// <summary>A step that sets the flow, and leaves the head beyond to <see cref="RiseToTake"/>.</summary>
    private static Step Feeding(Draw given) => new(given, double.NaN, double.NaN);

    private bool IsSource(int node) => !double.IsNaN(circuit.FixedHead[node]);

    private int Outwards(int edge, int far) => circuit.To[edge] == far ? 1 : -1;

    private Regulation Held(int edge) =>
        state.States[edge] == LinkStatus.Active ? circuit.PumpOrValve[edge]!.Regulation : Regulation.None;

    private Draw OwnDraw(int node)
    {
        var draw = new Draw(circuit.Demand[node], 0);
        for (int tap = 0; tap < tapDraws.Length; tap++)
        {
            if (state.Taps[tap].Laws[node] is { } law)
            {
                draw += tapDraws[tap][node] = new Draw(
                    law.Linearise(state.PressureAt(node, law), state.Taps[tap].Flows[node], out double perHead),
                    perHead
                );
            }
        }

        return draw;
    }

    private void Up()
    {
        Array.Clear(draws);
        for (int line = 0; line < circuit.Lines.Length; line++)
        {
            draws[circuit.Lines[line].From] += state.Walks[line]?.Up(state.Heads[circuit.Lines[line].From]) ?? default;
        }

        for (int index = state.Order.Nodes.Count - 1; index >= 0; index--)
        {
            int node = state.Order.Nodes[index],
                edge = state.Order.Via[node];
            draws[node] = IsSource(node) ? new Draw(0, Stiff) : draws[node] + OwnDraw(node);
            steps[node] = edge < 0 ? Feeding(default) : Across(edge, node, draws[node]);
            if (edge >= 0)
            {
                draws[circuit.OtherEnd(edge, node)] += steps[node].Draw;
            }
        }
    }

    private Step Across(int edge, int far, Draw beyond)
    {
        (int near, int outwards, double setting) = (
            circuit.OtherEnd(edge, far),
            Outwards(edge, far),
            circuit.PumpOrValve[edge]?.Setting ?? 0
        );
        switch (Held(edge))
        {
            case Regulation.None:
                double loss = outwards * state.LossAt(edge, state.Flows[edge], out double slope);
                return Step.Through(
                    beyond,
                    state.Heads[near] - state.Heads[far] - loss,
                    outwards * state.Flows[edge],
                    Math.Max(slope, LeastSlope)
                );
            case Regulation.Flow:
                return Feeding(new Draw(outwards * setting, 0));
            case var held when held == Regulation.DownstreamHead == (outwards > 0):
                return new Step(new Draw(beyond.At(setting - state.Heads[far]), 0), setting - state.Heads[far], 0);
            default:
                // It holds the near end, by passing whatever that takes.
                return Feeding(
                    new Draw(
                        (outwards * state.Flows[edge])
                            + (
                                Eager
                                * (Math.Abs(state.Heads[near] - setting) < 1e-12 ? 0 : state.Heads[near] - setting)
                            ),
                        Eager
                    )
                );
        }
    }

    /// <summary>Where the flow is set and not the head, the head goes to wherever the branch takes that flow.</summary>
    private double RiseToTake(int node, double flow)
    {
        double most = Stride + Math.Min(Math.Abs(state.Heads[node] - circuit.Elevation[node]), 1e4);
        return Math.Clamp((flow - draws[node].Flow) / Math.Max(draws[node].PerHead, 1e-12), -most, most);
    }
}
