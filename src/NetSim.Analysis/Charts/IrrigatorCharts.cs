using NetSim.Hydraulics;
using static System.FormattableString;

namespace NetSim.Analysis;

/// <summary>Draws a heat map of each block, and the pressure along the rows of each block and lateral.</summary>
internal sealed class IrrigatorCharts(SteadyAnalysis analysis, UnitSystem units)
{
    // These limits keep a report small whatever the farm. Past them, the least uniform irrigators are the ones shown.
    private const int MostCells = 400_000;
    private const int MostMaps = 200;
    private const int MostProfiles = 48;

    private readonly ExpandedState state = analysis.State;

    public List<Chart> All()
    {
        List<IrrigatorAnalysis> running = [.. analysis.Irrigators.Where(irrigator => irrigator.Outlets.Count > 0)];
        List<IrrigatorAnalysis> mapped = Worst(running.FindAll(irrigator => irrigator.Irrigator.HasManifold), MostMaps);

        var charts = new List<Chart>();
        charts.AddRange(mapped.Select(block => MapOf(block, MostCells / mapped.Count)));
        charts.AddRange(Worst(running, MostProfiles).Select(ProfileOf));
        return charts;
    }

    /// <summary>
    /// Picks at most <paramref name="most"/> irrigators: first the one with the farm's lowest pressure, then those with
    /// the lowest EU. The result keeps the network's order.
    /// </summary>
    private List<IrrigatorAnalysis> Worst(List<IrrigatorAnalysis> irrigators, int most)
    {
        // False sorts before true, so the irrigator with the farm's lowest pressure comes first.
        HashSet<IrrigatorAnalysis> worst = irrigators
            .OrderBy(irrigator => irrigator.Outlets.MinPressure > analysis.Farm.MinPressure)
            .ThenBy(irrigator => irrigator.Outlets.EmissionUniformity)
            .Take(most)
            .ToHashSet();
        return irrigators.FindAll(worst.Contains);
    }

    private HeatMap MapOf(IrrigatorAnalysis block, int mostCells)
    {
        MapGrid grid = MapGrid.Of(block.Irrigator, mostCells);
        (int worstIndex, OutletState worst) = block.WorstOutlet(state);
        string uniformity = Measure.Percent.Format(block.Outlets.EmissionUniformity, units);
        string worstPlace = Invariant($"{block.RowName(block.WorstLine)}, outlet {worstIndex + 1}");
        string worstPressure = Measure.Pressure.Format(worst.Pressure, units);
        string worstFlow = Measure.OutletFlow.Format(worst.Flow, units);
        return grid.Map with
        {
            Title = $"{block.Id} ({((Block)block.Irrigator.Element).Layout})",
            Group = "Blocks",
            Element = block.Id,
            Caption = $"EU {uniformity}. Worst: {worstPlace}, {worstPressure}, {worstFlow}.",
            MarkedCell = grid.CellOf(block.WorstLine, worstIndex, worst.Distance),
            Layers = [.. LayersOf(block.Irrigator, grid)],
        };
    }

    /// <summary>A cell that stands for several outlets shows the lowest of their values.</summary>
    private List<HeatLayer> LayersOf(ExpandedIrrigator block, MapGrid grid)
    {
        double[] pressures = grid.EmptyCells();
        double[] flows = grid.EmptyCells();
        double[] shares = grid.EmptyCells();
        foreach (int line in block.Lines)
        {
            OutletState[] outlets = state.Outlets(line);
            foreach (LineRun run in state.Expanded.Lines[line].Shape.Runs)
            {
                for (int index = run.Start; index < Math.Min(run.End, outlets.Length); index++)
                {
                    OutletState outlet = outlets[index];
                    int cell = grid.CellOf(line, index, outlet.Distance);
                    pressures[cell] = double.MinNumber(pressures[cell], outlet.Pressure);
                    flows[cell] = double.MinNumber(flows[cell], outlet.Flow);
                    shares[cell] = double.MinNumber(shares[cell], outlet.Flow / run.Outlet.DesignFlow);
                }
            }
        }

        List<HeatLayer> layers =
        [
            new("pressure", Measure.Pressure, [.. pressures]),
            new("flow", Measure.OutletFlow, [.. flows]),
        ];

        // Fields that are drawn together on a plan share one colour scale. A share of the nominal flow can be compared
        // between fields with different types of outlet, which a flow cannot.
        if (grid.Map.Placement is not null)
        {
            layers.Add(new HeatLayer("share of nominal flow", Measure.Percent, [.. shares]));
        }

        return layers;
    }

    private LineChart ProfileOf(IrrigatorAnalysis irrigator) =>
        new()
        {
            Title = irrigator.Id,
            Group = "Pressure along laterals",
            Element = irrigator.Id,
            X = new ChartAxis("distance", Measure.Length),
            Y = new ChartAxis("pressure", Measure.Pressure),
            Series = [.. SeriesOf(irrigator)],
        };

    private ChartSeries[] SeriesOf(IrrigatorAnalysis irrigator)
    {
        if (!irrigator.Irrigator.HasManifold)
        {
            return [PressureAlong(irrigator.WorstLine, "pressure")];
        }

        ChartSeries worst = PressureAlong(irrigator.WorstLine, $"worst, {irrigator.RowName(irrigator.WorstLine)}");
        ChartSeries best = PressureAlong(irrigator.BestLine, $"best, {irrigator.RowName(irrigator.BestLine)}");
        return [worst, best with { Style = SeriesStyle.Dashed }];
    }

    private ChartSeries PressureAlong(int line, string name) =>
        new(name, [.. state.Outlets(line).Select(outlet => new CurvePoint(outlet.Distance, outlet.Pressure))]);
}
