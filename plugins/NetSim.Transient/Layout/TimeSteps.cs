namespace NetSim.Transient;

/// <summary>Chooses the time step, and how many reaches a pipe gets at it.</summary>
internal static class TimeSteps
{
    /// <summary>Updates of a point that a run should stay within, counting a joint as twenty points.</summary>
    private const double UsualWork = 2e9;

    /// <summary>None for a pipe that a wave crosses in under three quarters of a step. That one is lumped.</summary>
    public static double Reaches(double travel, double step) => travel < 0.75 * step ? 0 : Math.Round(travel / step);

    /// <param name="travels">The time that a wave takes along each pipe.</param>
    /// <param name="quickest">The shortest time in which an event unfolds.</param>
    /// <param name="duration">Of the run.</param>
    /// <param name="joints">How many there are, with each lumped part as fifteen.</param>
    public static double Choose(double[] travels, double quickest, double duration, int joints)
    {
        // The shortest pipes, up to a tenth of the whole, have no say.
        (double total, double sum) = (travels.Sum(), 0);
        double usual = travels.Order().FirstOrDefault(travel => (sum += travel) >= 0.1 * total, 1),
            longest = travels.DefaultIfEmpty(1).Max();
        double wanted = Math.Min(
            Math.Min(Math.Min(usual / 5, longest / 40), Math.Max(quickest / 20, longest / 400)),
            duration / 200
        );
        double step = Math.Min(
            Math.Max(
                wanted,
                Math.Max(
                    Math.Sqrt(total * duration / UsualWork),
                    Math.Max(20.0 * joints * duration / UsualWork, duration / 1e6)
                )
            ),
            0.05
        );
        double[] sample = [.. travels.Where((_, index) => index % (1 + (travels.Length / 5000)) == 0)];
        return Enumerable
            .Range(0, 300)
            .Select(trial => step * (1 - (trial / 1000.0)))
            .Append(longest / Math.Ceiling(longest / step))
            .MinBy(trial =>
                sample.Sum(travel =>
                    Reaches(travel, trial) is > 0 and double reaches ? Math.Abs((reaches * trial) - travel) : 0
                ) - (1e-9 * trial)
            );
    }
}
