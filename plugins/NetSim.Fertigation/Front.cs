namespace NetSim.Fertigation;

/// <summary>Fertiliser at a point. Both times are NaN where none comes.</summary>
/// <param name="Arrives">After the injection starts, s.</param>
/// <param name="Clears">After it stops, s.</param>
/// <param name="Strength">The share of the water there that has passed an injector.</param>
internal readonly record struct Front(double Arrives, double Clears, double Strength)
{
    public static Front None { get; } = new(double.NaN, double.NaN, 0);

    public static Front Injected { get; } = new(0, 0, 1);

    /// <summary>Water moves as a plug, so a pipe takes its volume over its flow to pass.</summary>
    public static double Transit(double length, double diameter, double flow) =>
        length * Math.PI / 4 * diameter * diameter / Math.Abs(flow);

    /// <summary>Where streams meet they mix. Fertiliser arrives with the quickest that counts, and clears with the slowest.</summary>
    public static Front Mix(IReadOnlyCollection<(Front Front, double Flow)> streams, double trace)
    {
        double carried = streams.Sum(stream => stream.Front.Strength * stream.Flow),
            most = streams.Select(stream => stream.Front.Strength * stream.Flow).DefaultIfEmpty().Max();
        Front[] counted =
        [
            .. streams
                .Where(stream =>
                    stream.Front.Strength > 0 && stream.Front.Strength * stream.Flow >= Math.Min(trace * carried, most)
                )
                .Select(stream => stream.Front),
        ];
        return counted.Length == 0
            ? None
            : new(
                counted.Min(front => front.Arrives),
                counted.Max(front => front.Clears),
                carried / streams.Sum(stream => stream.Flow)
            );
    }

    public Front After(double seconds) => this with { Arrives = Arrives + seconds, Clears = Clears + seconds };
}
