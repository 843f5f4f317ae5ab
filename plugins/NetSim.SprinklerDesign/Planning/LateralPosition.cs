namespace NetSim.SprinklerDesign;

/// <summary>A side of a main. The letter starts the ids of the laterals on that side.</summary>
internal enum MainSide
{
    /// <summary>The laterals run from the main towards higher x or y, whichever axis lies across the main.</summary>
    A,

    /// <summary>The laterals run the opposite way, towards lower x or y.</summary>
    B,
}

/// <summary>A place in which a lateral can lie. Mains and hydrants are counted from 0.</summary>
internal sealed record LateralPosition(int Main, int Hydrant, MainSide Side);
