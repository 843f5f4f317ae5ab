using System.Collections.Immutable;

namespace NetSim;

/// <summary>Whether a link is left to do its job, or is held open or closed.</summary>
public enum LinkMode
{
    /// <summary>The link does its job: a valve regulates, a pump runs, a check valve opens and shuts.</summary>
    Automatic,

    /// <summary>
    /// A control valve stands fully open, in both directions. For any other link, this is the same as automatic.
    /// </summary>
    Open,

    /// <summary>No water passes.</summary>
    Closed,
}

/// <summary>A pipe, pump or valve. Flow is positive from <see cref="From"/> to <see cref="To"/>.</summary>
public abstract record Link : Element
{
    private protected Link() { }

    /// <summary>The id of the first node.</summary>
    public required string From { get; init; }

    /// <summary>The id of the second node.</summary>
    public required string To { get; init; }

    public LinkMode Mode { get; init; }

    /// <summary>The bends on the plan, between the two ends.</summary>
    public ImmutableArray<PlanPoint> Vertices { get; init; } = [];
}
