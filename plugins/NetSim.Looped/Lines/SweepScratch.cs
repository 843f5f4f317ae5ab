namespace NetSim.Looped;

/// <summary>
/// One thread's working arrays for sweeping a bundle, laid out like the bundle's own. The letters are those of the
/// derivation in <see cref="LineKernel{T}"/>. Some arrays serve twice under two names, so that a sweep stays in cache.
/// </summary>
internal sealed unsafe class SweepScratch
{
    /// <summary>The number of fields in an <see cref="EndLanes{T}"/>.</summary>
    public static readonly int EndFieldCount = sizeof(EndLanes<double>) / sizeof(double);

    /// <summary>The number of arrays that the constructor cuts from one block, from <c>NozzleLevels</c> on.</summary>
    private const int ArrayCount = 7;

    /// <summary>One <see cref="EndLanes{T}"/>.</summary>
    public readonly double* Ends;

    /// <summary>The level of each nozzle, m, for a bundle that does not keep its own.</summary>
    public readonly double* NozzleLevels;

    /// <summary>e: the head across each reach, less its loss, m.</summary>
    public readonly double* ReachErrors;

    /// <summary>r: the slope of each reach's loss, s/m².</summary>
    public readonly double* ReachSlopes;

    /// <summary>m: what each outlet's law gives, less the outlet's present flow, m³/s.</summary>
    public readonly double* OutletErrors;

    /// <summary>g: the slope of each outlet's law, m²/s.</summary>
    public readonly double* OutletSlopes;

    /// <summary>c: the conductance from the start of each reach to the far end, m²/s.</summary>
    public readonly double* Transfers;

    /// <summary>
    /// Each outlet's flow as a share of its law's, for a bundle in which some outlets are clogged or varied.
    /// </summary>
    public readonly double* OutletFactors;

    /// <param name="width">The number of lanes.</param>
    /// <param name="mostOutlets">The number of outlets on the longest line that will be swept.</param>
    /// <param name="memory">Where to keep the arrays.</param>
    public SweepScratch(int width, int mostOutlets, PinnedMemory memory)
    {
        long arrayLength = (mostOutlets + 1L) * width;
        Ends = memory.Take(EndFieldCount * width);
        NozzleLevels = memory.Take(ArrayCount * arrayLength);
        ReachErrors = NozzleLevels + arrayLength;
        ReachSlopes = ReachErrors + arrayLength;
        OutletErrors = ReachSlopes + arrayLength;
        OutletSlopes = OutletErrors + arrayLength;
        Transfers = OutletSlopes + arrayLength;
        OutletFactors = Transfers + arrayLength;
    }

    /// <summary>
    /// a: each reach's step of flow if the heads at its start and at the far end stay, m³/s. It overwrites m.
    /// </summary>
    public double* FlowSteps => OutletErrors;

    /// <summary>
    /// b + c: the conductance of all that lies beyond the start of each reach, m²/s. It overwrites g.
    /// </summary>
    public double* Conductances => OutletSlopes;

    /// <summary>
    /// For each position, a bit for each lane whose outlet needs a chord. The bits share the array of <c>Transfers</c>,
    /// and are no longer needed by the time that c is written there.
    /// </summary>
    public uint* ChordMasks => (uint*)Transfers;
}
