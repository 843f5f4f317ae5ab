namespace NetSim.Hydraulics;

/// <summary>A network as arrays, with no names: nodes, the edges between them, and lines of outlets.</summary>
internal sealed class Circuit(int nodeCount, int edgeCount, Line[] lines)
{
    /// <summary>m/s. Only the start of a solve depends on it.</summary>
    public const double TypicalVelocity = 1;

    public int NodeCount => nodeCount;

    public int EdgeCount => edgeCount;

    public double[] Elevation { get; } = LargeArray.Of<double>(nodeCount);

    /// <summary>NaN where the head is free.</summary>
    public double[] FixedHead { get; } = LargeArray.Of<double>(nodeCount);

    public double[] Demand { get; } = LargeArray.Of<double>(nodeCount);

    public OutletLaw?[] Outlet { get; } = LargeArray.Of<OutletLaw?>(nodeCount);

    /// <summary>The demands that depend on pressure, which <see cref="Demand"/> then leaves out. Null where none does.</summary>
    public OutletLaw?[]? DrivenDemand { get; init; }

    public int[] From { get; } = LargeArray.Of<int>(edgeCount);

    public int[] To { get; } = LargeArray.Of<int>(edgeCount);

    /// <summary>The law of each edge that is a pipe. Equal reaches share one.</summary>
    public Reach?[] Pipe { get; } = LargeArray.Of<Reach?>(edgeCount);

    /// <summary>The law of each edge that is not.</summary>
    public PumpOrValve?[] PumpOrValve { get; } = LargeArray.Of<PumpOrValve?>(edgeCount);

    /// <summary>What is left open by the edge's nature, its mode, the shift, and a full or empty tank at its end.</summary>
    public Passage[] Passage { get; } = LargeArray.Of<Passage>(edgeCount);

    /// <summary>The ground under the long reaches of fields' manifolds and feeders, by edge.</summary>
    public Dictionary<int, PipeGround> ZoneGround { get; } = [];

    public Line[] Lines => lines;

    public bool[] LineIsOpen { get; } = new bool[lines.Length];

    /// <summary>Each outlet's flow as a share of its law's, for the lines whose outlets are not all as made.</summary>
    public double[]?[] OutletFactors { get; } = new double[lines.Length][];

    /// <summary>Blocked before the first outlet, so that it can be fed only from its far end.</summary>
    public bool[] LineIsPlugged { get; } = new bool[lines.Length];

    /// <summary>Counts changes to what is open, to where water enters and to the lines, after which a solver must look at all of them again.</summary>
    public int Revision { get; set; }

    public int OtherEnd(int edge, int node) => From[edge] + To[edge] - node;

    /// <summary>Those of some edges that end at each node.</summary>
    public ILookup<int, int> EdgesAt(IEnumerable<int> edges) =>
        edges
            .SelectMany(edge => new[] { (Node: From[edge], Edge: edge), (Node: To[edge], Edge: edge) })
            .ToLookup(end => end.Node, end => end.Edge);
}

/// <summary>A length of pipe with its fittings.</summary>
internal sealed class Reach(PipeType type, double length, double minorLoss, in PipeLaw law)
{
    private readonly PipeLaw law = law;

    public PipeType Type => type;

    public double Length => length;

    public double MinorLoss => minorLoss;

    public ref readonly PipeLaw Law => ref law;
}
