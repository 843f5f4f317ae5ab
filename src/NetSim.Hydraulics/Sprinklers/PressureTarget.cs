namespace NetSim.Hydraulics;

/// <summary>
/// The pressure that outlets should have, on average or at the least. With NaN each has its own: its nominal pressure on average
/// or, if it regulates, the least at which it does.
/// </summary>
internal sealed record PressureTarget(double Pressure, bool IsLeast)
{
    public static PressureTarget Nominal { get; } = new(double.NaN, false);

    public double For(OutletLaw law) =>
        double.IsNaN(Pressure) ? Math.Min(law.DesignPressure, law.FullFlowPressure) : Pressure;

    public bool IsLeastFor(OutletLaw law) =>
        IsLeast || (double.IsNaN(Pressure) && law.FullFlowPressure < double.MaxValue);

    /// <summary>By how much the outlets of a zone pass the target.</summary>
    public double Margin(ExpandedState state, ExpandedIrrigator zone)
    {
        (double least, double sum, long count) = (double.MaxValue, 0, 0);
        for (int line = zone.Lines.Start; line < zone.Lines.End; line++)
        {
            OutletState[] outlets = state.Outlets(line);
            foreach (LineRun run in state.Compiled.Circuit.Lines[line].Shape.Runs)
            {
                (double wanted, bool isLeast) = (For(run.Outlet), IsLeastFor(run.Outlet));
                for (int at = run.Start; at < run.End; at++)
                {
                    double over = outlets[at].Pressure - wanted;
                    (least, sum, count) = isLeast
                        ? (Math.Min(least, over), sum, count)
                        : (least, sum + over, count + 1);
                }
            }
        }

        return count == 0 ? least : Math.Min(least, sum / count);
    }
}

/// <summary>Finds the least head at which a margin that grows with it reaches zero.</summary>
internal static class HeadSearch
{
    public const double MostHead = 2000;
    private const double Tolerance = 1e-6;

    /// <summary>NaN where no head within <see cref="MostHead"/> of the start will do. The last call of the margin is at the answer.</summary>
    public static double Least(Func<double, double> margin, double start)
    {
        (double low, double high, double head, double before, double marginBefore) = (
            double.NaN,
            double.NaN,
            start,
            double.NaN,
            double.NaN
        );
        for (int step = 0; step < 200 && Math.Abs(head - start) <= MostHead; step++)
        {
            double now = margin(head),
                slope = (now - marginBefore) / (head - before);
            (low, high) = now >= -Tolerance ? (low, head) : (head, high);

            // Behind a PRV the margin is level, and being near zero there does not make the head the least.
            if (
                double.IsNaN(now)
                || (Math.Abs(now) <= Tolerance && slope > 1e-3 && marginBefore < -Tolerance)
                || high - low <= Tolerance
            )
            {
                return double.IsNaN(now) || (head != high && double.IsNaN(margin(high))) ? double.NaN : high;
            }

            double stride = Math.Max(2 * Math.Abs(head - start), Math.Max(Math.Abs(now), 0.01));
            double next =
                Math.Abs(now) <= Tolerance && slope > 1e-3 ? head - (4 * Tolerance / slope)
                : slope > 1e-3 ? head - (now / slope)
                : head + (double.IsNaN(high) ? stride : -stride);
            (before, marginBefore, head) = (
                head,
                now,
                next <= low || next >= high || (step > 12 && step % 2 == 0 && high > low) ? (low + high) / 2 : next
            );
            head = double.IsNaN(head) ? before + (double.IsNaN(high) ? stride : -stride) : head;
        }

        return double.NaN;
    }
}
