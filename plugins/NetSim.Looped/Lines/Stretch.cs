namespace NetSim.Looped;

/// <summary>
/// Positions of a bundle over which no lane changes its pipe or its outlet, so that one set of constants serves them
/// all.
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
