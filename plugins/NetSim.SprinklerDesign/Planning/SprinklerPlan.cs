using NetSim.Sprinklers;

namespace NetSim.SprinklerDesign;

/// <summary>
/// A sprinkler, a layout and sized laterals that together serve every crop of a brief. The main and the pump are chosen
/// afterwards, to suit the plan.
/// </summary>
/// <param name="brief">What the plan is for.</param>
/// <param name="layout">Where the laterals go.</param>
/// <param name="schedules">The schedule of each crop.</param>
/// <param name="laterals">The lateral for each of the layout's sides.</param>
internal sealed class SprinklerPlan(
    Brief brief,
    SprinklerLayout layout,
    CropSchedule[] schedules,
    SizedLateral[] laterals
)
{
    public Brief Brief => brief;

    public SprinklerLayout Layout => layout;

    public IReadOnlyList<CropSchedule> Schedules => schedules;

    public IReadOnlyList<SizedLateral> Laterals => laterals;

    /// <summary>
    /// The schedule of the crop that decides the design. Its interval has room for the fewest sets, so it needs the
    /// most laterals at once. A tie goes to the longer running time.
    /// </summary>
    public CropSchedule Governing { get; } =
        schedules.OrderBy(schedule => schedule.MostSets).ThenByDescending(schedule => schedule.RunTime).First();

    /// <summary>How many laterals run at once.</summary>
    public int RunningLaterals => (int)Math.Ceiling(layout.PositionCount / Governing.MostSets);

    /// <summary>How many laterals must be bought.</summary>
    public double OwnedLaterals => brief.IsSolidSet ? layout.PositionCount : RunningLaterals;

    /// <summary>How many sets it takes to water the whole field once.</summary>
    public int SetCount => (int)Math.Ceiling(layout.PositionCount / RunningLaterals);

    /// <summary>The flow of the system with every running sprinkler at its nominal pressure, m³/s.</summary>
    public double NominalFlow => RunningLaterals * layout.SprinklersPerLateral * layout.Sprinkler.Flow;

    /// <summary>The days that it takes to water the whole field once, on a crop's schedule.</summary>
    public int DaysPerRound(CropSchedule schedule) => (SetCount + schedule.SetsPerDay - 1) / schedule.SetsPerDay;

    public SizedLateral LateralAt(LateralPosition position) => laterals[Array.IndexOf(layout.Sides, position.Side)];

    /// <summary>
    /// Where the laterals lie in each set. The laterals follow each other round the field, evenly spaced.
    /// </summary>
    public List<LateralPosition>[] PositionsBySet()
    {
        List<LateralPosition> positions = layout.PositionsInOrder();
        var sets = new List<LateralPosition>[SetCount];
        for (int set = 0; set < sets.Length; set++)
        {
            sets[set] = [];
            for (int index = set; index < positions.Count; index += sets.Length)
            {
                sets[set].Add(positions[index]);
            }
        }

        return sets;
    }

    /// <summary>
    /// An error, with advice, if the source cannot give this flow. It is null if the source can, or if the brief sets
    /// no limit on the source's flow.
    /// </summary>
    public Finding? FindSourceObstacle(double flow)
    {
        if (brief.SourceFlow is not double sourceFlow || !Counting.Exceeds(flow, sourceFlow))
        {
            return null;
        }

        double lateralFlow = flow / RunningLaterals;
        double setsDayAndNight = schedules.Min(schedule => schedule.SetsDayAndNight);
        double flowDayAndNight = Math.Ceiling(layout.PositionCount / setsDayAndNight) * lateralFlow;
        string firstRemedy = flowDayAndNight <= sourceFlow ? "Work day and night, find" : "Find";
        string lastRemedy = AdviseSmallerSystem(suppliedLaterals: Counting.RoundDown(sourceFlow / lateralFlow));
        return Finding.Error(
            "source-too-small",
            brief.Source.Id,
            $"{layout.Sprinkler.Describe(brief.Units)} needs {brief.Show(Measure.Flow, flow)} "
                + $"for {Words.Count(RunningLaterals, "lateral")}, "
                + $"and {brief.Source.Id} gives {brief.Show(Measure.Flow, sourceFlow)}. "
                + $"{firstRemedy} or store more water, or {lastRemedy}"
        );
    }

    private string AdviseSmallerSystem(int suppliedLaterals)
    {
        if (suppliedLaterals == 0)
        {
            return "choose smaller sprinklers or a smaller 'longest_lateral'.";
        }

        double servedPositions = (double)suppliedLaterals * Governing.MostSets;
        double servedHydrants = Math.Floor(servedPositions / (layout.Mains * layout.Sides.Length));
        string share = brief.Show(Measure.Percent, servedHydrants / layout.HydrantsPerMain);
        string supplied = Words.Count(suppliedLaterals, "lateral");
        return $"shorten the field to the {share} of the main that {supplied} can serve.";
    }
}
