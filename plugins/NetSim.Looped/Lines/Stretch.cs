namespace NetSim.Looped;

/// <summary>
/// A range of outlet positions in a <c>Bundle</c>, within which none of the bundle's lines changes its pipe or its
/// outlet. One set of constants therefore serves the whole range.
/// </summary>
internal readonly struct Stretch(int start, int end, bool hasDarcy, bool hasPower)
{
    /// <summary>The first position.</summary>
    public readonly int Start = start;

    /// <summary>The position after the last.</summary>
    public readonly int End = end;

    /// <summary>Whether the pipe in any lane has a Darcy-Weisbach term.</summary>
    public readonly bool HasDarcy = hasDarcy;

    /// <summary>Whether the pipe in any lane has a power term, such as Hazen-Williams.</summary>
    public readonly bool HasPower = hasPower;
}
