using NetSim.Analysis;
using NetSim.Hydraulics;
using NetSim.Sprinklers;
using static NetSim.SprinklerDesign.BriefOptions;

namespace NetSim.SprinklerDesign;

/// <summary>A sprinkler, a layout and sized laterals that serve every crop.</summary>
/// <param name="Layout">Where the laterals go.</param>
/// <param name="Schedules">For each crop.</param>
/// <param name="Laterals">For each of the layout's sides.</param>
internal sealed record Plan(FieldLayout Layout, Schedule[] Schedules, SizedLateral[] Laterals)
{
    private const int MostPositions = 2000;
    private const int MostSprinklers = 2000;

    /// <summary>The crop that leaves the fewest sets, and so needs the most laterals.</summary>
    public Schedule Governing => Schedules.MinBy(schedule => (schedule.MostSets, -schedule.RunTime))!;

    public int Running => (int)Math.Ceiling(Layout.PositionCount / Governing.MostSets);

    public int Sets => (int)Math.Ceiling(Layout.PositionCount / Running);

    public double Flow => Running * Layout.SprinklersOnLateral * Layout.Sprinkler.Flow;

    /// <summary>Where the laterals stand in each set. They follow each other round the field, evenly spaced.</summary>
    public Position[][] Stands =>
        [
            .. Layout
                .Round.Index()
                .GroupBy(place => place.Index % Sets, place => place.Item)
                .Select(set => set.ToArray()),
        ];

    /// <summary>The first layout whose laterals can be sized, or else why there is no plan with this sprinkler.</summary>
    public static (Plan? Plan, Finding? Obstacle) For(Brief brief, Sprinkler sprinkler, IrrigatorBench bench)
    {
        Schedule[] schedules = Array.ConvertAll(brief.Crops, crop => new Schedule(brief, crop, sprinkler));
        if (schedules.Select(schedule => schedule.Obstacle()).FirstOrDefault(found => found is not null) is { } broken)
        {
            return (null, broken);
        }

        var sizing = new LateralSizing(
            bench,
            brief.LateralSizes,
            PressureTarget.Nominal,
            LateralRule.Of(brief.Context.Options),
            brief.Get(Split)
        );
        Finding? obstacle = null;
        foreach (
            FieldLayout layout in FieldLayout
                .Candidates(brief, sprinkler)
                .Where(layout =>
                    layout
                        is {
                            Hydrants: > 0,
                            SprinklersOnLateral: > 0 and <= MostSprinklers,
                            PositionCount: <= MostPositions
                        }
                )
        )
        {
            // A lateral that is moved lies on both sides in turn.
            Lateral[] sides = Array.ConvertAll(layout.Sides, layout.Lateral);
            SizedLateral[]?[] sized = brief.IsSolidSet
                ? Array.ConvertAll(sides, side => sizing.Exact(side))
                : [sizing.Exact(sides)];
            if (!sized.Contains(null))
            {
                var plan = new Plan(layout, schedules, [.. sized.SelectMany(some => some!)]);
                return plan.SourceObstacle(plan.Flow) is { } small ? (null, small) : (plan, null);
            }

            obstacle ??= Finding.Error(
                "no-size",
                sprinkler.Type.Id,
                $"No layout has laterals of {sprinkler.Describe(brief.Units)} that keep to the rule. With {Words.Count(layout.SprinklersOnLateral, "sprinkler")} on one, {sizing.Obstacle(sides.MaxBy(side => side.Design.Slope)!, brief.Units)}"
                    + " A smaller 'longest_lateral' gives more mains."
            );
        }

        return (
            null,
            obstacle
                ?? Finding.Error(
                    "no-layout",
                    sprinkler.Type.Id,
                    FormattableString.Invariant(
                        $"{sprinkler.Describe(brief.Units)} does not fit the field: it needs room for one spacing each way, also within 'longest_lateral', and at most {MostPositions:N0} lateral positions. Look at the sizes, or design the field in parts."
                    )
                )
        );
    }

    public Finding? SourceObstacle(double flow)
    {
        (Brief brief, double most, UnitSystem units) = (Layout.Brief, Layout.Brief.Get(SourceFlow), Layout.Brief.Units);
        (double each, double sets) = (flow / Running, Schedules.Min(schedule => schedule.SetsDayAndNight));
        (int affordable, double allDay) = (
            Schedule.Whole(most / each),
            Math.Ceiling(Layout.PositionCount / sets) * each
        );
        return flow > most * (1 + 1e-9)
            ? Finding.Error(
                "source-too-small",
                brief.Source.Id,
                $"{Layout.Sprinkler.Describe(units)} needs {Measure.Flow.Format(flow, units)} for {Words.Count(Running, "lateral")}, and {brief.Source.Id} gives {Measure.Flow.Format(most, units)}. "
                    + (allDay <= most ? "Work day and night, find" : "Find")
                    + " or store more water, or "
                    + (
                        affordable == 0
                            ? "choose smaller sprinklers or a smaller 'longest_lateral'."
                            : $"shorten the field to the {Measure.Percent.Format(Math.Floor((double)affordable * Governing.MostSets / (Layout.Mains * Layout.Sides.Length)) / Layout.Hydrants, units)} of the main that {Words.Count(affordable, "lateral")} can serve."
                    )
            )
            : null;
    }
}
