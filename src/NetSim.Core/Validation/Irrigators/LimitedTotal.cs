using static System.FormattableString;

namespace NetSim;

/// <summary>A count over a whole network, such as of its outlets, that must stay within a limit.</summary>
/// <param name="check">Collects the problem.</param>
/// <param name="limit">The most that is allowed.</param>
/// <param name="noun">What is counted, in the plural.</param>
internal sealed class LimitedTotal(Checker check, int limit, string noun)
{
    /// <summary>This is a double so that no product of counts in a file can overflow it.</summary>
    private double total;

    public bool IsWithinLimit => total <= limit;

    /// <summary>Adds to the count. Only the key that takes the count past the limit gets a problem.</summary>
    /// <returns>Whether the count is still within the limit.</returns>
    public bool Add(double more, string key)
    {
        bool wasWithinLimit = IsWithinLimit;
        total += more;
        if (wasWithinLimit && !IsWithinLimit)
        {
            string past = Invariant($"takes the network past the limit of {limit:N0} {noun}.");
            check.Fail(key, past + " Check the numbers, or split the farm.");
        }

        return IsWithinLimit;
    }
}
