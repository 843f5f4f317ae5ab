namespace NetSim.Reports;

/// <summary>The least and the greatest of some values, which a scale of colours or contours has to cover.</summary>
internal readonly record struct ValueRange(double Least, double Greatest)
{
    public double Span => Greatest - Least;

    /// <summary>NaN stands for no value and is ignored. With no values at all, the range is from 0 to 0.</summary>
    public static ValueRange Of(IEnumerable<double> values)
    {
        IEnumerable<double> known = values.Where(double.IsFinite).DefaultIfEmpty(0);
        return new ValueRange(known.Min(), known.Max());
    }

    /// <summary>Where a value lies, from 0 at the least to 1 at the greatest. Null if those two are equal.</summary>
    public double? FractionOf(double value) => Greatest > Least ? (value - Least) / Span : null;
}
