namespace NetSim;

/// <summary>
/// A slice of an array of levels. An ArraySegment or a Memory of doubles would do the same, but would need code to
/// be compiled at start-up.
/// </summary>
internal sealed class Levels(double[] values, int start, int count)
{
    public Levels(double[] values)
        : this(values, 0, values.Length) { }

    public int Count => count;

    public Span<double> Span => new(values, start, count);

    public double this[int index] => values[start + index];

    /// <summary>A shorter slice with the same start. Nothing is copied.</summary>
    public Levels Take(int length) => new(values, start, length);
}
