namespace NetSim.Transient;

/// <summary>
/// Simulates the events of a run again with one size of a remedy against water hammer, such as an air vessel of one
/// volume. Several threads may use it at once.
/// </summary>
/// <param name="unprotected">The run without protection.</param>
/// <param name="phase">The time that a wave takes along the main line and back, s.</param>
/// <param name="steady">Finds the steady state of a network whose pumps a remedy changes.</param>
/// <param name="prices">What the remedies cost.</param>
internal sealed class TrialRunner(SurgeOutcome unprotected, double phase, SteadySolver steady, PriceList prices)
{
    /// <summary>A trial goes on for at least this many phases after the last event.</summary>
    private const int PhasesAfterEvents = 6;

    /// <summary>A trial of this length is not lengthened again, s.</summary>
    private const double LongestTrial = 1800;

    /// <summary>An open tank is made this much taller than its highest water, m.</summary>
    private const double Freeboard = 0.5;
    private const int HeightDigits = 3;

    /// <summary>
    /// A trial in which an added vessel or tank runs dry gets at least this breach, so that it fails even if its
    /// pressures keep their limits, m.
    /// </summary>
    private const double BreachOfRunningDry = 1e-3;

    private readonly SolveContext context = unprotected.Start.Context;
    private readonly Scenario scenario = unprotected.Model.Scenario;

    /// <summary>
    /// Tries one size. Refining the time step takes far longer than the first run, and mostly raises the peaks. So it
    /// is done only for a size that keeps the limits in its first run, unless <c>alwaysRefine</c> is set.
    /// </summary>
    /// <returns>Null if the network has no steady state with the remedy.</returns>
    public Trial? Run(Remedy remedy, double size, bool alwaysRefine = false)
    {
        context.Progress?.Report(new SolveProgress($"trying {remedy.Kind}"));
        ProtectionPlan plan = PlanOf(remedy, size);
        StartingState start = plan.FreedPumps.Count == 0 ? unprotected.Start : SolveSteadyState(plan);
        if (start.Failure is not null)
        {
            return null;
        }

        SurgeOutcome outcome = RunnerOf(start, plan).RunFirst();
        while (NeedsLongerRun(outcome))
        {
            plan = plan with { Duration = 2 * plan.Duration };
            outcome = RunnerOf(start, plan).RunFirst();
        }

        bool refines = alwaysRefine || BreachOf(outcome, plan) <= 0;
        if (refines)
        {
            outcome = RunnerOf(start, plan).Settle(outcome);
        }

        double breach = BreachOf(outcome, plan);
        double? tankHeight = TankHeight(outcome, plan);
        if (tankHeight is double height)
        {
            Device tank = plan.Devices[0];
            tank = tank with { Values = tank.Values.Add("height", Rounding.Up(height, HeightDigits)) };
            plan = plan with { Devices = [tank] };
        }

        return new Trial
        {
            Remedy = remedy,
            Size = size,
            TankHeight = tankHeight,

            // A remedy that adds no device is priced once.
            Cost = Math.Max(plan.Devices.Length, 1) * prices.PriceOf(remedy, size),
            Network = new ProtectedNetworkBuilder(context, plan).Build(),
            Outcome = outcome,
            Breach = breach,
            IsRefined = refines,
        };
    }

    /// <summary>
    /// Whether a trial that keeps the limits so far must run for longer. A vessel or a tank is proven only once its
    /// water has swung both out and back.
    /// </summary>
    private static bool NeedsLongerRun(SurgeOutcome outcome) =>
        outcome.Simulation.Failure is null
        && outcome.WorstBreach <= 0
        && outcome.Model.Duration < LongestTrial
        && outcome.Model.Parts.OfType<StorageDevice>().Any(part => part.IsInFirstSwing);

    private static double BreachOf(SurgeOutcome outcome, ProtectionPlan plan)
    {
        if (outcome.Simulation.Failure is not null)
        {
            return double.MaxValue;
        }

        // A vessel or a tank that runs dry lets air in, whatever the pressures say.
        IEnumerable<StorageDevice> storage = outcome.Model.Parts.OfType<StorageDevice>();
        bool runsDry = storage.Any(part => part.EmptiedAt is not null && plan.Devices.Contains(part.Device));
        return runsDry ? Math.Max(outcome.WorstBreach, BreachOfRunningDry) : outcome.WorstBreach;
    }

    /// <summary>An open tank is tried without a brim, and is then given the height that it needed.</summary>
    private static double? TankHeight(SurgeOutcome outcome, ProtectionPlan plan)
    {
        string? id = plan.Devices.FirstOrDefault()?.Id;
        History? level = Array.Find(outcome.Simulation.Recorder.Equipment, history =>
            history.Quantity == History.WaterLevel && history.Id == id
        );

        // A run that became unstable may have left the level as NaN.
        return level is null || double.IsNaN(level.Max) ? null : level.Max + Freeboard;
    }

    private ProtectionPlan PlanOf(Remedy remedy, double size)
    {
        double stretch = remedy.Kind == Remedy.SlowerClosing ? size / scenario.LongestStroke : 1;
        double duration = Math.Max(unprotected.Model.Duration, scenario.End + (PhasesAfterEvents * phase));
        double addedByStretch = (stretch - 1) * scenario.LongestStroke;
        HashSet<string> freedPumps = [];
        if (remedy.Kind == Remedy.ReverseFlow)
        {
            freedPumps.UnionWith(scenario.PumpTrips.Keys.Select(link => context.Network.Links[link].Id));
        }

        // The protected network's study gets this duration, so it is a whole number of seconds.
        double wholeSeconds = Math.Ceiling(duration + addedByStretch);
        return new ProtectionPlan(remedy.DevicesOfSize(size).ToArray(), freedPumps, stretch, wholeSeconds);
    }

    private StartingState SolveSteadyState(ProtectionPlan plan)
    {
        var protectedContext = new SolveContext
        {
            Network = new ProtectedNetworkBuilder(context, plan).Build(),
            Shift = context.Shift,
            Options = context.Options,
            Units = context.Units,
            WantsCharts = context.WantsCharts,
            Cancellation = context.Cancellation,
        };
        return new StartingStateBuilder(protectedContext, steady, scenario).Build();
    }

    private SurgeRunner RunnerOf(StartingState start, ProtectionPlan plan)
    {
        Device[] devices = context.Network.Devices.Concat(plan.Devices).ToArray();
        Scenario stretched = scenario.Stretched(plan.Stretch);
        return new SurgeRunner(start, stretched, devices, plan.Duration, unprotected.Simulation.RecordedNodes);
    }
}
