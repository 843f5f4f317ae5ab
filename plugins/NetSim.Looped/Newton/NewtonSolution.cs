using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>The iterate as a solution: what no source reaches has no head and no flow.</summary>
internal sealed class NewtonSolution(Iterate iterate, LineSet lines) : SteadySolution
{
    /// <summary>Rounding leaves less than this in a still pipe, m³/s.</summary>
    private const double Still = 1e-15;

    public override double Head(int node) => IsSupplied(node) ? iterate.Head[node] : double.NaN;

    public override double OutletFlow(int node) => IsSupplied(node) ? iterate.Taps[0].At(node) : 0;

    public override double DrivenDemand(int node) =>
        IsSupplied(node) && iterate.Taps.Length > 1 ? Math.Max(iterate.Taps[1].At(node), 0) : 0;

    public override double Flow(int edge) =>
        Carries(edge) && Math.Abs(iterate.Flow[edge]) > Still ? iterate.Flow[edge] : 0;

    public override LinkStatus Status(int edge) =>
        Carries(edge) ? iterate.Status[edge]
        : iterate.Circuit.Passage[edge] == Passage.Both ? LinkStatus.Open
        : LinkStatus.Closed;

    public override bool ReadLine(int line, Span<double> heads, Span<double> flows)
    {
        bool supplied = LineIsSupplied(line);
        if (supplied)
        {
            lines.Read(line, heads, flows);
        }

        return supplied;
    }

    public double LineHead(int line, int outlet) => LineIsSupplied(line) ? lines.Head(line, outlet) : double.NaN;

    /// <summary>In the reach before an outlet or, for the count of outlets, in the tail.</summary>
    public double LineFlow(int line, int outlet) => LineIsSupplied(line) ? lines.Flow(line, outlet) : 0;

    private bool LineIsSupplied(int line) =>
        IsSupplied(iterate.From[iterate.Flow.Length + line]) && iterate.LineIsLive[line];

    private bool IsSupplied(int node)
    {
        lines.ThrowIfDisposed();
        return iterate.NodeIsLive[node] && !iterate.NodeIsCutOff[node];
    }

    private bool Carries(int edge) =>
        IsSupplied(iterate.From[edge]) && IsSupplied(iterate.To[edge]) && iterate.EdgeIsLive[edge];
}
