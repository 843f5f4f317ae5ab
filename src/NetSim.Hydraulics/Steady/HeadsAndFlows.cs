namespace NetSim.Hydraulics;

/// <summary>
/// A solution in plain arrays, for a steady method to fill in. It starts dry: every head is NaN, every flow is zero,
/// and every edge that can pass water is open.
/// </summary>
public sealed class HeadsAndFlows : SteadySolution
{
    private readonly ExpandedNetwork network;
    private readonly double[]?[] lineHeads;
    private readonly double[]?[] lineFlows;

    public HeadsAndFlows(ExpandedNetwork network)
    {
        this.network = network;
        Circuit circuit = network.Circuit;
        Heads = new double[circuit.NodeCount];
        OutletFlows = new double[circuit.NodeCount];
        DrivenDemands = new double[circuit.NodeCount];
        Leakages = new double[circuit.NodeCount];
        Flows = new double[circuit.EdgeCount];
        Statuses = new LinkStatus[circuit.EdgeCount];
        lineHeads = new double[circuit.Lines.Length][];
        lineFlows = new double[circuit.Lines.Length][];

        Array.Fill(Heads, double.NaN);
        for (int edge = 0; edge < circuit.EdgeCount; edge++)
        {
            Statuses[edge] = circuit.Passage[edge] == Passage.None ? LinkStatus.Closed : LinkStatus.Open;
        }
    }

    /// <summary>The head at each node, m.</summary>
    public double[] Heads { get; }

    /// <summary>The flow of the outlet that stands on each node, m³/s.</summary>
    public double[] OutletFlows { get; }

    /// <summary>The flow of the pressure-driven demand at each node, m³/s.</summary>
    public double[] DrivenDemands { get; }

    /// <summary>The flow of the leak at each node, m³/s.</summary>
    public double[] Leakages { get; }

    /// <summary>The flow in each edge, m³/s.</summary>
    public double[] Flows { get; }

    /// <summary>
    /// The state of each edge. Set it to closed for a check valve or a pump that the heads hold shut, and to active
    /// for a control valve that holds its setting.
    /// </summary>
    public LinkStatus[] Statuses { get; }

    /// <summary>Gives a line of outlets its solution. A line that is given none has no water.</summary>
    /// <param name="line">The line's index.</param>
    /// <param name="heads">The head at each outlet.</param>
    /// <param name="flows">
    /// The flow in the reach before each outlet, and then the flow that leaves the far end, which is 0 at a dead end.
    /// </param>
    /// <exception cref="ArgumentException">The lengths do not fit the line.</exception>
    public void SetLine(int line, ReadOnlySpan<double> heads, ReadOnlySpan<double> flows)
    {
        int count = network.Circuit.Lines[line].Shape.Count;
        if (heads.Length != count || flows.Length != count + 1)
        {
            throw new ArgumentException($"Line {line} needs {count} heads and {count + 1} flows.", nameof(heads));
        }

        lineHeads[line] = heads.ToArray();
        lineFlows[line] = flows.ToArray();
    }

    public override double Head(int node) => Heads[node];

    public override double OutletFlow(int node) => OutletFlows[node];

    public override double DrivenDemand(int node) => DrivenDemands[node];

    public override double Leakage(int node) => Leakages[node];

    public override double Flow(int edge) => Flows[edge];

    public override LinkStatus Status(int edge) => Statuses[edge];

    public override bool ReadLine(int line, Span<double> heads, Span<double> flows)
    {
        if (lineHeads[line] is null)
        {
            return false;
        }

        lineHeads[line].CopyTo(heads);
        lineFlows[line].CopyTo(flows);
        return true;
    }

    internal static HeadsAndFlows CopyOf(SteadySolution solution, ExpandedNetwork network)
    {
        var copy = new HeadsAndFlows(network);
        for (int node = 0; node < copy.Heads.Length; node++)
        {
            copy.Heads[node] = solution.Head(node);
            copy.OutletFlows[node] = solution.OutletFlow(node);
            copy.DrivenDemands[node] = solution.DrivenDemand(node);
            copy.Leakages[node] = solution.Leakage(node);
        }

        for (int edge = 0; edge < copy.Flows.Length; edge++)
        {
            copy.Flows[edge] = solution.Flow(edge);
            copy.Statuses[edge] = solution.Status(edge);
        }

        for (int line = 0; line < copy.lineHeads.Length; line++)
        {
            int count = network.Circuit.Lines[line].Shape.Count;
            double[] heads = new double[count];
            double[] flows = new double[count + 1];
            if (solution.ReadLine(line, heads, flows))
            {
                copy.lineHeads[line] = heads;
                copy.lineFlows[line] = flows;
            }
        }

        return copy;
    }
}
