namespace NetSim.Hydraulics;

/// <summary>The tables of the elements that the file names.</summary>
internal sealed class SteadyTables(SteadySurvey survey, PipeBill[] bills)
{
    private readonly ExpandedNetwork compiled = survey.State.Compiled;
    private readonly SteadySolution solution = survey.State.Solution;

    /// <summary>On a farm the blocks are what matters. In a network of plain pipes, nodes and links are all there is.</summary>
    private bool HasIrrigators => compiled.Zones.Length > 0;

    public static Table Pumps(PumpDuty[] pumps) =>
        new(
            "pumps",
            pumps.Length,
            Column.Text("id", row => pumps[row].Pump.Id),
            Column.Text("status", row => Word(pumps[row].Status)),
            Column.Number("flow", Measure.Flow, row => pumps[row].Flow),
            Column.Number("head", Measure.Head, row => pumps[row].Head),
            Column.Number("speed", Measure.Percent, row => pumps[row].Pump.Speed),
            Column.Number("efficiency", Measure.Percent, row => pumps[row].Efficiency),
            Column.Number("water_power", Measure.Power, row => pumps[row].WaterPower),
            Column.Number("shaft_power", Measure.Power, row => pumps[row].ShaftPower)
        );

    /// <summary>The columns that a block, a lateral and a row have in common.</summary>
    public static Column[] OutletColumns(Func<int, OutletTally> tally) =>
        [
            Column.Number("flow", Measure.Flow, row => tally(row).Flow),
            Column.Number("min_pressure", Measure.Pressure, row => tally(row).MinPressure) with
            {
                Label = "min p",
            },
            Column.Number("max_pressure", Measure.Pressure, row => tally(row).MaxPressure) with
            {
                Label = "max p",
            },
            Column.Number("min_outlet", Measure.OutletFlow, row => tally(row).MinFlow) with
            {
                Label = "min q",
            },
            Column.Number("max_outlet", Measure.OutletFlow, row => tally(row).MaxFlow) with
            {
                Label = "max q",
            },
            Column.Number("eu", Measure.Percent, row => tally(row).EmissionUniformity) with
            {
                Label = "EU",
            },
            Column.Number("flow_variation", Measure.Percent, row => tally(row).FlowVariation) with
            {
                Label = "q var",
            },
            Column.Number("statistical_uniformity", Measure.Percent, row => tally(row).StatisticalUniformity) with
            {
                IsDetail = true,
            },
            Column.Number("dry_outlets", Measure.Count, row => tally(row).Dry) with
            {
                IsDetail = true,
            },
        ];

    public Table Blocks()
    {
        ZoneSurvey[] blocks = Array.FindAll(survey.Zones, zone => zone.Zone.Irrigator is Block);
        bool inFields = Array.Exists(blocks, block => block.Zone.Plan!.Cut is not null);
        return Zones(
            "blocks",
            blocks,
            Column.Text("layout", row => ((Block)blocks[row].Zone.Irrigator).Layout.ToString()) with
            {
                IsDetail = true,
            },
            Column.Number("area", Measure.Area, row =>
                compiled.Network.Site.AreaOf((Block)blocks[row].Zone.Irrigator)
            ) with
            {
                IsDetail = !inFields,
            },
            Column.Number("watered_area", Measure.Area, row => blocks[row].Zone.Plan!.WateredArea) with
            {
                IsDetail = true,
            },
            Column.Number("application_rate", Measure.ApplicationRate, row =>
                blocks[row].Outlets.Flow / blocks[row].Zone.Plan!.WateredArea
            ) with
            {
                Label = "rate",
                IsDetail = !inFields,
            },
            Column.Number("rows", Measure.Count, row => blocks[row].Zone.Rows) with
            {
                IsDetail = true,
            },
            Column.Number("min_divide", Measure.Length, row => Divide(row, double.MinNumber)) with
            {
                IsDetail = true,
            },
            Column.Number("max_divide", Measure.Length, row => Divide(row, double.MaxNumber)) with
            {
                IsDetail = true,
            }
        );

        double Divide(int row, Func<double, double, double> pick) =>
            survey.Divide[blocks[row].Zone.Lines.Start..blocks[row].Zone.Lines.End].Aggregate(pick);
    }

    public Table Laterals()
    {
        ZoneSurvey[] laterals = Array.FindAll(survey.Zones, zone => zone.Zone.Irrigator is Lateral);
        return Zones(
            "laterals",
            laterals,
            Column.Number("inflow", Measure.Flow, row => survey.LineInflow[laterals[row].Zone.Lines.Start]) with
            {
                IsDetail = true,
            },
            Column.Number("far_outflow", Measure.Flow, row => survey.LineOutflow[laterals[row].Zone.Lines.Start]) with
            {
                IsDetail = true,
            },
            Column.Number("divide", Measure.Length, row => survey.Divide[laterals[row].Zone.Lines.Start]) with
            {
                IsDetail = true,
            }
        );
    }

