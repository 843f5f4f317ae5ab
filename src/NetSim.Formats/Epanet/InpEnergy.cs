namespace NetSim.Formats;

/// <summary>Reads the efficiencies in [ENERGY], which both the reader and the writer of an EPANET file need.</summary>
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
            if (line.Is(0, "GLOB") && EfficiencyWord(line, usualWord: 2) is int word)
            {
                percent = line.Value(word, "efficiency", DefaultEfficiencyPercent);
            }
        }

        return Math.Clamp(percent, 1, 100) * InpUnits.Percent;
    }

    /// <summary>
    /// The position of the word after the keyword EFFICIENCY, or null if the line is about something else. EPANET looks
    /// for the keyword before the last word, so it also reads "GLOBAL PUMP EFFICIENCY 70".
    /// </summary>
    public static int? EfficiencyWord(InpLine line, int usualWord)
    {
        int lastWord = line.WordCount - 1;
        if (lastWord > usualWord && line.Is(lastWord - 1, "EFFI"))
        {
            return lastWord;
        }

        return line.Is(usualWord - 1, "EFFI") ? usualWord : null;
    }
}
