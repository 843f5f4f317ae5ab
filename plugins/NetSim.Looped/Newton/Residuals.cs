using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>How far the iterate is from meeting the equations. A NaN anywhere makes these NaN, which never counts as converged.</summary>
internal sealed class Residuals
{
    /// <summary>What rounding alone leaves of a head, as a share of it. No step can remove that, so it does not count.</summary>
    private const double HeadRounding = 2e-16;

    private readonly Iterate iterate;
    private readonly double[] surplus;

    public Residuals(Iterate iterate) => (this.iterate, surplus) = (iterate, new double[iterate.Head.Length]);

    public double Head { get; private set; }

    public double Flow { get; private set; }

    public double MassBalance { get; private set; }

    /// <summary>Where the head residual lies: an edge or a line, with −1 for the other.</summary>
    public int WorstEdge { get; private set; }

    public int WorstLine { get; private set; }

    public void Measure()
    {
        (Head, Flow, MassBalance, WorstEdge, WorstLine) = (0, 0, 0, -1, -1);
        Array.Clear(surplus);
        MeasureEdges();
        double taken = MeasureLines();
        (double[] demand, double[] fixedHead) = (iterate.Circuit.Demand, iterate.Circuit.FixedHead);
        for (int node = 0; node < surplus.Length; node++)
        {
            if (!double.IsNaN(fixedHead[node]))
            {
                taken += surplus[node];
            }
            else if (iterate.NodeIsLive[node] && !iterate.NodeIsCutOff[node])
            {
                taken += demand[node] + iterate.Discharge[node];
                Flow = Math.Max(Flow, Math.Abs(surplus[node] - demand[node] - iterate.Discharge[node]));
            }
        }

        MassBalance = 0 - taken;
    }

    private void MeasureEdges()
    {
        double[] head = iterate.Head;
        for (int edge = 0; edge < iterate.Flow.Length; edge++)
        {
            (int from, int to) = (iterate.From[edge], iterate.To[edge]);
            surplus[from] -= iterate.Flow[edge];
            surplus[to] += iterate.Flow[edge];
            if (!iterate.EdgeIsLive[edge] || iterate.NodeIsCutOff[from] || iterate.NodeIsCutOff[to])
            {
                continue;
            }

            double error =
                iterate.Status[edge] == LinkStatus.Open ? head[from] - head[to] - iterate.Loss[edge]
                : iterate.Status[edge] == LinkStatus.Closed || iterate.RegulationOf(edge) == Regulation.Flow ? 0
                : iterate.Circuit.PumpOrValve[edge]!.Setting
                    - head[iterate.RegulationOf(edge) == Regulation.DownstreamHead ? to : from];
            NoteHeadError(Math.Abs(error) - (HeadRounding * Math.Abs(head[from])), edge, -1);
        }
    }

    private double MeasureLines()
    {
        double discharge = 0;
        for (int line = 0; line < iterate.Ports.Length; line++)
        {
            (int from, int to) = (iterate.From[iterate.Flow.Length + line], iterate.To[iterate.Flow.Length + line]);
            if (!iterate.LineIsLive[line] || iterate.NodeIsCutOff[from])
            {
                continue;
            }

            ref readonly LinePort port = ref iterate.Ports[line];
            double endsMoved = Math.Abs(iterate.Head[from] - port.HeadFrom);
            surplus[from] -= port.PresentInflow;
            if (to >= 0)
            {
                surplus[to] += port.PresentOutflow;
                endsMoved += Math.Abs(iterate.Head[to] - port.HeadTo);
            }

            discharge += port.Discharge;
            Flow = Math.Max(Flow, port.FlowResidual);
            NoteHeadError(
                port.HeadResidual
                    + endsMoved
                    - (HeadRounding * Math.Abs(port.HeadFrom) * iterate.Circuit.Lines[line].Shape.Count),
                -1,
                line
            );
        }

        return discharge;
    }

    private void NoteHeadError(double error, int edge, int line)
    {
        if (error > Head || double.IsNaN(error))
        {
            (Head, WorstEdge, WorstLine) = (error, edge, line);
        }
    }
}
