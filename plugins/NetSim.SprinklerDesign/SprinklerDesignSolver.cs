using System.Composition;
using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.SprinklerDesign;

/// <summary>
/// Designs a sprinkler system from a brief. It makes a plan for each sprinkler on offer, and completes the best plan
/// with a main and a pump. If that cannot be done, it goes on to the next best plan.
/// </summary>
/// <param name="steady">Finds the steady states of the laterals and of the whole system.</param>
[ExportSolver("sprinkler-design")]
[method: ImportingConstructor]
internal sealed class SprinklerDesignSolver(SteadySolver steady) : Solver
{
    /// <summary>Hardly any pump runs on less net positive suction head than this, m.</summary>
    private const double RequiredNpsh = 2;

    /// <summary>Flows that agree to this many decimals of m³/s count as equal when plans are ranked.</summary>
    private const int FlowDecimals = 9;

    public override string Description =>
        "A sprinkler system from field, soil and crop: its schedule, laterals, main and pump, as a network.";

    public override IReadOnlyList<SolverOption> Options => BriefOptions.All;

    public override void Check(SolveContext context) => BriefReader.Read(context);

    public override SolverResult Solve(SolveContext context)
    {
        Brief brief = BriefReader.Read(context);
        var planner = new SprinklerPlanner(brief, new IrrigatorBench(context.Network, steady, context.Cancellation));
        SprinklerVerdict[] verdicts = Array.ConvertAll(brief.Sprinklers, planner.Plan);
        foreach (SprinklerVerdict candidate in PossibleFromBest(verdicts))
        {
            SolverResult result = Complete(candidate.Plan!, verdicts, context);
            if (result.Converged)
            {
                return result;
            }

            candidate.RuleOut(result.Findings[0]);
        }

        IEnumerable<Finding> obstacles = verdicts.Select(verdict => verdict.Obstacle!).Distinct();
        return new SolverResult { Converged = false, Findings = [.. obstacles] };
    }

    /// <summary>
    /// The sprinklers that have a plan, best first. Plans are ranked by the fewest mains, then by the least flow for
    /// each hectare covered, which gives the smallest main and pump, and then by the fewest running laterals.
    /// </summary>
    private static List<SprinklerVerdict> PossibleFromBest(SprinklerVerdict[] verdicts) =>
        verdicts
            .Where(verdict => verdict.Plan is not null)
            .OrderBy(verdict => verdict.Plan!.Layout.Mains)
            .ThenBy(verdict => FlowForWholeField(verdict.Plan!))
            .ThenBy(verdict => verdict.Plan!.RunningLaterals)
            .ToList();

    private static double FlowForWholeField(SprinklerPlan plan) =>
        Math.Round(plan.NominalFlow / plan.Layout.CoveredShare, FlowDecimals);

    private static SolverResult Impossible(Finding obstacle) => new() { Converged = false, Findings = [obstacle] };

    private static Finding NoPump() =>
        Finding.Error(
            "target-not-met",
            null,
            "No pump brings every position to its pressure. "
                + "Look at the levels of the source and the ground, and lower 'main_velocity'."
        );

    private static Finding? FindSuctionObstacle(SystemDesign design)
    {
        Confirmation confirmed = design.Confirmed;
        Brief brief = design.Plan.Brief;
        bool hasPump = design.Pump.Duty is not null;
        if (!hasPump || confirmed.LeastNpsh >= RequiredNpsh)
        {
            return null;
        }

        double shortfall = RequiredNpsh - confirmed.LeastNpsh;
        string message =
            "No pump on the ground can draw this water: "
            + $"it would have {brief.Show(Measure.Head, confirmed.LeastNpsh)} of NPSH. "
            + $"Set the pump at least {brief.Show(Measure.Head, shortfall)} lower with 'pump_level'.";
        return Finding.Error("lift-too-high", SystemIds.Pump, message).WithCause("low suction", shortfall);
    }

    /// <summary>
    /// Reports a design whose main suits its pump, unless the pump has too little NPSH or the source too little flow.
    /// </summary>
    private static SolverResult Finish(
        SystemDesign design,
        SprinklerVerdict[] verdicts,
        ExpandedSession session,
        SolveContext context
    )
    {
        Finding? obstacle = FindSuctionObstacle(design) ?? design.Plan.FindSourceObstacle(design.Confirmed.PeakFlow);
        if (obstacle is not null)
        {
            return Impossible(obstacle);
        }

        SolverResult report = new DesignReport(design, verdicts).Result();
        return report.Before(SolvedSets.Report(design, session, context));
    }

    /// <summary>
    /// Gives a plan its main and its pump. The pump decides the flow and the pressure in the main, and the main's
    /// friction decides the head of the pump. So the two are chosen in turn, until neither the flow nor the head
    /// exceeds what the main was sized for.
    /// </summary>
    private SolverResult Complete(SprinklerPlan plan, SprinklerVerdict[] verdicts, SolveContext context)
    {
        var duty = new MainDuty(plan.NominalFlow / plan.RunningLaterals, Head: null);
        while (true)
        {
            SystemNetwork system = SystemNetwork.LayOut(plan, duty);
            if (system.Obstacle is not null)
            {
                return Impossible(system.Obstacle);
            }

            PumpChoice? pump = PumpSearch.Choose(system, plan.Brief.Allowances, steady, context);
            if (pump is null)
            {
                return Impossible(NoPump());
            }

            Network network = system.WithPump(pump);
            using ExpandedSession session = ExpandedSession.Prepare(steady, network, new SteadyOptions());
            Confirmation confirmed = Confirmation.Of(session, context);
            if (confirmed.Failure is not null)
            {
                return Impossible(confirmed.Failure);
            }

            // In the first round duty.Head is null, and a comparison with null is false. So a second round always
            // follows, which sizes the main for the pressure too.
            bool mainSuffices = confirmed.MostLateralFlow <= duty.LateralFlow && confirmed.HighestHead <= duty.Head;
            if (mainSuffices)
            {
                return Finish(new SystemDesign(plan, network, pump, confirmed), verdicts, session, context);
            }

            double lateralFlow = Math.Max(duty.LateralFlow, confirmed.MostLateralFlow);
            double head = Math.Max(duty.Head ?? confirmed.HighestHead, confirmed.HighestHead);
            duty = new MainDuty(lateralFlow, head);
        }
    }
}
