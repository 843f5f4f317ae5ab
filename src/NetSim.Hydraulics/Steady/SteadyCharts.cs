using static System.FormattableString;

namespace NetSim.Hydraulics;

/// <summary>Heat maps of the blocks, pressures along laterals, and pump curves.</summary>
internal sealed class SteadyCharts(SteadySurvey survey, UnitSystem units)
{
    /// <summary>These keep a report small whatever the farm. Past them, the zones with the lowest uniformity are the ones shown.</summary>
    private const int MostCells = 400_000;
    private const int MostMaps = 200;
    private const int MostProfiles = 48;
    private const int MostPumps = 24;

    private readonly ExpandedState state = survey.State;

    /// <summary>Each pump's curve at its speed, with its duty point in each of some named solutions.</summary>
    public static IEnumerable<Chart> Pumps(
        ExpandedNetwork compiled,
        IReadOnlyList<(string Name, PumpDuty[] Duties)> solutions
    ) =>
        solutions[0]
            .Duties.Take(MostPumps)
            .Select(
                (first, index) =>
                {
                    (Pump pump, LinkLaw law) = (first.Pump, PumpLaws.Of(first.Pump, compiled.Physics));
                    (string Name, PumpDuty Duty)[] running =
                    [
                        .. solutions
                            .Select(solution => (solution.Name, solution.Duties[index]))
                            .Where(named => named.Item2.Status == LinkStatus.Open),
                    ];
                    double duty = running.Select(named => named.Duty.Flow).DefaultIfEmpty(law.TypicalFlow).Max();
                    (double from, double to) = pump.Curve.IsEmpty
                        ? (duty / 3, 2 * duty)
                        : (
                            0,
                            Math.Max(
                                duty,
                                (pump.Curve.Length == 1 ? 2 : 1) * pump.Curve[^1].X * (pump.Speed > 0 ? pump.Speed : 1)
                            )
                        );
                    return new LineChart
                    {
                        Title = $"Pump {pump.Id}",
                        Group = "Pumps",
                        Element = pump.Id,
                        X = new("flow", Measure.Flow),
                        Y = new("head", Measure.Head),
                        Series =
                        [
                            new(
                                "curve",
                                [
                                    .. Enumerable
                                        .Range(0, 81)
                                        .Select(step => double.Lerp(from, to, step / 80.0))
                                        .Select(flow => new CurvePoint(flow, -law.Loss(flow, out _))),
                                ]
                            ),
                            .. running.Select(named => new ChartSeries(
                                named.Name,
                                [new(named.Duty.Flow, named.Duty.Head)]
                            )
                            {
                                Style = SeriesStyle.Points,
                            }),
                        ],
                    };
                }
            );

    public IEnumerable<Chart> All()
    {
        ZoneSurvey[] blocks = Worst(zone => zone.Zone.Irrigator is Block, MostMaps);
        return
        [
            .. blocks.Select(block => Map(block, MostCells / blocks.Length)),
            .. Worst(_ => true, MostProfiles).Select(Profile),
        ];
    }

    private ZoneSurvey[] Worst(Func<ZoneSurvey, bool> wanted, int most)
    {
        HashSet<string> shown =
        [
            .. survey
                .Zones.Where(zone => zone.Outlets.Count > 0 && wanted(zone))
                .OrderBy(zone => zone.Outlets.MinPressure > survey.Farm.MinPressure)
                .ThenBy(zone => zone.Outlets.EmissionUniformity)
                .Take(most)
                .Select(zone => zone.Id),
        ];
        return Array.FindAll(survey.Zones, zone => shown.Contains(zone.Id));
    }

    private HeatMap Map(ZoneSurvey block, int mostCells)
    {
        ExpandedIrrigator zone = block.Zone;
        MapGrid grid = zone.Plan!.Cut is { } cut
            ? MapGrid.OfField(zone, cut.Frame, mostCells)
            : MapGrid.OfRectangle(zone, mostCells);
        (int rows, int columns) = (grid.Map.Rows, grid.Map.Columns);
        double[] pressures = [.. Enumerable.Repeat(double.NaN, rows * columns)],
            flows = [.. pressures],
            shares = [.. pressures];
        for (int line = zone.Lines.Start; line < zone.Lines.End; line++)
        {
            (OutletState[] outlets, LineRun[] runs) = (
                state.Outlets(line),
                [.. state.Compiled.Circuit.Lines[line].Shape.Runs]
            );
            for (int index = 0, run = 0; index < outlets.Length; index++)
            {
                run += index < runs[run].End ? 0 : 1;
                int cell = grid.CellOf(line, index, outlets[index].Distance);
                (pressures[cell], flows[cell]) = (
                    double.MinNumber(pressures[cell], outlets[index].Pressure),
                    double.MinNumber(flows[cell], outlets[index].Flow)
                );
                shares[cell] = double.MinNumber(shares[cell], outlets[index].Flow / runs[run].Outlet.DesignFlow);
            }
        }

        (int worst, OutletState outlet) = SteadyTotals.Lowest(state, block);
        return grid.Map with
        {
            Title = $"{block.Id} ({((Block)zone.Irrigator).Layout})",
            Group = "Blocks",
            Element = block.Id,
            Caption =
                Invariant(
                    $"EU {Measure.Percent.Format(block.Outlets.EmissionUniformity, units)}. Worst: {SteadyTotals.RowName(zone, block.WorstLine)}, outlet {worst + 1}, "
                )
                + $"{Measure.Pressure.Format(outlet.Pressure, units)}, {Measure.OutletFlow.Format(outlet.Flow, units)}.",
            MarkedCell = grid.CellOf(block.WorstLine, worst, outlet.Distance),

            // Fields share one scale on the plan, whatever outlets each has.
            Layers =
            [
                new("pressure", Measure.Pressure, [.. pressures]),
                new("flow", Measure.OutletFlow, [.. flows]),
                .. grid.Map.Placement is null
                    ? []
                    : (HeatLayer[])[new("share of nominal flow", Measure.Percent, [.. shares])],
            ],
        };
    }

    private LineChart Profile(ZoneSurvey zone) =>
        new()
        {
            Title = zone.Id,
            Group = "Pressure along laterals",
            Element = zone.Id,
            X = new("distance", Measure.Length),
            Y = new("pressure", Measure.Pressure),
            Series =
                zone.Zone.Irrigator is Lateral
                    ? [Along("pressure", zone.WorstLine)]
                    :
                    [
                        Along($"worst, {SteadyTotals.RowName(zone.Zone, zone.WorstLine)}", zone.WorstLine),
                        Along($"best, {SteadyTotals.RowName(zone.Zone, zone.BestLine)}", zone.BestLine) with
                        {
                            Style = SeriesStyle.Dashed,
                        },
                    ],
        };

    private ChartSeries Along(string name, int line) =>
        new(name, [.. state.Outlets(line).Select(outlet => new CurvePoint(outlet.Distance, outlet.Pressure))]);
}
