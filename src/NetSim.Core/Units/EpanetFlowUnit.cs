namespace NetSim;

/// <summary>
/// The flow units of an EPANET file. The first five make the whole file US customary, and the others make it metric.
/// </summary>
public enum EpanetFlowUnit
{
    /// <summary>Cubic feet a second.</summary>
    Cfs,

    /// <summary>US gallons a minute.</summary>
    Gpm,

    /// <summary>Millions of US gallons a day.</summary>
    Mgd,

    /// <summary>Millions of imperial gallons a day.</summary>
    Imgd,

    /// <summary>Acre-feet a day.</summary>
    Afd,

    /// <summary>Litres a second.</summary>
    Lps,

    /// <summary>Litres a minute.</summary>
    Lpm,

    /// <summary>Millions of litres a day.</summary>
    Mld,

    /// <summary>Cubic metres an hour.</summary>
    Cmh,

    /// <summary>Cubic metres a day.</summary>
    Cmd,

    /// <summary>Cubic metres a second.</summary>
    Cms,
}
