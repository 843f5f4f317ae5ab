namespace NetSim.DripStudies;

/// <summary>
/// What the searches for a length and for a pressure share. On sloping ground, uniformity may first rise and then fall
/// as the length or the pressure grows. So a search first scans the whole range in steps, and only then narrows down,
/// by halving, the step in which the limit lies.
/// </summary>
internal abstract class LimitSearch(Irrigator irrigator, UniformityTarget target, UnitSystem units)
{
    /// <summary>Each length or pressure of a scan is about this many times the one before.</summary>
    protected const double ScanRatio = 1.06;

    protected Irrigator Irrigator => irrigator;

    protected UniformityTarget Target => target;

    protected UnitSystem Units => units;

    protected List<Finding> Findings { get; } = [];

    /// <summary>Adds the error that no trial of a scan meets the target.</summary>
    /// <param name="range">
    /// What was scanned, such as "length of lateral". The message starts "No length of lateral gives ...".
    /// </param>
    /// <param name="scan">The trials.</param>
    /// <param name="usualAdvice">
    /// What the user should try. Other advice replaces it where even the best EU of the scan is under the target.
    /// </param>
    protected void ReportTargetNotMet(string range, List<Trial> scan, string usualAdvice)
    {
        // MaxNumber passes over NaN, which is the EU of a trial that has no solution.
        double bestEu = double.NaN;
        foreach (Trial trial in scan)
        {
            bestEu = double.MaxNumber(bestEu, trial.Outlets.EmissionUniformity);
        }

        // The comparison is false where the target has no EU, or where no trial has one.
        string advice = usualAdvice;
        string cause = range;
        if (bestEu < target.LeastEu)
        {
            cause = $"EU out of reach for any {range}";
            advice =
                $"The best EU is {Measure.Percent.Format(bestEu, units)}, in which the outlets' cv counts too. "
                + "Lower the target, or choose other outlets or wider pipe.";
        }

        string message = $"No {range} gives {irrigator.Id} {target.Describe(units)}. {advice}";
        Findings.Add(Finding.Error("target-not-met", irrigator.Id, message).WithCause(cause, magnitude: 0));
    }

    /// <summary>Adds a warning. Those of several irrigators are merged where they have the same cause.</summary>
    protected void ReportDoubt(string cause, double magnitude, string message) =>
        Findings.Add(Finding.Warning("limit-doubtful", irrigator.Id, message).WithCause(cause, magnitude));

    /// <summary>Adds a note where it is the outlets' pressure range that sets the limit, and not uniformity.</summary>
    protected void ReportIfLimitedByRange(Trial justPastLimit)
    {
        if (justPastLimit.Outlets.BelowRange > 0)
        {
            string message =
                $"What limits {irrigator.Id} is not the target: past this, outlets fall below their pressure range.";
            Findings.Add(Finding.Info("limit-by-range", irrigator.Id, message).WithCause("range", magnitude: 0));
        }
    }
}
