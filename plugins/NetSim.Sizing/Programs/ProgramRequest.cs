namespace NetSim.Sizing;

/// <summary>What a <see cref="SizingProgram"/> is asked to choose, and for which flows.</summary>
internal sealed record ProgramRequest
{
    /// <summary>Gives the flows, and the sizes of the pipes that are not free.</summary>
    public required SolvedDesign Basis { get; init; }

    /// <summary>Picks out the pipes whose sizes the program chooses.</summary>
    public required Func<SizedPipe, bool> IsFree { get; init; }

    /// <summary>Whether the network's own pipes may be made of several sizes.</summary>
    public required bool SplitsPipes { get; init; }

    /// <summary>
    /// How far inside every limit on pressure the design must stay, m. It allows for the flows changing a little once
    /// the pipes are resized.
    /// </summary>
    public double Margin { get; init; }

    /// <summary>
    /// Holds the active pressure-reducing valves at their settings, and the others fully open. Otherwise the program
    /// may throttle them further than they would go.
    /// </summary>
    public bool PinsValves { get; init; }

    /// <summary>The head that the first station must have, m, or null where the program chooses it.</summary>
    public double? FirstStationHead { get; init; }

    public SizingJob Job => Basis.Job;

    /// <summary>
    /// Whether the program may share a pipe's length between sizes. A manifold has too many similar reaches for an
    /// integer program to solve quickly. So its reaches may always be split, and the few that the program does split
    /// take their wider size afterwards.
    /// </summary>
    public bool MaySplit(SizedPipe pipe) => SplitsPipes || pipe.IsInManifold;
}
