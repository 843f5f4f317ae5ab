using NetSim.Hydraulics;

namespace NetSim.Branched;

/// <summary>The heads and flows of a tree, on the way to its solution and at it.</summary>
internal sealed class TreeState(Circuit circuit) : SteadySolution
{
    /// <summary>Rounding leaves less than this in a still pipe, m³/s.</summary>
    private const double Still = 1e-15;

    public Circuit Circuit => circuit;

    public TreeOrder Order { get; } = new(circuit);

    public double[] Heads { get; } = new double[circuit.NodeCount];

    public double[] Flows { get; } = new double[circuit.EdgeCount];

    public LinkStatus[] States { get; } = new LinkStatus[circuit.EdgeCount];

    /// <summary>What stands on the nodes and gives water by a law: outlets, then demands that depend on pressure.</summary>
    public (OutletLaw?[] Laws, double[] Flows)[] Taps { get; } =
    [
        .. new[] { circuit.Outlet, circuit.DrivenDemand }
            .OfType<OutletLaw?[]>()
            .Select(laws => (laws, new double[laws.Length])),
    ];

    /// <summary>Null where a line is shut or has no water.</summary>
    public LateralWalk?[] Walks { get; } = new LateralWalk?[circuit.Lines.Length];

    public double LossAt(int edge, double flow, out double slope) =>
        circuit.Pipe[edge] is { } pipe
            ? pipe.Law.Loss(flow, out slope)
            : circuit.PumpOrValve[edge]!.Law.Loss(flow, out slope);

    public double PressureAt(int node, OutletLaw law) => Heads[node] - (circuit.Elevation[node] + law.Type.Riser);

    public bool Carries(int edge) =>
        States[edge] != LinkStatus.Closed && Order.IsSupplied[circuit.From[edge]] && Order.IsSupplied[circuit.To[edge]];

    public override double Head(int node) => Order.IsSupplied[node] ? Heads[node] : double.NaN;

    public override double OutletFlow(int node) => Order.IsSupplied[node] ? Taps[0].Flows[node] : 0;

    public override double DrivenDemand(int node) =>
        Taps.Length > 1 && Order.IsSupplied[node] ? Math.Max(Taps[1].Flows[node], 0) : 0;

    public override double Flow(int edge) => Carries(edge) && Math.Abs(Flows[edge]) > Still ? Flows[edge] : 0;

    public override LinkStatus Status(int edge) =>
        Carries(edge) ? States[edge]
        : circuit.Passage[edge] == Passage.Both ? LinkStatus.Open
        : LinkStatus.Closed;

    public override bool ReadLine(int line, Span<double> heads, Span<double> flows)
    {
        Walks[line]?.Heads.CopyTo(heads);
        Walks[line]?.Flows.CopyTo(flows);
        return Walks[line] is not null;
    }
}
