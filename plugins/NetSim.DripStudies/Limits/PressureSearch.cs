using NetSim.Analysis;

namespace NetSim.DripStudies;

/// <summary>Finds the least inlet pressure at which a block or a lateral meets a target.</summary>
internal sealed class PressureSearch(Irrigator irrigator, UniformityTarget target, TrialSolver solver, UnitSystem units)
    : LimitSearch(irrigator, target, units)
{
    /// <summary>The scan starts at this pressure, m.</summary>
    private const double LowestPressure = 0.5;

    /// <summary>The scan stays below this pressure, m.</summary>
    private const double HighestPressure = 200;

    /// <summary>The scan goes on to this many times the first pressure that meets the target, for the chart.</summary>
    private const double ScanPastLimit = 2;

    /// <summary>The least pressure is found to within this much, m.</summary>
    private const double Tolerance = 1e-4;

    /// <summary>
    /// Outlets work as they were meant to while their mean flow, as a share of their nominal flow, lies between
    /// <c>LeastUsualShare</c> and <c>MostUsualShare</c>.
    /// </summary>
    private const double LeastUsualShare = 0.7;

    /// <inheritdoc cref="LeastUsualShare"/>
    private const double MostUsualShare = 1.4;

    public SoughtLimit Run()
    {
        List<Trial> scan = Scan();
        Trial? least = scan.Find(Target.IsMetBy);
        if (least is null)
        {
            string range = $"inlet pressure up to {Measure.Pressure.Format(HighestPressure, Units)}";
            ReportTargetNotMet(range, scan, "Shorten or widen its laterals, close its layout, or lower the target.");
        }
        else
        {
            if (least.Pressure > LowestPressure)
            {
                double previousInScan = least.Pressure / ScanRatio;
                least = Narrow(least, tooLow: previousInScan);
            }

            ReportIfOffNominal(least.Outlets);

            // The true limit is within one tolerance of the least pressure, so a pressure two tolerances lower is just
            // too low.
            Trial justPastLimit = Try(least.Pressure - (2 * Tolerance));
            ReportIfLimitedByRange(justPastLimit);
        }

        return new SoughtLimit(Irrigator.Id, LimitKind.LeastPressure, scan, least, Findings);
    }

    private List<Trial> Scan()
    {
        List<Trial> scan = [];
        double end = HighestPressure;
        for (double pressure = LowestPressure; pressure < end; pressure *= ScanRatio)
        {
            Trial trial = Try(pressure);
            scan.Add(trial);
            if (Target.IsMetBy(trial))
            {
                end = Math.Min(end, ScanPastLimit * pressure);
            }
        }

        return scan;
    }

    /// <summary>
    /// Finds the least pressure that meets the target, by bisection between a trial that meets it and a pressure that
    /// is too low.
    /// </summary>
    private Trial Narrow(Trial least, double tooLow)
    {
        while (least.Pressure - tooLow > Tolerance)
        {
            Trial trial = Try((least.Pressure + tooLow) / 2);
            if (Target.IsMetBy(trial))
            {
                least = trial;
            }
            else
            {
                tooLow = trial.Pressure;
            }
        }

        return least;
    }

    private void ReportIfOffNominal(OutletTally outlets)
    {
        bool flowIsUnusual = outlets.MeanShare is < LeastUsualShare or > MostUsualShare;
        bool someAreAboveRange = outlets.AboveRange > 0;
        if (flowIsUnusual || someAreAboveRange)
        {
            string share = Measure.Percent.Format(outlets.MeanShare, Units);
            string rangeRemark = someAreAboveRange ? ", and some are above their range" : "";
            ReportDoubt(
                "off nominal",
                Math.Abs(outlets.MeanShare - 1),
                $"At that pressure the outlets of {Irrigator.Id} give {share} of their nominal flow{rangeRemark}. "
                    + "Uniformity is not what should set its pressure."
            );
        }
    }

    private Trial Try(double inletPressure) => solver.Solve(Irrigator, inletPressure);
}
