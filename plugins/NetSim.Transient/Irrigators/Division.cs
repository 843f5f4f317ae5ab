namespace NetSim.Transient;

/// <summary>
/// Shares the outlets of a row, or the take-offs of a manifold, among a number of stations. Each station stands in the
/// middle of its share. The exception is the last, which stands at the very end, where a wave doubles, and so has half
/// a share. With as many stations as items, each item has a station of its own.
/// </summary>
internal readonly record struct Division(int Items, int Stations)
{
    private long HalfShares => (2L * Stations) - 1;

    /// <summary>The item at which a station stands.</summary>
    public int ItemAt(int station) => (int)Math.Ceiling(((2.0 * station) + 1) * Items / HalfShares) - 1;

    /// <summary>The first item of a station's share.</summary>
    public int FirstOf(int station) => (int)Math.Min(2L * station * Items / HalfShares, Items);

    /// <summary>The item after the last of a station's share.</summary>
    public int EndOf(int station) => FirstOf(station + 1);
}
