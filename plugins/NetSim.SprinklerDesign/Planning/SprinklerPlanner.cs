using NetSim.Analysis;
using NetSim.Sprinklers;
using static System.FormattableString;

namespace NetSim.SprinklerDesign;

/// <summary>
/// Makes the plan for one sprinkler: a schedule for each crop, and the most preferred layout whose laterals can be
/// sized.
/// </summary>
internal sealed class SprinklerPlanner(Brief brief, IrrigatorBench bench)
{
    // Every position becomes a lateral and every set is solved, so these two limits keep a run short.
    private const int MostPositions = 2000;
    private const int MostSprinklersPerLateral = 2000;

    private readonly LateralSizing sizing = new(
        bench,
        brief.LateralTypes,
        PressureTarget.Nominal,
        brief.Rule,
        brief.MaySplitLaterals
    );

    public SprinklerVerdict Plan(SpacedSprinkler sprinkler)
    {
        CropSchedule[] schedules = Array.ConvertAll(brief.Crops, crop => new CropSchedule(brief, crop, sprinkler));
        foreach (CropSchedule schedule in schedules)
        {
            if (schedule.FindObstacle() is { } obstacle)
            {
                return SprinklerVerdict.Impossible(sprinkler, obstacle);
            }
        }

        List<SprinklerLayout> layouts = [.. LayoutCandidates.Of(brief, sprinkler).Where(FitsField)];
        foreach (SprinklerLayout layout in layouts)
        {
            if (SizeLaterals(layout) is { } laterals)
            {
                return CheckSource(new SprinklerPlan(brief, layout, schedules, laterals));
            }
        }

        return SprinklerVerdict.Impossible(sprinkler, layouts.Count > 0 ? NoSize(layouts[0]) : NoLayout(sprinkler));
    }

    private static bool FitsField(SprinklerLayout layout) =>
        layout.HydrantsPerMain > 0
        && layout.SprinklersPerLateral is > 0 and <= MostSprinklersPerLateral
        && layout.PositionCount <= MostPositions;

    private static SprinklerVerdict CheckSource(SprinklerPlan plan) =>
        plan.FindSourceObstacle(plan.NominalFlow) is { } obstacle
            ? SprinklerVerdict.Impossible(plan.Layout.Sprinkler, obstacle)
            : SprinklerVerdict.Possible(plan);

    private static Lateral[] LateralsOf(SprinklerLayout layout) => Array.ConvertAll(layout.Sides, layout.LateralOn);

    /// <summary>
    /// The sized lateral for each side of the mains, or null where some side has no size that will do.
    /// </summary>
    private SizedLateral[]? SizeLaterals(SprinklerLayout layout)
    {
        if (!brief.IsSolidSet)
        {
            // A lateral that is moved lies on both sides in turn, so the same sizes must serve both.
            return sizing.SizeExactly(LateralsOf(layout));
        }

        List<SizedLateral> sized = [];
        foreach (Lateral lateral in LateralsOf(layout))
        {
            if (sizing.SizeExactly([lateral]) is not [SizedLateral found])
            {
                return null;
            }

            sized.Add(found);
        }

        return [.. sized];
    }

    private Finding NoSize(SprinklerLayout layout)
    {
        Lateral mostUphill = LateralsOf(layout).MaxBy(lateral => lateral.Design.Slope)!;
        return Finding.Error(
            "no-size",
            layout.Sprinkler.Type.Id,
            $"No layout has laterals of {layout.Sprinkler.Describe(brief.Units)} that keep to the rule. "
                + $"With {Words.Count(layout.SprinklersPerLateral, "sprinkler")} on one, "
                + sizing.ExplainNoSize(mostUphill, brief.Units)
                + " A smaller 'longest_lateral' gives more mains."
        );
    }

    private Finding NoLayout(SpacedSprinkler sprinkler) =>
        Finding.Error(
            "no-layout",
            sprinkler.Type.Id,
            $"{sprinkler.Describe(brief.Units)} does not fit the field: "
                + "it needs room for one spacing each way, also within 'longest_lateral', "
                + Invariant($"and at most {MostPositions:N0} lateral positions. ")
                + "Look at the sizes, or design the field in parts."
        );
}
