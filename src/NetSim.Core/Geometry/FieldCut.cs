namespace NetSim;

/// <summary>How the rows of a block fit the field to which they were cut.</summary>
public sealed class FieldCut
{
    internal FieldCut(RowFrame frame, Route manifold)
    {
        Frame = frame;
        Manifold = manifold;
    }

    /// <summary>The route of the manifold, from the inlet to the last take-off or beyond.</summary>
    public Route Manifold { get; }

    /// <summary>The area inside the boundary, less the holes, m².</summary>
    public double Area { get; internal init; }

    /// <summary>The part of <see cref="Area"/> that the headland leaves for outlets, m².</summary>
    public double PlantedArea { get; internal init; }

    /// <summary>The share of <see cref="PlantedArea"/> that this block's rows run through.</summary>
    public double ReachedShare { get; internal init; }

    internal RowFrame Frame { get; }

    /// <summary>The length of manifold from the inlet to the line that the user drew, m.</summary>
    internal double Lead { get; init; }

    /// <summary>The number of rows that meet a hole, or a bend in the headland.</summary>
    internal int RowsAtHoles { get; init; }

    /// <summary>The longest distance along a row from the manifold to the boundary, m.</summary>
    internal double LongestBlankStart { get; init; }
}
