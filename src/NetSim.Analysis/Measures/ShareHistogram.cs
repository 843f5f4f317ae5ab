using System.Runtime.CompilerServices;

namespace NetSim.Analysis;

/// <summary>
/// Finds the lowest quarter of a million flows without sorting them. Each flow is a share of its design flow.
/// <para>
/// The range from the least share to the most is cut into 2^34 steps, and each share is kept as a whole number of
/// steps. Sums of whole numbers are the same in any order, so the result does not depend on the threads. The steps
/// fall into 4,096 bins. Only the bin in which the quarter ends is averaged, which errs by less than the width of a
/// bin, and usually by a thousandth of that.
/// </para>
/// </summary>
internal sealed class ShareHistogram
{
    private const int BinBits = 12;
    private const int StepBits = 34;
    private const long LastStep = (1L << StepBits) - 1;

    /// <summary>The least range of shares. It prevents a division by zero where all the flows are equal.</summary>
    private const double LeastRange = 1e-9;

    /// <summary>
    /// Two entries for each bin: how many shares fell into it, and the sum of those shares in steps. They are side by
    /// side to share a cache line.
    /// </summary>
    private readonly long[] bins = new long[2 << BinBits];

    private OutletTally tally;
    private double leastShare;
    private double stepsPerShare;
    private long meanStep;

    /// <summary>The sum of the distances from the mean, in steps.</summary>
    private long sumOfDeviations;

    /// <param name="outlets">The tally of the outlets that are going to be added.</param>
    public ShareHistogram(in OutletTally outlets) => Reset(outlets);

    /// <summary>Empties the histogram, to take the outlets of another tally.</summary>
    public void Reset(in OutletTally outlets)
    {
        Array.Clear(bins);
        sumOfDeviations = 0;
        tally = outlets;
        leastShare = outlets.LeastShare;
        stepsPerShare = LastStep / Math.Max(outlets.MostShare - leastShare, LeastRange);
        meanStep = outlets.Count == 0 ? 0 : (long)((outlets.MeanShare - leastShare) * stepsPerShare);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double share)
    {
        double place = Inlined.Min(Inlined.Max((share - leastShare) * stepsPerShare, 0), LastStep);
        long step = double.ConvertToIntegerNative<long>(place);
        long bin = 2 * (step >> (StepBits - BinBits));
        bins[bin]++;
        bins[bin + 1] += step;

        // This takes the absolute value without a branch, which the processor would mispredict for random flows.
        long deviation = step - meanStep;
        long signBits = deviation >> 63;
        sumOfDeviations += (deviation ^ signBits) - signBits;
    }

    /// <summary>Adds a histogram that was made for the same tally.</summary>
    public void Add(ShareHistogram other)
    {
        sumOfDeviations += other.sumOfDeviations;
        for (int index = 0; index < bins.Length; index++)
        {
            bins[index] += other.bins[index];
        }
    }

    public FlowSpread Spread()
    {
        if (tally.Count == 0)
        {
            return new FlowSpread { LowQuarter = double.NaN, Christiansen = double.NaN };
        }

        bool givesWater = tally.MeanShare > 0;
        if (!givesWater)
        {
            return new FlowSpread { LowQuarter = 0, Christiansen = 0 };
        }

        double lowQuarterShare = leastShare + (MeanStepOfLowest(tally.Count / 4.0) / stepsPerShare);
        double meanDeviation = sumOfDeviations / stepsPerShare / tally.Count;
        return new FlowSpread
        {
            LowQuarter = lowQuarterShare / tally.MeanShare,
            Christiansen = 1 - (meanDeviation / tally.MeanShare),
        };
    }

    /// <summary>The mean of the lowest <paramref name="count"/> shares, in steps above the least share.</summary>
    private double MeanStepOfLowest(double count)
    {
        double stillWanted = count;
        double sumOfSteps = 0;
        for (int bin = 0; bin < bins.Length && stillWanted > 0; bin += 2)
        {
            if (bins[bin] > 0)
            {
                double taken = Math.Min(stillWanted, bins[bin]);
                sumOfSteps += bins[bin + 1] * taken / bins[bin];
                stillWanted -= taken;
            }
        }

        return sumOfSteps / count;
    }
}
