namespace NetSim.Transient;

/// <summary>
/// How the highest or the lowest pressure of one node, pipe or irrigator differs between two runs of the same events.
/// </summary>
/// <param name="Id">The element.</param>
/// <param name="IsLowest">Whether the peak is the element's lowest pressure, and not its highest.</param>
/// <param name="Peak">The peak in the run in question, m.</param>
/// <param name="OtherPeak">The peak in the other run, m.</param>
/// <param name="OtherStep">The time step of the other run, s.</param>
/// <param name="Scale">The pressure against which the change is judged, m.</param>
internal sealed record PeakChange(
    string Id,
    bool IsLowest,
    double Peak,
    double OtherPeak,
    double OtherStep,
    double Scale
)
{
    /// <summary>
    /// A smaller peak or swing, such as that of a suction pipe, is judged as if it were this large. Otherwise a few
    /// centimetres would count as a large change, m.
    /// </summary>
    private const double LeastScale = 20;

    public double Share => Math.Abs(Peak - OtherPeak) / Scale;

    public static double ScaleOf(double peakOrSwing) => Math.Max(peakOrSwing, LeastScale);

    /// <summary>
    /// The peaks that differ by more than this share, the largest change first. A highest pressure is judged against
    /// itself. A lowest pressure may be near zero, so it is judged against the element's swing.
    /// </summary>
    public static PeakChange[] Between(SurgeOutcome run, SurgeOutcome other, double leastShare)
    {
        double otherStep = other.Model.TimeStep;
        List<PeakChange> changes = [];
        foreach ((Extremes own, Extremes others) in ExtremesOf(run).Zip(ExtremesOf(other)))
        {
            double peak = ScaleOf(Math.Min(own.Highest, others.Highest));
            double swing = ScaleOf(Math.Min(own.Swing, others.Swing));
            changes.Add(new PeakChange(own.Id, IsLowest: false, own.Highest, others.Highest, otherStep, peak));
            changes.Add(new PeakChange(own.Id, IsLowest: true, own.Lowest, others.Lowest, otherStep, swing));
        }

        return changes.Where(change => change.Share > leastShare).OrderByDescending(change => change.Share).ToArray();
    }

    private static IEnumerable<Extremes> ExtremesOf(SurgeOutcome run)
    {
        for (int node = 0; node < run.Start.Network.Nodes.Count; node++)
        {
            Joint joint = run.Model.Joints[node];
            string id = run.Start.Network.Nodes[node].Id;
            yield return new Extremes(id, joint.MaxPressure, joint.MinPressure, run.Swing(node));
        }

        foreach (PipeEnvelope pipe in run.Pipes)
        {
            yield return new Extremes(pipe.Id, pipe.MaxPressure, pipe.MinPressure, pipe.Swing);
        }

        foreach (IrrigatorEnvelope irrigator in run.Irrigators)
        {
            double highest = irrigator.Peak.Pressure;
            double lowest = irrigator.Trough.Pressure;
            yield return new Extremes(irrigator.Id, highest, lowest, highest - lowest);
        }
    }

    /// <summary>An element's highest and lowest pressure in one run, and its widest swing of head, m.</summary>
    private readonly record struct Extremes(string Id, double Highest, double Lowest, double Swing);
}