    public Table Nodes() =>
        new(
            "nodes",
            compiled.Nodes.Length,
            Column.Text("id", row => compiled.Nodes[row].Id),
            Column.Text("kind", row => compiled.Nodes[row] switch
                {
                    Junction => "junction",
                    Tank => "tank",
                    _ => "reservoir",
                }),
            Column.Number("elevation", Measure.Head, row => compiled.Circuit.Elevation[row]),
            Column.Number("head", Measure.Head, solution.Head),
            Column.Number("pressure", Measure.Pressure, survey.State.Pressure),
            Column.Number("outflow", Measure.Flow, row => survey.Outflow[row]),
            Column.Text("status", row => double.IsNaN(solution.Head(row)) ? "isolated" : "supplied")
        )
        {
            IsDetail = HasIrrigators,
        };

    public Table Links() =>
        new(
            "links",
            compiled.Links.Length,
            [Column.Text("id", row => compiled.Links[row].Id), Column.Text("kind", row => compiled.Links[row] switch
                    {
                        Pipe => "pipe",
                        Pump => "pump",
                        _ => "valve",
                    }), Column.Text("from", row => compiled.Links[row].From), Column.Text("to", row => compiled.Links[row].To), Column.Number("flow", Measure.Flow, solution.Flow), Column.Number("velocity", Measure.Velocity, row => Math.Abs(solution.Flow(row)) / Area(row)), Column.Number("head_loss", Measure.Head, row => solution.Head(compiled.Circuit.From[row]) - solution.Head(compiled.Circuit.To[row])), Column.Text("status", row => Word(solution.Status(row))), .. compiled.Network.Site.IsToScale ? (Column[])[Column.Number("length", Measure.Length, row => compiled.Circuit.Pipe[row]?.Length ?? double.NaN)] : [], .. compiled.Network.Site.Terrain is null ? [] : (Column[])[Column.Number("min_pressure", Measure.Pressure, row => PipeExtremes.Of(survey.State, row)?.Least ?? double.NaN) with { Label = "min p" }, Column.Number("max_pressure", Measure.Pressure, row => PipeExtremes.Of(survey.State, row)?.Most ?? double.NaN) with { Label = "max p" }]]
        )
        {
            IsDetail = HasIrrigators,
        };

    private static string Word(LinkStatus status) =>
        status switch
        {
            LinkStatus.Open => "open",
            LinkStatus.Closed => "closed",
            _ => "active",
        };

    private int IndexOf(ZoneSurvey zone) => compiled.Network.Irrigators.IndexOf(zone.Id);

    private Table Zones(string name, ZoneSurvey[] zones, params Column[] more) =>
        new(name, zones.Length, [Column.Text("id", row => zones[row].Id), Column.Text("status", row => zones[
                        row
                    ].IsIsolated
                        ? "isolated"
                    : zones[row].IsRunning ? "open"
                    : "closed"), Column.Number("outlets", Measure.Count, row => zones[row].Installed), .. OutletColumns(row => zones[row].Outlets), Column.Number("low_quarter", Measure.Percent, row => survey.Spread.Zones[IndexOf(zones[row])].LowQuarter) with { IsDetail = true }, Column.Number("christiansen", Measure.Percent, row => survey.Spread.Zones[IndexOf(zones[row])].Christiansen) with { IsDetail = true }, Column.Number("friction_loss", Measure.Head, row => zones[row].FrictionLoss) with { Label = "loss" }, Column.Number("pipe_length", Measure.Length, row => bills[IndexOf(zones[row])].Length) with { IsDetail = true }, Column.Number("pipe_cost", Measure.Cost, row => bills[IndexOf(zones[row])].Cost) with { IsDetail = true }, Column.Number("max_velocity", Measure.Velocity, row => Math.Max(zones[row].Rows.MaxVelocity, zones[row].Manifolds.MaxVelocity)) with { IsDetail = true }, .. more]);

    private double Area(int link) =>
        compiled.Links[link] switch
        {
            Pipe => compiled.Circuit.Pipe[link]!.Law.Area,
            BoredValve valve => Physics.AreaOf(valve.Diameter),
            LossCurveValve { Diameter: double diameter } => Physics.AreaOf(diameter),
            _ => double.NaN,
        };
}
