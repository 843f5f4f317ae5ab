namespace NetSim;

/// <summary>Uneven ground under one row, as levels above the row's inlet, m.</summary>
/// <param name="Rises">The level at each outlet.</param>
/// <param name="EndRise">The level at the far end.</param>
/// <param name="Crests">Points between the outlets that may lie higher than the outlets do.</param>
internal sealed record RowGround(Levels Rises, double EndRise, Crest[] Crests)
{
    /// <summary>
    /// The first place where two neighbouring outlets, or the last outlet and the far end, differ in level by more than
    /// the distance between them. Null if there is none.
    /// </summary>
    public PlanPoint? Cliff { get; init; }

    /// <summary>The ground under the same row, cut short to a dead end after this number of outlets.</summary>
    public RowGround EndingAfter(int outlets) =>
        this with
        {
            Rises = Rises.Take(outlets),
            EndRise = Rises[outlets - 1],
            Crests = Array.FindAll(Crests, crest => crest.Outlet < outlets),
        };
}

/// <summary>A point of the ground between two outlets.</summary>
/// <param name="Outlet">
/// The index of the next outlet along the row. Beyond the last outlet, it is the number of outlets.
/// </param>
/// <param name="Share">How far along the reach before that outlet it lies, from 0 to 1.</param>
/// <param name="Rise">Its level above the row's inlet, m.</param>
internal sealed record Crest(int Outlet, double Share, double Rise);
