namespace NetSim.DripStudies;

/// <summary>The statistics of the values that one measure takes over all draws.</summary>
internal sealed class Distribution(IEnumerable<double> values)
{
    private const int HistogramBins = 24;

    /// <summary>A histogram spans at least this range, so that its bins have a width even if all draws agree.</summary>
    private const double LeastHistogramRange = 1e-4;

    private readonly double[] sorted = values.Order().ToArray();

    public double Least => sorted[0];

    public double Most => sorted[^1];

    public double Mean() => sorted.Average();

    /// <summary>The standard deviation of a sample, which is NaN for a single draw.</summary>
    public double StandardDeviation()
    {
        double mean = Mean();
        double sumOfSquares = sorted.Sum(value => (value - mean) * (value - mean));
        return Math.Sqrt(sumOfSquares / (sorted.Length - 1));
    }

    /// <summary>The value that this share of the draws lie below, interpolated between the two nearest draws.</summary>
    public double Percentile(double share)
    {
        double rank = share * (sorted.Length - 1);
        double below = sorted[(int)rank];
        double above = sorted[(int)Math.Ceiling(rank)];
        return double.Lerp(below, above, rank % 1);
    }

    /// <summary>The outline of a histogram's bars: the number of draws (Y) against the value (X).</summary>
    public List<CurvePoint> HistogramOutline()
    {
        double binWidth = Math.Max(Most - Least, LeastHistogramRange) / HistogramBins;
        int[] counts = new int[HistogramBins];
        foreach (double value in sorted)
        {
            int bin = (int)((value - Least) / binWidth);

            // The largest value may lie exactly on the upper edge of the last bin.
            counts[Math.Min(bin, HistogramBins - 1)]++;
        }

        List<CurvePoint> outline = [new CurvePoint(Least, 0)];
        for (int bin = 0; bin < HistogramBins; bin++)
        {
            outline.Add(new CurvePoint(Least + (bin * binWidth), counts[bin]));
            outline.Add(new CurvePoint(Least + ((bin + 1) * binWidth), counts[bin]));
        }

        outline.Add(new CurvePoint(Least + (HistogramBins * binWidth), 0));
        return outline;
    }
}
