namespace NetSim.Reports;

/// <summary>How a node or an irrigator is marked on the plan.</summary>
internal enum PlanSymbol
{
    Junction,

    /// <summary>A reservoir or a tank.</summary>
    Source,

    /// <summary>The dead end of a lateral.</summary>
    Lateral,

    /// <summary>A block without a boundary, which has no shape of its own to draw.</summary>
    Block,

    /// <summary>A block with a boundary. Its field is drawn in its true shape, so the mark is only a name.</summary>
    Field,
}
