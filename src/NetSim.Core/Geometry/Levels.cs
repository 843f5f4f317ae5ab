namespace NetSim;

/// <summary>
/// A run of levels within an array. An ArraySegment or a Memory of doubles would do the same, but would need code to
/// be compiled at start-up.
/// </summary>
internal sealed class Levels(double[] values, int start, int count)
{
    public Levels(double[] values)
        : this(values, 0, values.Length) { }

    public int Count => count;

    public Span<double> Span => new(values, start, count);

    public double this[int index] => values[start + index];

    /// <summary>The first so many levels, in the same array.</summary>
    public Levels Take(int first) => new(values, start, first);
}
