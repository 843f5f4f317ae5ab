using NetSim.Hydraulics;
using NetSim.Sprinklers;
using static System.FormattableString;
using static NetSim.SprinklerDesign.BriefOptions;

namespace NetSim.SprinklerDesign;

/// <summary>A design step by step, each with what went in and what came out.</summary>
internal sealed class DesignReport(Plan plan, Network network, PumpChoice pump, Confirmation confirmed)
{
    private const double LongestEasySet = 11 * 3600;

    private readonly Brief brief = plan.Layout.Brief;
    private readonly FieldLayout layout = plan.Layout;
    private readonly Schedule schedule = plan.Governing;

    private double Owned => brief.IsSolidSet ? layout.PositionCount : plan.Running;

    public SolverResult Result((Plan? Plan, Finding? Obstacle)[] options)
    {
        (string Step, string Inputs, string Result)[] steps = [.. Steps()];
        Schedule[] crops = plan.Schedules;
        return new SolverResult
        {
            Network = network,
            Summary = [.. Summary()],
            Tables =
            [
                new(
                    "steps",
                    steps.Length,
                    Column.Text("id", row => steps[row].Step),
                    Column.Text("inputs", row => steps[row].Inputs) with
                    {
                        IsDetail = true,
                    },
                    Column.Text("result", row => steps[row].Result)
                ),
                new(
                    "crops",
                    crops.Length,
                    Column.Text("id", row => crops[row].Crop.Name),
                    Column.Number("interval", Schedule.WholeDays, row => crops[row].Interval),
                    Column.Number("net_depth", Schedule.Depth, row => crops[row].NetDepth),
                    Column.Number("gross_depth", Schedule.Depth, row => crops[row].GrossDepth),
                    Column.Number("set_time", Measure.Hours, row => crops[row].SetTime),
                    Column.Number("sets_a_day", Measure.Count, row => crops[row].SetsADay),
                    Column.Number("round", Schedule.WholeDays, row => DaysOfRound(crops[row]))
                )
                {
                    IsDetail = crops.Length == 1,
                },
                new(
                    "sprinklers",
                    options.Length,
                    Column.Text("id", row => brief.Sprinklers[row].Describe(brief.Units)),
                    Column.Text("verdict", row => options[row].Plan == plan ? "chosen"
                        : options[row].Plan is null ? "impossible"
                        : "possible"),
                    Column.Number("flow", Measure.Flow, row => options[row].Plan?.Flow ?? double.NaN),
                    Column.Number("laterals_running", Measure.Count, row => options[row].Plan?.Running ?? double.NaN),
                    Column.Text("reason", row => options[row].Obstacle?.Message)
                )
                {
                    IsDetail = true,
                },
                .. pump.Budget.Tables.Select(table => table with { IsDetail = table.IsDetail || table.Name == "duty" }),
            ],
            Findings = [.. Advice(), .. pump.Budget.Findings(brief.Units)],
        };
    }

    private int DaysOfRound(Schedule crop) => (plan.Sets + crop.SetsADay - 1) / crop.SetsADay;

    private string Show(Measure measure, double value) => measure.Format(value, brief.Units);

    private string Percent(double share) => Show(Measure.Percent, share);

