using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.Sizing;

/// <summary>
/// Makes the design that the method 'least-cost' starts from: every pipe in the widest size, with the stations giving
/// just the head that is then needed. If there is no feasible design, this one shows why.
/// </summary>
internal static class WidestDesign
{
    /// <summary>
    /// How many times the pumps are adjusted. Heads and flows depend on each other, and converge slowly.
    /// </summary>
    private const int PumpRounds = 12;

    /// <summary>A pump whose flow is off by more than this share runs far from the point it was chosen for.</summary>
    private const double FarFromDuty = 0.3;

    /// <summary>The head that the worst node is left with to spare, m.</summary>
    private const double SpareHead = 0.1;

    /// <summary>No station starts with less head than this, m.</summary>
    private const double LeastStationHead = 0.5;

    public static SolvedDesign Of(SizingJob job)
    {
        var withGivenPumps = new Design
        {
            Job = job,
            Pieces = Design.WholePipes(job, pipe => job.Pipes[pipe].Types[^1]),
            StationHeads = Array.ConvertAll(job.Stations, pumps => TypicalHead(LawOf(job, pumps[0]))),
            PumpFlows = job.ChosenPumps.ToDictionary(link => link, link => LawOf(job, link).TypicalFlow),
        };
        SolvedDesign solved = SolvedDesign.Of(withGivenPumps);
        if (job.Stations.Length == 0)
        {
            return solved;
        }

        for (int round = 0; round < PumpRounds && solved.Failure is null; round++)
        {
            solved = SolvedDesign.Of(WithPumpsAdjusted(solved));
        }

        return solved;
    }

    private static LinkLaw LawOf(SizingJob job, int pump) => job.Graph.PumpOrValve[pump]!.Law;

    /// <summary>
    /// The head that a pump gives at its typical flow, m. A pump's law gives that head as a negative loss.
    /// </summary>
    private static double TypicalHead(LinkLaw pump) => -pump.Loss(pump.TypicalFlow, out _);

    /// <summary>
    /// Makes each pump's present flow its design flow, and lowers the stations' heads by equal shares of the surplus
    /// head. A shortfall raises them.
    /// </summary>
    private static Design WithPumpsAdjusted(SolvedDesign solved)
    {
        Design design = solved.Design;
        Dictionary<int, double> flows = solved.NextPumpFlows();

        // Far from its duty point a pump does not give its chosen head, so the flow is corrected before the head.
        bool isFarFromDuty = flows.Any(pump => Math.Abs((pump.Value / design.PumpFlows[pump.Key]) - 1) > FarFromDuty);
        double surplus = isFarFromDuty ? 0 : SurplusHead(solved);
        double surplusOfStation = surplus / design.StationHeads.Length;
        double[] heads = Array.ConvertAll(design.StationHeads, head =>
            Math.Max(head - surplusOfStation, LeastStationHead)
        );
        return design with { PumpFlows = flows, StationHeads = heads };
    }

    /// <summary>
    /// The head to spare, m, less <c>SpareHead</c>, at the node that has water and is nearest to its least pressure. It
    /// is negative for a shortfall.
    /// </summary>
    private static double SurplusHead(SolvedDesign solved)
    {
        // LimitCheck gives a dry node a slack of exactly −MostHead.
        LimitUse? worst = Array.Find(solved.Tightest, use =>
            use.Kind == LimitKind.LeastPressure && use.Slack > -HeadSearch.MostHead
        );
        return worst is null ? 0 : worst.Slack - SpareHead;
    }
}
