using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// The solver's state, read as a solution. What no source reaches has NaN for its head, and no flow. Every read throws
/// <see cref="ObjectDisposedException"/> once the solver has been disposed.
/// </summary>
internal sealed class NewtonSolution(NewtonGraph graph, LineSet lines) : SteadySolution
{
    /// <summary>A flow of this size or less is rounding error, and is reported as zero, m³/s.</summary>
    private const double StillFlow = 1e-15;

    private readonly GraphTopology topology = graph.Topology;
    private readonly LiveParts live = graph.Live;
    private readonly GraphState state = graph.State;

    public override double Head(int node)
    {
        ThrowIfDisposed();
        return NodeIsSupplied(node) ? state.Head[node] : double.NaN;
    }

    public override double OutletFlow(int node)
    {
        ThrowIfDisposed();
        return NodeIsSupplied(node) ? state.Outlets.FlowAt(node) : 0;
    }

    public override double DrivenDemand(int node) => OneWayOutflow(state.DrivenDemands, node);

    public override double Leakage(int node) => OneWayOutflow(state.Leaks, node);

    public override double Flow(int edge)
    {
        ThrowIfDisposed();
        double flow = state.Flow[edge];
        return EdgeIsSupplied(edge) && Math.Abs(flow) > StillFlow ? flow : 0;
    }

    public override LinkStatus Status(int edge)
    {
        ThrowIfDisposed();
        if (EdgeIsSupplied(edge))
        {
            return state.Status[edge];
        }

        // With no water to hold it open, a one-way link is closed.
        return graph.Circuit.Passage[edge] == Passage.Both ? LinkStatus.Open : LinkStatus.Closed;
    }

    public override bool ReadLine(int line, Span<double> heads, Span<double> flows)
    {
        ThrowIfDisposed();
        if (!LineIsSupplied(line))
        {
            return false;
        }

        lines.Read(line, heads, flows);
        return true;
    }

    /// <summary>The head at one outlet of a line, m.</summary>
    public double LineHead(int line, int outlet)
    {
        ThrowIfDisposed();
        return LineIsSupplied(line) ? lines.Head(line, outlet) : double.NaN;
    }

    /// <summary>
    /// The flow in the reach before an outlet, m³/s. The index after the last outlet gives the flow in the tail, the
    /// reach past that outlet.
    /// </summary>
    public double LineFlow(int line, int outlet)
    {
        ThrowIfDisposed();
        return LineIsSupplied(line) ? lines.Flow(line, outlet) : 0;
    }

    public void ThrowIfDisposed() => lines.ThrowIfDisposed();

    private double OneWayOutflow(NodeOutflows? outflows, int node)
    {
        ThrowIfDisposed();
        if (outflows is null || !NodeIsSupplied(node))
        {
            return 0;
        }

        // A Newton step may leave a dry outflow just under zero. Only an outlet with backflow may really take water in.
        return Math.Max(outflows.FlowAt(node), 0);
    }

    /// <summary>
    /// Whether a node has water. It must be live, which means that water can reach it with the links as they were set
    /// before the solve. And it must not have been cut off from every source by links that shut during the solve.
    /// </summary>
    private bool NodeIsSupplied(int node) => live.NodeIsLive[node] && !state.NodeIsCutOff[node];

    private bool EdgeIsSupplied(int edge) =>
        live.EdgeIsLive[edge] && NodeIsSupplied(topology.From[edge]) && NodeIsSupplied(topology.To[edge]);

    private bool LineIsSupplied(int line) => live.LineIsLive[line] && NodeIsSupplied(topology.InletOf(line));
}
