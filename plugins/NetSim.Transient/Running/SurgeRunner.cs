namespace NetSim.Transient;

/// <summary>
/// Simulates one set of events, and finds a time step on which the peaks do not depend. No rule can foresee that step,
/// because a slam or a collapsing cavity shows only in the run. So each run is compared with one at twice its step, and
/// the step is halved until the two agree and no steep wave strikes a lumped pipe. The peaks are both the highest and
/// the lowest pressures.
/// </summary>
/// <param name="start">The network and its steady state.</param>
/// <param name="scenario">The events.</param>
/// <param name="devices">The network's devices, and any that the search for protection is trying out.</param>
/// <param name="duration">The length of each run, s.</param>
/// <param name="recordedNodes">The nodes whose heads are kept through each run.</param>
internal sealed class SurgeRunner(
    StartingState start,
    Scenario scenario,
    IReadOnlyList<Device> devices,
    double duration,
    int[] recordedNodes
)
{
    /// <summary>
    /// Two runs agree if no peak differs by more than this share. The error of the finer run is then about as large,
    /// which leaves a margin under <see cref="StepCheck.Tolerance"/>.
    /// </summary>
    private const double Agreement = 0.02;

    // These bound the work of one further run, in updates of a grid point. A billion take about a second. The largest
    // is for resolving a lumped pipe that is struck. The smallest is for checking a step that the user gave, and for
    // confirming an agreement after cavities.
    private const double ResolvingBudget = 1e10;
    private const double UsualBudget = 3e9;
    private const double SmallBudget = 1e9;

    /// <summary>
    /// Once no lumped pipe is struck, the step is halved at most this many times. The peaks after many cavities have
    /// collapsed may never settle.
    /// </summary>
    private const int MaxHalvings = 4;

    /// <summary>With this many reaches, rounding changes a pipe's travel time by 5 % at most.</summary>
    private const int AmpleReaches = 10;

    /// <summary>
    /// By Michaud, a stroke that takes this many phases of a pipe gives 5 % of Joukowsky's rise in that pipe. A slower
    /// stroke hardly makes the pipe ring.
    /// </summary>
    private const int PhasesOfQuickStroke = 20;

    public IProgress<SolveProgress>? Progress { get; init; }

    private bool StepIsGiven => start.Options.IsGiven(TransientOptions.TimeStep);

    /// <summary>
    /// A run at the user's time step, or else at the step that suits the pipes and the events. Inflows are fixed flows.
    /// If the run shows that one gets shut in, it starts again with that inflow able to stop.
    /// </summary>
    public SurgeOutcome RunFirst()
    {
        List<int> stoppingInflows = [];
        Simulation simulation;
        do
        {
            simulation = Run(NewBuilder().Build(stoppingInflows));
            stoppingInflows.AddRange(simulation.ShutInInflows);
        } while (simulation.ShutInInflows.Length > 0);

        return new SurgeOutcome(simulation);
    }

    /// <summary>
    /// Returns the run to report, with its <see cref="SurgeOutcome.StepCheck"/>. Where the user gave the step, that is
    /// always the first run.
    /// </summary>
    public SurgeOutcome Settle(SurgeOutcome first)
    {
        if (first.Simulation.Failure is not null || scenario.IsEmpty || (StepIsGiven && IsPlainlyFine(first)))
        {
            return first;
        }

        SurgeOutcome finest = first;
        SurgeOutcome? coarser = TryRun(first.Model, 2 * first.Model.TimeStep, UsualBudget);
        int agreements = 0;
        int halvings = 0;
        bool wasStruck = false;
        while (halvings < MaxHalvings)
        {
            bool isStruck = StruckPipes.In(finest, coarser, Agreement).Length > 0;
            bool agrees =
                !isStruck && coarser is not null && PeakChange.Between(finest, coarser, Agreement).Length == 0;
            agreements = agrees ? agreements + 1 : 0;
            wasStruck |= isStruck;
            double budget = agreements switch
            {
                0 when isStruck => ResolvingBudget,
                0 => UsualBudget,
                1 => BudgetToConfirm(finest, wasStruck),
                _ => 0,
            };
            if (TryRun(finest.Model, finest.Model.TimeStep / 2, budget) is not { } finer)
            {
                break;
            }

            coarser = finest;
            finest = finer;
            if (!isStruck)
            {
                halvings++;
            }
        }

        SurgeOutcome reported = StepIsGiven ? first : finest;
        SurgeOutcome? other = reported == finest ? coarser : finest;

        // Peaks that collapsing cavities have kept from settling jump about, so the last change may understate the
        // next.
        bool isErratic = !StepIsGiven && finest.LargestCavity > 0;
        double tolerance = isErratic ? Agreement : StepCheck.Tolerance;
        PeakChange[] changes = [];
        if (other is not null)
        {
            changes = PeakChange.Between(reported, other, tolerance);
        }

        reported.StepCheck = new StepCheck(
            changes,
            StruckPipes.In(finest, coarser, StepCheck.Tolerance),
            IsCompared: other is not null
        );
        return reported;
    }

    /// <summary>
    /// What a third run may cost, to confirm that two agree. They may agree by chance where a short pipe has only just
    /// been resolved, or rings with few reaches, which sample its ringing coarsely. They may also do so where cavities
    /// have collapsed.
    /// </summary>
    private double BudgetToConfirm(SurgeOutcome run, bool wasStruck)
    {
        if (wasStruck)
        {
            return UsualBudget;
        }

        return run.LargestCavity > 0 || run.Pipes.Any(pipe => RingsCoarsely(run, pipe.Pipe)) ? SmallBudget : 0;
    }

    /// <summary>
    /// Whether a pipe with few reaches has waves of its own: a stroke is quick enough to start them, and one end of the
    /// pipe swings further than the other.
    /// </summary>
    private bool RingsCoarsely(SurgeOutcome run, LaidPipe pipe)
    {
        if (pipe.Grid is null || pipe.Grid.Reaches >= AmpleReaches)
        {
            return false;
        }

        double phase = 2 * pipe.TravelTime;
        double swingAtFrom = run.Swing(pipe.From);
        double swingAtTo = run.Swing(pipe.To);
        double scale = PeakChange.ScaleOf(Math.Max(swingAtFrom, swingAtTo));
        return Math.Abs(swingAtFrom - swingAtTo) > StepCheck.Tolerance * scale
            && scenario.Schedules.Any(schedule => schedule.Duration < PhasesOfQuickStroke * phase);
    }

    /// <summary>
    /// Whether a run needs no check: every pipe has ample reaches, and there is no device or cavity, which may act
    /// faster than any pipe.
    /// </summary>
    private bool IsPlainlyFine(SurgeOutcome run) =>
        devices.Count == 0
        && run.LargestCavity == 0
        && run.Model.Pipes.All(pipe => pipe.Grid?.Reaches >= AmpleReaches)
        && run.Model.Irrigators.All(laid => laid.Reduced.TravelTime >= AmpleReaches * run.Model.TimeStep);

    private SurgeModelBuilder NewBuilder() => new(start, scenario, devices, duration);

    /// <summary>Runs again at about this step. Returns null if that would take too long, or the run fails.</summary>
    private SurgeOutcome? TryRun(SurgeModel model, double roughStep, double budget)
    {
        double[] travelTimes = model.Pipes.Select(pipe => pipe.TravelTime).ToArray();
        double timeStep = TimeSteps.FitToShortPipes(travelTimes, roughStep);
        timeStep = TimeSteps.FitToStroke(scenario.Schedules, timeStep);
        if (!GridLimits.AllowsRerun(model, timeStep, StepIsGiven ? Math.Min(budget, SmallBudget) : budget))
        {
            return null;
        }

        Simulation simulation = Run(NewBuilder().Build(model.StoppingInflows, timeStep));
        bool isComplete = simulation.Failure is null && simulation.ShutInInflows.Length == 0;
        return isComplete ? new SurgeOutcome(simulation) : null;
    }

    private Simulation Run(SurgeModel model)
    {
        var simulation = new Simulation(model, recordedNodes);
        simulation.Run(Progress);
        return simulation;
    }
}
