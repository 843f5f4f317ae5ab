namespace NetSim;

/// <summary>Hands out room for levels from a few large arrays. The collector would copy an array for each row, and fresh small pages cost more than the levels do.</summary>
internal sealed class LevelStore
{
    private const int LargestSlab = 1 << 20;

    private readonly Lock gate = new();
    private double[] slab = [];
    private int used;

    public Levels Take(int count)
    {
        lock (gate)
        {
            if (count > slab.Length - used)
            {
                (slab, used) = (
                    LargeArray.Of<double>(Math.Max(count, Math.Clamp(32 * slab.Length, 1024, LargestSlab))),
                    0
                );
            }

            used += count;
            return new Levels(slab, used - count, count);
        }
    }
}

/// <summary>A run of levels in an array. Unlike a segment or a memory of doubles, it needs no code compiled at start-up.</summary>
internal sealed class Levels(double[] values, int start, int count)
{
    public Levels(double[] values)
        : this(values, 0, values.Length) { }

    public int Count => count;

    public Span<double> Span => new(values, start, count);

    public double this[int index] => values[start + index];
}
