namespace NetSim;

/// <summary>One row of an <see cref="IrrigatorPlan"/>: where it starts, and what it is made of.</summary>
public sealed class PlannedRow
{
    internal PlannedRow(int takeOff, int side, RowDescription description)
    {
        TakeOff = takeOff;
        Side = side;
        Description = description;
    }

    /// <summary>
    /// The index of the row's take-off in <see cref="IrrigatorPlan.TakeOffs"/>. It is 0 for a lateral, which starts at
    /// its inlet.
    /// </summary>
    public int TakeOff { get; }

    /// <summary>1 or 2. In a field with rows on both sides, side 1 is the left.</summary>
    public int Side { get; }

    /// <summary>
    /// The row's pipe, outlets and ground. In a block without a field, equal rows on one side share one description.
    /// </summary>
    public RowDescription Description { get; }

    /// <summary>The number of outlets on the row.</summary>
    public int Outlets => Description.Outlets;

    /// <summary>Where the row runs, or null where that is not known, as in a block without a boundary.</summary>
    public Route? Route => Description.Placing?.Route;

    /// <summary>1 where the row runs to the left of the manifold, and −1 where it runs to the right.</summary>
    internal int Heading { get; init; } = 1;
}
