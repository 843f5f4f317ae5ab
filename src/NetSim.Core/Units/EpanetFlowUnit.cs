namespace NetSim;

/// <summary>The flow units of an EPANET file. The first five make the whole file US customary, and the others metric.</summary>
public enum EpanetFlowUnit
{
    Cfs,
    Gpm,
    Mgd,
    Imgd,
    Afd,
    Lps,
    Lpm,
    Mld,
    Cmh,
    Cmd,
    Cms,
}

internal static class EpanetFlowUnits
{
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

    /// <summary>How many of each EPANET takes to make a cubic foot a second.</summary>
    private static readonly double[] RoundedPerCfs =
    [
        1,
        448.831,
        0.64632,
        0.5382,
        1.9837,
        28.317,
        1699.0,
        2.4466,
        101.94,
        2446.6,
        0.028317,
    ];

    public static bool IsUS(this EpanetFlowUnit unit) => unit <= EpanetFlowUnit.Afd;

    /// <summary>Exactly, in m³/s.</summary>
    public static double Size(this EpanetFlowUnit unit) => UnitTable.Find(Names[(int)unit])!.Factor;

    /// <summary>The flow that EPANET's loss formulas see, over the true one.</summary>
    public static double Rounding(this EpanetFlowUnit unit) =>
        UnitTable.CubicFoot / RoundedPerCfs[(int)unit] / unit.Size();
}
