using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>The graph's present heads, flows and link states, with the laws linearised there and the step that follows.</summary>
internal sealed class Iterate
{
    public readonly Circuit Circuit;
    public readonly LinePort[] Ports;

    /// <summary>The ends of the edges and then of the lines, so that both can be walked as one list.</summary>
    public readonly int[] From;
    public readonly int[] To;

    /// <summary>The outlets on nodes and, if there are any, the demands that depend on pressure.</summary>
    public readonly NodeTaps[] Taps;

    public readonly double[] Head;
    public readonly double[] Flow;
    public readonly LinkStatus[] Status;

    /// <summary>What a source can reach with the links as the user has set them.</summary>
    public readonly bool[] NodeIsLive;
    public readonly bool[] EdgeIsLive;
    public readonly bool[] LineIsLive;

    /// <summary>Live, but in a pinned zone, where heads and flows mean nothing.</summary>
    public readonly bool[] NodeIsCutOff;

    /// <summary>The loss of each edge if it is open, and the flow of each node's taps by their laws, with their slopes.</summary>
    public readonly double[] Loss;
    public readonly double[] LossSlope;
    public readonly double[] Discharge;
    public readonly double[] DischargeSlope;

    public readonly double[] HeadStep;
    public readonly double[] NextFlow;

    public Iterate(Circuit circuit, LinePort[] ports)
    {
        (Circuit, Ports) = (circuit, ports);
        (int nodes, int edges, Line[] lines) = (circuit.NodeCount, circuit.EdgeCount, circuit.Lines);
        (From, To) = (new int[edges + lines.Length], new int[edges + lines.Length]);
        circuit.From.CopyTo(From, 0);
        circuit.To.CopyTo(To, 0);
        for (int line = 0; line < lines.Length; line++)
        {
            (From[edges + line], To[edges + line]) = (lines[line].From, lines[line].To);
        }

        Taps = circuit.DrivenDemand is { } driven ? [new(circuit.Outlet), new(driven)] : [new(circuit.Outlet)];
        (Head, Discharge, DischargeSlope, HeadStep) = (
            new double[nodes],
            new double[nodes],
            new double[nodes],
            new double[nodes]
        );
        (Flow, Loss, LossSlope, NextFlow, Status) = (
            new double[edges],
            new double[edges],
            new double[edges],
            new double[edges],
            new LinkStatus[edges]
        );
        (NodeIsLive, NodeIsCutOff, EdgeIsLive, LineIsLive) = (
            new bool[nodes],
            new bool[nodes],
            new bool[edges],
            new bool[lines.Length]
        );
        Neighbours = new Adjacency(nodes, From, To);
    }

    public Adjacency Neighbours { get; }

    /// <summary>The live edges that can change state: one-way links and regulating valves.</summary>
    public int[] Switches { get; set; } = [];

    public bool HasInflow { get; set; }

    /// <summary>The linearised loss of an edge at another flow.</summary>
    public double LossAt(int edge, double flow) => Loss[edge] + (LossSlope[edge] * (flow - Flow[edge]));

    public double NextHead(int node) => Head[node] + HeadStep[node];

    public Regulation RegulationOf(int edge) => Circuit.PumpOrValve[edge]?.Regulation ?? Regulation.None;
}
