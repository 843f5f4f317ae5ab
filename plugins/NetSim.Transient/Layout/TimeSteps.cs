namespace NetSim.Transient;

/// <summary>Chooses the time step, and how many reaches a pipe gets at that step. All times are in seconds.</summary>
internal static class TimeSteps
{
    /// <summary>A run should stay within this many updates of a grid point.</summary>
    private const double WorkBudget = 2e9;

    /// <summary>Updating a joint takes about as long as updating this many grid points.</summary>
    private const double PointsPerJoint = 20;

    /// <summary>Solving a lumped part takes about as long as updating this many joints.</summary>
    private const int JointsPerPart = 15;

    /// <summary>
    /// The time step is lengthened to keep a run to about this many steps, but never beyond <c>LongestStep</c>.
    /// </summary>
    private const double MaxUsualSteps = 1e6;
    private const double LongestStep = 0.05;

    /// <summary>
    /// A pipe that a wave crosses in less than this share of a step is left off the grid, and is lumped into a rigid
    /// column of water.
    /// </summary>
    private const double LeastStepsOnGrid = 0.75;

    /// <summary>The fit of a step is judged on a sample of about this many pipes at most.</summary>
    private const int SampleSize = 5000;

    /// <summary>The number of reaches, which is zero for a pipe that is lumped.</summary>
    public static double Reaches(double travelTime, double timeStep) =>
        travelTime < LeastStepsOnGrid * timeStep ? 0 : Math.Round(travelTime / timeStep);

    /// <param name="travelTimes">The time that a wave takes along each pipe.</param>
    /// <param name="quickestEvent">The shortest time in which an event unfolds.</param>
    /// <param name="duration">The length of the run.</param>
    /// <param name="joints">How many joints the model has.</param>
    /// <param name="parts">How many lumped parts the model has.</param>
    public static double Choose(double[] travelTimes, double quickestEvent, double duration, int joints, int parts)
    {
        double accurate = AccurateStep(travelTimes, quickestEvent, duration);
        double affordable = AffordableStep(travelTimes, duration, WorkOfStep(points: 0, joints, parts));
        double roughStep = Math.Min(Math.Max(accurate, affordable), LongestStep);
        return BestFittingStep(travelTimes, roughStep);
    }

    /// <summary>
    /// A step up to 20 % under <c>roughStep</c> that changes the travel times by the smallest shares. Judging by shares
    /// favours the short pipes, whose inertia decides how hard a check valve slams.
    /// </summary>
    public static double FitToShortPipes(double[] travelTimes, double roughStep)
    {
        IEnumerable<double> candidates = Enumerable.Range(0, 200).Select(index => roughStep * (1 - (index / 1000.0)));
        return candidates.MinBy(step => Misfit(travelTimes, step, (change, time) => Math.Pow(change / time, 2)));
    }

    /// <summary>
    /// Changes a step very slightly, so that the quickest stroke ends exactly on a step. The moment at which a valve
    /// seats makes a sharp corner in the wave, and its echo is often the lowest pressure. Steps that straddle the
    /// corner cut off its tip, and several steps in a row may cut off the same amount and so seem to agree.
    /// </summary>
    public static double FitToStroke(IEnumerable<EventSchedule> schedules, double timeStep)
    {
        // A larger share would spoil the fit of the step to the short pipes.
        const double LargestChange = 0.005;

        EventSchedule? quickest = schedules
            .Where(schedule => schedule.Duration > 0)
            .MinBy(schedule => schedule.Duration);
        if (quickest is null)
        {
            return timeStep;
        }

        double end = quickest.Start + quickest.Duration;
        double fitted = end / Math.Max(Math.Round(end / timeStep), 1);
        return Math.Abs(fitted - timeStep) <= LargestChange * timeStep ? fitted : timeStep;
    }

    /// <summary>The work of one step, as a number of updates of a grid point.</summary>
    public static double WorkOfStep(double points, int joints, int parts) =>
        points + (PointsPerJoint * (joints + ((double)JointsPerPart * parts)));

    /// <summary>
    /// The longest step that gives at least 5 reaches to a short pipe, 40 reaches to the longest pipe, 20 steps to the
    /// quickest event and 200 steps to the run. However sudden an event is, the step is not shortened for it beyond 400
    /// reaches in the longest pipe.
    /// </summary>
    private static double AccurateStep(double[] travelTimes, double quickestEvent, double duration)
    {
        double longest = Longest(travelTimes);
        double forPipes = Math.Min(ShortTravelTime(travelTimes) / 5, longest / 40);
        double forEvents = Math.Max(quickestEvent / 20, longest / 400);
        return Math.Min(Math.Min(forPipes, forEvents), duration / 200);
    }

    /// <summary>The shortest step at which the grid, the joints and the number of steps all stay in budget.</summary>
    private static double AffordableStep(double[] travelTimes, double duration, double workOfJoints)
    {
        // The grid has ΣT/Δt points, for the travel times T, and each is updated duration/Δt times.
        double forGrid = Math.Sqrt(travelTimes.Sum() * duration / WorkBudget);
        double forJoints = workOfJoints * duration / WorkBudget;
        return Math.Max(forGrid, Math.Max(forJoints, duration / MaxUsualSteps));
    }

    /// <summary>
    /// A wave must cross each pipe in a whole number of steps, so the travel times get rounded. This returns the step
    /// that changes them least. It tries steps from <c>roughStep</c> down to 30 % less, and also one step that fits the
    /// longest pipe exactly.
    /// </summary>
    private static double BestFittingStep(double[] travelTimes, double roughStep)
    {
        // This breaks a tie in favour of the longer step.
        const double PreferenceForLonger = 1e-9;

        List<double> candidates = [];
        for (int thousandths = 0; thousandths < 300; thousandths++)
        {
            candidates.Add(roughStep * (1 - (thousandths / 1000.0)));
        }

        double longest = Longest(travelTimes);
        candidates.Add(longest / Math.Ceiling(longest / roughStep));
        return candidates.MinBy(step =>
            Misfit(travelTimes, step, (change, _) => change) - (PreferenceForLonger * step)
        );
    }

    /// <summary>Sums a cost over the pipes. The cost is given the change in a travel time, and the true time.</summary>
    private static double Misfit(double[] travelTimes, double timeStep, Func<double, double, double> cost)
    {
        int stride = 1 + (travelTimes.Length / SampleSize);
        double misfit = 0;
        for (int pipe = 0; pipe < travelTimes.Length; pipe += stride)
        {
            double reaches = Reaches(travelTimes[pipe], timeStep);
            if (reaches > 0)
            {
                misfit += cost(Math.Abs((reaches * timeStep) - travelTimes[pipe]), travelTimes[pipe]);
            }
        }

        return misfit;
    }

    /// <summary>
    /// The travel time of a short pipe. The very shortest pipes, up to a tenth of the total travel time, are left out.
    /// </summary>
    private static double ShortTravelTime(double[] travelTimes)
    {
        double tenth = 0.1 * travelTimes.Sum();
        double sum = 0;
        foreach (double travelTime in travelTimes.Order())
        {
            sum += travelTime;
            if (sum >= tenth)
            {
                return travelTime;
            }
        }

        return Longest(travelTimes);
    }

    /// <summary>A network without pipes is treated as if a wave took one second.</summary>
    private static double Longest(double[] travelTimes) => travelTimes.DefaultIfEmpty(1).Max();
}
