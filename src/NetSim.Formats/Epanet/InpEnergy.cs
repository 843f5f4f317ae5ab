namespace NetSim.Formats;

/// <summary>Reads the one setting in [ENERGY] that both the reader and the writer of an EPANET file need.</summary>
internal static class InpEnergy
{
    /// <summary>The pump efficiency that EPANET assumes if the file gives none.</summary>
    private const double DefaultEfficiencyPercent = 75;

    /// <summary>
    /// The efficiency of the pumps that have no efficiency curve, as a fraction. A value outside 1 % to 100 % is moved
    /// to the nearer of those limits.
    /// </summary>
    public static double ReadGlobalEfficiency(InpLine line)
    {
        double percent = DefaultEfficiencyPercent;
        while (line.Next())
        {
            if (line.Is(0, "GLOB") && line.Is(1, "EFFI"))
            {
                percent = line.Value(2, "efficiency", DefaultEfficiencyPercent);
            }
        }

        return Math.Clamp(percent, 1, 100) * InpUnits.Percent;
    }
}