    private SummaryValue[] Summary()
    {
        SummaryValue[] details =
        [
            new("sprinkler", layout.Sprinkler.Type.Id),
            new("interval", Schedule.WholeDays, schedule.Interval),
            new("net_depth", Schedule.Depth, schedule.NetDepth),
            new("gross_depth", Schedule.Depth, schedule.GrossDepth),
            new("application_rate", Measure.ApplicationRate, schedule.Rate),
            new("set_time", Measure.Hours, schedule.SetTime),
            new("sets_a_day", Measure.Count, schedule.SetsADay),
            new("working", Schedule.WholeDays, schedule.Days) { Label = "working days" },
            new("positions", Measure.Count, layout.PositionCount),
            new("sets", Measure.Count, plan.Sets),
            new("round", Schedule.WholeDays, DaysOfRound(schedule)),
            new("laterals", Measure.Count, Owned),
            new("laterals_running", Measure.Count, plan.Running),
            new("sprinklers_on_lateral", Measure.Count, layout.SprinklersOnLateral),
            new("sprinklers", Measure.Count, Owned * layout.SprinklersOnLateral),
            new("least_flow", Measure.Flow, plan.Schedules.Max(crop => crop.LeastFlow)),
            new("peak_flow", Measure.Flow, confirmed.PeakFlow),
            new("npsh_available", Measure.Head, pump.Duty is null ? double.NaN : confirmed.Npsh)
            {
                Label = "NPSH available",
            },
            new("worst_shift", pump.Set),
            new("least_mean_pressure", Measure.Pressure, confirmed.LeastMean),
        ];
        double cost =
            (Owned * plan.Laterals.Average(lateral => lateral.Cost))
            + network.Links.OfType<Pipe>().Sum(pipe => pipe.Length * network.TypeOf(pipe).Cost ?? double.NaN);
        return
        [
            new("flow", Measure.Flow, plan.Flow) { Label = "system flow", LowerIsBetter = true },
            .. pump.Budget.Summary,
            new("pipe_cost", Measure.Cost, cost) { LowerIsBetter = true },
            .. details.Select(value => value with { IsDetail = true }),
        ];
    }

    private IEnumerable<(string, string, string)> Steps()
    {
        (Crop crop, Sprinkler sprinkler, LateralRule rule, Measure depth) = (
            schedule.Crop,
            layout.Sprinkler,
            LateralRule.Of(brief.Context.Options),
            Schedule.Depth
        );
        yield return (
            "soil water",
            $"{Percent(brief.AvailableWater)} by volume, roots {Show(depth, crop.RootDepth)}, depletion {Percent(crop.Depletion)}",
            $"{Show(depth, schedule.Stored)}{(brief.Crops.Length > 1 ? $" for {crop.Name}, which governs" : "")}"
        );
        yield return (
            "interval",
            $"{Show(depth, schedule.Stored)} over {Show(Schedule.Daily, crop.Use)}, rounded {brief.Get(Rounding)}",
            $"{Words.Count(schedule.Interval, "day")}, net depth {Show(depth, schedule.NetDepth)}"
        );
        yield return (
            "gross depth",
            $"{Show(depth, schedule.NetDepth)}, efficiency {Percent(brief.Get(Efficiency))}, leaching {Percent(brief.Get(Leaching))}",
            Show(depth, schedule.GrossDepth)
        );
        yield return (
            "rate",
            $"{Show(Measure.Flow, sprinkler.Flow)} each, drift {Percent(brief.Get(Drift))}, intake {Show(Measure.ApplicationRate, brief.Get(Intake))}",
            $"{Show(Measure.ApplicationRate, schedule.Rate)} from {sprinkler.Describe(brief.Units)}"
        );
        yield return (
            "set time",
            $"{Show(Measure.Hours, schedule.RunTime)} running, {Show(Measure.Hours, brief.MoveTime)} moving, {Show(Measure.Hours, brief.Get(Hours))} a day",
            $"{Show(Measure.Hours, schedule.SetTime)}, {Words.Count(schedule.SetsADay, "set")} a day"
        );
        yield return (
            "layout",
            $"{Show(Measure.Length, brief.Get(Length))} × {Show(Measure.Length, brief.Get(Width))}, slopes {Percent(brief.Get(Slope))} and {Percent(brief.Get(CrossSlope))}, wind {brief.Get(Wind)}",
            $"{Words.Count(layout.Mains, "main")} along {(layout.AlongX ? "x" : "y")} {(layout.InMiddle ? "in the middle" : "at the edge")}, {Words.Count((long)layout.PositionCount, "position")}"
        );
        yield return (
            "moves",
            $"{Words.Count((long)layout.PositionCount, "position")}, {Words.Count(schedule.SetsADay, "set")} a day, {Words.Count(schedule.Days, "working day")}",
            $"{Words.Count(plan.Running, "lateral")} running, {Words.Count(plan.Sets, "set")} in {Words.Count(DaysOfRound(schedule), "day")}"
        );
        yield return (
            "system flow",
            $"{Words.Count(plan.Running, "lateral")} of {Words.Count(layout.SprinklersOnLateral, "sprinkler")}; depth × area / time is {Show(Measure.Flow, schedule.LeastFlow)}",
            Show(Measure.Flow, plan.Flow)
        );
        foreach ((Lateral lateral, LateralSizes sizes, LateralProfile profile, _) in plan.Laterals)
        {
            yield return (
                $"laterals {lateral.Id}",
                $"{Show(Measure.Length, profile.Shape.Length)} at {Percent(lateral.Design.Slope ?? 0)}, mean {Show(Measure.Pressure, profile.Mean)}, limit {Percent(rule.Pressure)}",
                $"{Words.Count(layout.SprinklersOnLateral, "sprinkler")}, {sizes}; inlet {Show(Measure.Pressure, profile.InletPressure)}, variation {Percent(profile.PressureVariation)}"
            );
        }

        yield return (
            "main",
            $"the most flow in any set, at {Show(Measure.Velocity, brief.MainVelocity)} or less",
            string.Join(
                ", ",
                network
                    .Links.OfType<Pipe>()
                    .GroupBy(pipe => pipe.Type)
                    .Select(same => $"{Show(Measure.Length, same.Sum(pipe => pipe.Length))} of {same.Key}")
            )
        );
        yield return (
            "pump",
            $"{pump.Lateral} in {pump.Set} needs a TDH of {Show(Measure.Head, pump.Budget.Head)}, and {Show(Measure.Head, pump.Budget.DesignHead)} with allowances",
            pump.Duty is { } duty
                ? $"{Show(Measure.Flow, duty.X)} at {Show(Measure.Head, duty.Y)}, with {Show(Measure.Head, confirmed.Npsh)} of NPSH"
                : $"none; a regulator holds {Show(Measure.Pressure, pump.Setting(brief))}"
        );
        yield return (
            "confirmed",
            $"all {Words.Count(plan.Sets, "set")} solved with new pipe",
            $"laterals' mean pressure {Measure.Pressure.Digits(confirmed.LeastMean, brief.Units)} to {Show(Measure.Pressure, confirmed.MostMean)}, flow up to {Show(Measure.Flow, confirmed.PeakFlow)}"
        );
    }

