namespace NetSim.Hydraulics;

/// <summary>Where a pump runs. The head of one that does not run is NaN.</summary>
internal sealed record PumpDuty(Pump Pump, int Link, LinkStatus Status, double Flow, double Head, double WaterPower)
{
    public double Efficiency => Status == LinkStatus.Closed ? double.NaN : PumpLaws.Efficiency(Pump, Flow);

    /// <summary>NaN where the efficiency is not known.</summary>
    public double ShaftPower =>
        Status == LinkStatus.Closed ? 0
        : Efficiency > 0 ? WaterPower / Efficiency
        : double.NaN;

    public static PumpDuty[] All(ExpandedState state)
    {
        (ExpandedNetwork compiled, SteadySolution solution) = (state.Compiled, state.Solution);
        var duties = new List<PumpDuty>();
        for (int link = 0; link < compiled.Links.Length; link++)
        {
            if (compiled.Circuit.PumpOrValve[link] is not null && compiled.Links[link] is Pump pump)
            {
                double head = solution.Head(compiled.Circuit.To[link]) - solution.Head(compiled.Circuit.From[link]),
                    flow = solution.Flow(link);
                duties.Add(
                    solution.Status(link) == LinkStatus.Closed || double.IsNaN(head)
                        ? new PumpDuty(pump, link, LinkStatus.Closed, 0, double.NaN, 0)
                        : new PumpDuty(
                            pump,
                            link,
                            LinkStatus.Open,
                            flow,
                            head,
                            compiled.Physics.SpecificWeight * flow * Math.Max(head, 0)
                        )
                );
            }
        }

        return [.. duties];
    }
}
