using System.Diagnostics;

namespace NetSim.Sizing;

/// <summary>The time that a piece of work may take, counted from the moment at which the deadline is made.</summary>
internal sealed class Deadline(double seconds, CancellationToken cancellation)
{
    private readonly long start = Stopwatch.GetTimestamp();

    /// <summary>Negative once the time is up.</summary>
    public double SecondsLeft => seconds - Stopwatch.GetElapsedTime(start).TotalSeconds;

    /// <summary>The share of the allowed time that has gone. It is over 1 once the time is up.</summary>
    public double ShareUsed => 1 - (SecondsLeft / seconds);

    /// <summary>Whether the time is up, or the run has been cancelled.</summary>
    public bool HasPassed => SecondsLeft <= 0 || cancellation.IsCancellationRequested;

    /// <summary>An earlier deadline, which allows this share of the time that is left.</summary>
    public Deadline Part(double share) => new(Math.Max(SecondsLeft, 0) * share, cancellation);
}