    private IEnumerable<Finding> Advice()
    {
        foreach (Schedule crop in plan.Schedules.Where(crop => crop.SetTime > LongestEasySet && !brief.IsSolidSet))
        {
            yield return Finding.Info(
                "long-set",
                crop.Crop.Name,
                $"A set on {crop.Crop.Name} takes {Show(Measure.Hours, crop.SetTime)}. At 11 h or less, two would fit into a day."
            );
        }

        if (layout.Cover < 0.97)
        {
            yield return Finding.Warning(
                "field-not-covered",
                null,
                $"Whole spacings cover {Percent(layout.Cover)} of the field, and its far edges get less water. Spacings that divide its sides would cover it all."
            );
        }

        if (brief.Get(Wind) == (layout.AlongX ? "y" : "x"))
        {
            yield return Finding.Warning(
                "laterals-with-wind",
                null,
                "The laterals lie along the wind, which spoils the overlap between them. Space them closer, or turn the main with 'main_along'."
            );
        }

        if (confirmed.MostFlow > confirmed.LeastFlow / (1 - LateralRule.Of(brief.Context.Options).Flow))
        {
            yield return Finding.Warning(
                "positions-differ",
                null,
                $"A lateral gives from {Show(Measure.Flow, confirmed.LeastFlow)} to {Show(Measure.Flow, confirmed.MostFlow)} by its position. Throttle the hydrants with the most pressure, or give the sprinklers regulators."
            );
        }

        double rate = schedule.Rate * confirmed.MostFlow / (layout.SprinklersOnLateral * layout.Sprinkler.Flow);
        if (rate > brief.Get(Intake) * 1.001)
        {
            yield return Finding.Warning(
                "rate-above-intake",
                null,
                Invariant(
                    $"Where the pressure is highest, a lateral applies {Show(Measure.ApplicationRate, rate)}, and the soil takes {Show(Measure.ApplicationRate, brief.Get(Intake))}. Throttle those hydrants."
                )
            );
        }
    }
}
