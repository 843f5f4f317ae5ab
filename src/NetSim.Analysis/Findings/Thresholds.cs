namespace NetSim.Analysis;

/// <summary>The limits that several kinds of finding share.</summary>
internal static class Thresholds
{
    /// <summary>A smaller flow may be no more than the solver's error, and counts as none, m³/s.</summary>
    public const double NoFlow = 1e-8;

    /// <summary>A smaller difference of pressure would be printed as zero, and earns no finding, m.</summary>
    public const double VisiblePressure = 0.005;

    /// <summary>The lowest pressure that is ordinary at a pump's inlet, m. Below it, most pumps cavitate.</summary>
    public const double UsualSuction = -7;
}
