namespace NetSim;

/// <summary>The names and sizes of EPANET's flow units.</summary>
internal static class EpanetFlowUnits
{
    /// <summary>The names as an EPANET file writes them, in the order of <see cref="EpanetFlowUnit"/>.</summary>
    public static readonly string[] Names =
    [
        "CFS",
        "GPM",
        "MGD",
        "IMGD",
        "AFD",
        "LPS",
        "LPM",
        "MLD",
        "CMH",
        "CMD",
        "CMS",
    ];

    public static bool IsUS(this EpanetFlowUnit unit) => unit <= EpanetFlowUnit.Afd;

    /// <summary>The exact size of the unit, in m³/s.</summary>
    public static double Size(this EpanetFlowUnit unit) => UnitTable.Find(Names[(int)unit])!.Factor;

    /// <summary>
    /// The flow that EPANET's loss formulas see, divided by the true flow. It is not quite 1, because EPANET converts
    /// every flow to cubic feet a second with a rounded factor.
    /// </summary>
    public static double RoundingFactor(this EpanetFlowUnit unit)
    {
        double sizeInEpanet = UnitTable.CubicFoot / RoundedUnitsPerCfs(unit);
        return sizeInEpanet / unit.Size();
    }

    /// <summary>EPANET's rounded value of one cubic foot a second, in this unit.</summary>
    private static double RoundedUnitsPerCfs(EpanetFlowUnit unit) =>
        unit switch
        {
            EpanetFlowUnit.Cfs => 1,
            EpanetFlowUnit.Gpm => 448.831,
            EpanetFlowUnit.Mgd => 0.64632,
            EpanetFlowUnit.Imgd => 0.5382,
            EpanetFlowUnit.Afd => 1.9837,
            EpanetFlowUnit.Lps => 28.317,
            EpanetFlowUnit.Lpm => 1699.0,
            EpanetFlowUnit.Mld => 2.4466,
            EpanetFlowUnit.Cmh => 101.94,
            EpanetFlowUnit.Cmd => 2446.6,
            EpanetFlowUnit.Cms => 0.028317,
            _ => throw new ArgumentOutOfRangeException(nameof(unit)),
        };
}
