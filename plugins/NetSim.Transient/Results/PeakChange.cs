namespace NetSim.Transient;

/// <summary>
/// How the highest pressure of one node, pipe or irrigator differs between two runs of the same events.
/// </summary>
/// <param name="Id">The element.</param>
/// <param name="Peak">Its peak in the run in question, m.</param>
/// <param name="OtherPeak">Its peak in the other run, m.</param>
/// <param name="OtherStep">The time step of the other run, s.</param>
internal sealed record PeakChange(string Id, double Peak, double OtherPeak, double OtherStep)
{
    /// <summary>
    /// A lower peak, such as that of a suction pipe, is judged against this pressure. Otherwise a few centimetres would
    /// count as a large change, m.
    /// </summary>
    private const double LeastScale = 20;

    /// <summary>The change as a share of the lower of the two peaks.</summary>
    public double Share => Math.Abs(Peak - OtherPeak) / ScaleOf(Math.Min(Peak, OtherPeak));

    public static double ScaleOf(double peak) => Math.Max(peak, LeastScale);

    /// <summary>The peaks that differ by more than this share, the largest change first.</summary>
    public static PeakChange[] Between(SurgeOutcome run, SurgeOutcome other, double leastShare)
    {
        List<PeakChange> changes = [];
        for (int node = 0; node < run.Start.Network.Nodes.Count; node++)
        {
            Add(
                run.Start.Network.Nodes[node].Id,
                run.Model.Joints[node].MaxPressure,
                other.Model.Joints[node].MaxPressure
            );
        }

        foreach ((PipeEnvelope pipe, PipeEnvelope otherPipe) in run.Pipes.Zip(other.Pipes))
        {
            Add(pipe.Id, pipe.MaxPressure, otherPipe.MaxPressure);
        }

        foreach (
            (IrrigatorEnvelope irrigator, IrrigatorEnvelope otherIrrigator) in run.Irrigators.Zip(other.Irrigators)
        )
        {
            Add(irrigator.Id, irrigator.Peak.Pressure, otherIrrigator.Peak.Pressure);
        }

        return changes.Where(change => change.Share > leastShare).OrderByDescending(change => change.Share).ToArray();

        void Add(string id, double peak, double otherPeak) =>
            changes.Add(new PeakChange(id, peak, otherPeak, other.Model.TimeStep));
    }
}
