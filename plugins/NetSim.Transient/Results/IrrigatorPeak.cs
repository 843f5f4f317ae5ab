using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>The highest pressures of a lumped block or lateral in a finished run, m.</summary>
/// <param name="Id">The irrigator.</param>
/// <param name="AtInlet">
/// The peak at its inlet. It is NaN if an event moves the irrigator's valve, since the inlet lies before that valve and
/// the irrigator's pipes lie after it.
/// </param>
/// <param name="AtMeanOutlet">The peak in the pipe at the one joint that stands for all its outlets.</param>
/// <param name="Rating">The rating of its weakest pipe, or NaN where no pipe has one.</param>
internal sealed record IrrigatorPeak(string Id, double AtInlet, double AtMeanOutlet, double Rating)
{
    /// <summary>
    /// By how much the higher of the two peaks exceeds the rating. The inlet counts because the first rows get nearly
    /// the inlet's pressure.
    /// </summary>
    public double Excess => double.MaxNumber(AtInlet, AtMeanOutlet) - Rating;

    public static IrrigatorPeak Of(SurgeModel model, LaidIrrigator laid)
    {
        ExpandedNetwork expanded = model.Start.Expanded;
        ExpandedIrrigator irrigator = expanded.Irrigators[laid.Index];
        Joint inlet = model.Joints[irrigator.Inlet];
        bool valveMoves = model.Scenario.IrrigatorOpenings.ContainsKey(laid.Index);

        OutletGroup[] outlets = model.Start.Irrigators[laid.Index]!.Outlets;
        double pipeLevel =
            outlets.Length > 0 ? outlets.Min(group => group.NozzleLevel - group.Law.Type.Riser) : inlet.Elevation;
        return new IrrigatorPeak(
            irrigator.Element.Id,
            AtInlet: valveMoves ? double.NaN : inlet.MaxPressure,
            AtMeanOutlet: model.Joints[laid.Joint].MaxHead - pipeLevel,
            LowestRating(expanded, irrigator)
        );
    }

    private static double LowestRating(ExpandedNetwork expanded, ExpandedIrrigator irrigator)
    {
        double lowest = double.NaN;
        foreach (int line in irrigator.Lines)
        {
            foreach (LineRun run in expanded.Lines[line].Shape.Runs)
            {
                lowest = double.MinNumber(lowest, run.Reach.Type.Rating ?? double.NaN);
            }
        }

        foreach (int edge in irrigator.Edges)
        {
            lowest = double.MinNumber(lowest, expanded.Edges[edge].Pipe!.Type.Rating ?? double.NaN);
        }

        return lowest;
    }
}
