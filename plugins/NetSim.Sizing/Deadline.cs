using System.Diagnostics;

namespace NetSim.Sizing;

internal sealed record Deadline(double Seconds, CancellationToken Cancellation)
{
    private long Start { get; } = Stopwatch.GetTimestamp();

    public double Left => Seconds - Stopwatch.GetElapsedTime(Start).TotalSeconds;

    public bool HasPassed => Left <= 0 || Cancellation.IsCancellationRequested;

    /// <summary>An earlier one, at this share of the time that is left.</summary>
    public Deadline Part(double share) => new(Math.Max(Left, 0) * share, Cancellation);
}
