using NetSim.Analysis;

namespace NetSim.DripStudies;

/// <summary>Makes the summary, the table "flushing" and the findings of a flushing study.</summary>
internal sealed class FlushingReport(FlushingOptions options, Flush[] flushes, UnitSystem units)
{
    /// <summary>Slower water leaves silt in the end of a lateral, m/s.</summary>
    private const double LeastLateralVelocity = 0.3;

    /// <summary>Slower water leaves silt in the end of a manifold, m/s.</summary>
    private const double LeastManifoldVelocity = 0.5;

    /// <summary>
    /// The study's result, followed by those parts of the standard result that still mean something while the ends are
    /// open.
    /// </summary>
    public SolverResult CombinedWith(SolverResult standard)
    {
        double deliveredFlow = standard.FindSummary("flow")!.Number;
        var own = new SolverResult
        {
            Summary = [.. Summary(deliveredFlow)],
            Tables = [FlushingTable()],
            Findings = [.. flushes.SelectMany(SlowWaterWarnings), .. IgnoredRowsNotes()],
        };
        SolverResult relevant = standard with
        {
            Summary = standard.Summary.RemoveAll(value => !MattersWhileFlushing(value)),
            Findings = standard.Findings.RemoveAll(IsExpectedWhileFlushing),
        };
        return StudyResults.Combine(own, relevant);
    }

    private static bool MattersWhileFlushing(SummaryValue value) =>
        value.Name is "flow" or "max_pressure" or "pipe_cost" or "shaft_power" || SteadyReport.IsSolverFigure(value);

    /// <summary>An open end has no pressure, so findings of low pressure in a flushed irrigator are no fault.</summary>
    private bool IsExpectedWhileFlushing(Finding finding)
    {
        bool isOfLowPressure = finding.Code is "dry-outlets" or "outlets-below-range" or "outlets-off-nominal";
        return isOfLowPressure && flushes.Any(flush => flush.Id == finding.Element);
    }

    private SummaryValue[] Summary(double deliveredFlow)
    {
        double flushFlow = flushes.Sum(flush => flush.Flow);
        double leastVelocity = flushes.Min(flush =>
            options.FlushesManifold ? flush.ManifoldVelocity : flush.LateralVelocity
        );
        return
        [
            new SummaryValue("supply", Measure.Flow, flushFlow + deliveredFlow) { LowerIsBetter = true },
            new SummaryValue("flush_flow", Measure.Flow, flushFlow),
            new SummaryValue("flush_velocity", Measure.Velocity, leastVelocity) { Label = "least flushing velocity" },
        ];
    }

    private Table FlushingTable() =>
        new(
            "flushing",
            flushes.Length,
            Column.Text("id", row => flushes[row].Id),
            Column.Number("openings", Measure.Count, row => flushes[row].Opened.OpeningCount),
            Column.Number("flush_flow", Measure.Flow, row => flushes[row].Flow),
            Column.Number("inlet_pressure", Measure.Pressure, row => flushes[row].InletPressure),
            Column.Number("lateral_velocity", Measure.Velocity, row => flushes[row].LateralVelocity),
            Column.Number("manifold_velocity", Measure.Velocity, row => flushes[row].ManifoldVelocity),
            Column.Text("verdict", row => SlowWaterWarnings(flushes[row]).Any() ? "too slow" : "passes")
        );

    /// <summary>A part that is not flushed has NaN for its velocity, and so gets no warning.</summary>
    private IEnumerable<Finding> SlowWaterWarnings(Flush flush)
    {
        if (flush.LateralVelocity < LeastLateralVelocity)
        {
            yield return TooSlow(flush.Id, "its slowest lateral", flush.LateralVelocity, LeastLateralVelocity);
        }

        if (flush.ManifoldVelocity < LeastManifoldVelocity)
        {
            yield return TooSlow(flush.Id, "its manifold", flush.ManifoldVelocity, LeastManifoldVelocity);
        }
    }

    private Finding TooSlow(string id, string pipe, double velocity, double leastVelocity)
    {
        string message =
            $"Flushing {id} gives {Measure.Velocity.Format(velocity, units)} at the end of {pipe}, "
            + $"short of {Measure.Velocity.Format(leastVelocity, units)}. "
            + "Flush less at once, or raise the pressure or the size of the valve.";
        return Finding.Warning("flush-too-slow", id, message).WithCause(pipe, -velocity);
    }

    /// <summary>
    /// The option 'flush_rows' has no effect where there is a valve. That is a note and not an error, so that one
    /// study can serve all four layouts.
    /// </summary>
    private IEnumerable<Finding> IgnoredRowsNotes()
    {
        foreach (Flush flush in flushes)
        {
            if (options.RowsAtOnce is not null && flush.Opened.HasValves)
            {
                string message =
                    $"{flush.Id} is flushed through a valve, all rows at once, so 'flush_rows' does not apply to it.";
                yield return Finding.Info("flushed-whole", flush.Id, message).WithCause("has a valve", magnitude: 0);
            }
        }
    }
}
