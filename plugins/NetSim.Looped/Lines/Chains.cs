using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// Finds laterals that a model has written out junction by junction, and turns each back into one line. The condensed circuit has
/// the original's lines first, and its other nodes and edges in their old order.
/// </summary>
internal sealed class Chains
{
    private const byte NotInChain = 3;
    private const int Kept = -1;

    private readonly Circuit original;
    private readonly List<Line> lines;
    private readonly List<int> firstEdges = [];

    /// <summary>The line that each node and edge has gone into, or <see cref="Kept"/>.</summary>
    private readonly int[] nodeLines;
    private readonly int[] edgeLines;

    /// <summary>The position in that line, or in the condensed circuit. An edge that points towards its line's inlet has the complement.</summary>
    private readonly int[] nodePlaces;
    private readonly int[] edgePlaces;

    private readonly int[] keptNodes;
    private readonly int[] keptEdges;

    private Chains(Circuit original, int namedEdges)
    {
        (this.original, lines) = (original, [.. original.Lines]);
        (nodeLines, nodePlaces, edgeLines, edgePlaces) = (
            LargeArray.Of<int>(original.NodeCount),
            LargeArray.Of<int>(original.NodeCount),
            LargeArray.Of<int>(original.EdgeCount),
            LargeArray.Of<int>(original.EdgeCount)
        );
        Array.Fill(nodeLines, Kept);
        Array.Fill(edgeLines, Kept);
        byte[] degrees = Degrees(namedEdges);
        List<double> levels = [];
        List<LineRun> runs = [];
        (int[] from, int[] to) = (original.From, original.To);
        for (int edge = 0; edge < namedEdges; edge++)
        {
            if (edgeLines[edge] == Kept && degrees[from[edge]] >= NotInChain != degrees[to[edge]] >= NotInChain)
            {
                Follow(edge, degrees[from[edge]] >= NotInChain ? from[edge] : to[edge], degrees, levels, runs);
            }
        }

        (keptNodes, keptEdges) = (Number(nodeLines, nodePlaces), Number(edgeLines, edgePlaces));
        Condensed = new Circuit(
            keptNodes.Length,
            keptEdges.Length,
            [
                .. lines.Select(line =>
                    line with
                    {
                        From = nodePlaces[line.From],
                        To = line.To < 0 ? -1 : nodePlaces[line.To],
                    }
                ),
            ]
        )
        {
            DrivenDemand = original.DrivenDemand is null ? null : new OutletLaw?[keptNodes.Length],
            Revision = original.Revision,
        };
        Array.Fill(Condensed.LineIsOpen, true);
        Refresh();
    }

    public Circuit Condensed { get; }

    /// <summary>Null where the circuit has too few outlets on junctions for this to pay.</summary>
    public static Chains? Find(Circuit circuit, int namedEdges, int leastOutlets)
    {
        int outlets = 0;
        foreach (OutletLaw? outlet in circuit.Outlet)
        {
            outlets += outlet is null ? 0 : 1;
        }

        return outlets < leastOutlets ? null : new Chains(circuit, namedEdges);
    }

    public bool HoldsNode(int node) => nodeLines[node] != Kept;

    public bool HoldsEdge(int edge) => edgeLines[edge] != Kept;

    public int OriginalEdge(int edge) => keptEdges[edge];

    public int FirstEdge(int line) => firstEdges[line - original.Lines.Length];

    public SteadySolution Expand(NewtonSolution solution) => new Expanded(this, solution);

    /// <summary>Carries changes over to the condensed circuit. False where a tank has made the pipe at a chain's end one-way.</summary>
    public bool Refresh()
    {
        for (int edge = 0; edge < edgeLines.Length && Condensed.Revision != original.Revision; edge++)
        {
            if (edgeLines[edge] != Kept && original.Passage[edge] != Passage.Both)
            {
                return false;
            }
        }

        for (int node = 0; node < keptNodes.Length; node++)
        {
            int old = keptNodes[node];
            (Condensed.Elevation[node], Condensed.FixedHead[node]) = (original.Elevation[old], original.FixedHead[old]);
            (Condensed.Demand[node], Condensed.Outlet[node]) = (original.Demand[old], original.Outlet[old]);
            Condensed.DrivenDemand?[node] = original.DrivenDemand![old];
        }

        for (int edge = 0; edge < keptEdges.Length; edge++)
        {
            int old = keptEdges[edge];
            (Condensed.From[edge], Condensed.To[edge]) = (nodePlaces[original.From[old]], nodePlaces[original.To[old]]);
            (Condensed.Pipe[edge], Condensed.PumpOrValve[edge], Condensed.Passage[edge]) = (
                original.Pipe[old],
                original.PumpOrValve[old],
                original.Passage[old]
            );
        }

        original.LineIsOpen.CopyTo(Condensed.LineIsOpen, 0);
        original.LineIsPlugged.CopyTo(Condensed.LineIsPlugged, 0);
        original.OutletFactors.CopyTo(Condensed.OutletFactors, 0);
        Condensed.Revision = original.Revision;
        return true;
    }

    private static int[] Number(int[] lines, int[] places)
    {
        var kept = new List<int>();
        for (int index = 0; index < lines.Length; index++)
        {
            if (lines[index] == Kept)
            {
                places[index] = kept.Count;
                kept.Add(index);
            }
        }

        return [.. kept];
    }

    /// <summary>
    /// 1 or 2 for a junction with an outlet, no demand, and only that many plain pipes. Until the node is placed, its place holds the
    /// exclusive or of its edges, from which either gives the other.
    /// </summary>
    private byte[] Degrees(int namedEdges)
    {
        byte[] degrees = new byte[nodeLines.Length];
        (OutletLaw?[] outlets, double[] demand, int[] from, int[] to) = (
            original.Outlet,
            original.Demand,
            original.From,
            original.To
        );
        for (int node = 0; node < degrees.Length; node++)
        {
            degrees[node] =
                outlets[node] is null || demand[node] != 0 || original.DrivenDemand?[node] is not null
                    ? NotInChain
                    : (byte)0;
        }

        for (int edge = 0; edge < from.Length; edge++)
        {
            int weight =
                edge < namedEdges && original.Pipe[edge] is not null && original.Passage[edge] == Passage.Both
                    ? 1
                    : NotInChain;
            (degrees[from[edge]], degrees[to[edge]]) = (
                (byte)Math.Min(degrees[from[edge]] + weight, NotInChain),
                (byte)Math.Min(degrees[to[edge]] + weight, NotInChain)
            );
            nodePlaces[from[edge]] ^= edge;
            nodePlaces[to[edge]] ^= edge;
        }

        foreach (Line line in original.Lines)
        {
            degrees[line.From] = degrees[line.To < 0 ? line.From : line.To] = NotInChain;
        }

        return degrees;
    }

    /// <summary>Walks from a node that is kept, to the next such node or a dead end.</summary>
    private void Follow(int edge, int inlet, byte[] degrees, List<double> levels, List<LineRun> runs)
    {
        (int[] from, int[] to, int first, int runStart) = (original.From, original.To, edge, 0);
        (Reach? runReach, OutletLaw? runOutlet, Reach? tail, int end) = (null, null, null, -1);
        levels.Clear();
        runs.Clear();
        for (int before = inlet; end < 0; )
        {
            int node = from[edge] + to[edge] - before,
                next = nodePlaces[node] ^ edge;

            // A line cannot end where it starts, and its length is limited, so such a chain keeps a node in the graph.
            if (
                degrees[node] == 2
                && (from[next] + to[next] - node == inlet || levels.Count == Limits.OutletsOnLateral)
            )
            {
                degrees[node] = NotInChain;
            }

            if (degrees[node] >= NotInChain && levels.Count == 0)
            {
                return;
            }

            (edgeLines[edge], edgePlaces[edge]) = (lines.Count, from[edge] == before ? levels.Count : ~levels.Count);
            Reach reach = original.Pipe[edge]!;
            if (degrees[node] >= NotInChain)
            {
                (tail, end) = (reach, node);
                break;
            }

            if (original.Outlet[node] != runOutlet || (reach != runReach && reach.Law != runReach!.Law))
            {
                EndRun();
                (runReach, runOutlet, runStart) = (reach, original.Outlet[node], levels.Count);
            }

            (nodeLines[node], nodePlaces[node]) = (lines.Count, levels.Count);
            levels.Add(original.Elevation[node]);
            if (degrees[node] == 1)
            {
                break;
            }

            (before, edge) = (node, next);
        }

        EndRun();
        firstEdges.Add(first);
        lines.Add(new Line(inlet, end, new LineShape([.. runs], tail, 0, new([.. levels])), 0, end < 0 ? 0 : 0.5));

        void EndRun()
        {
            if (runReach is not null)
            {
                runs.Add(new LineRun(runStart, levels.Count, runReach, runOutlet!, 0));
            }
        }
    }

    private sealed class Expanded(Chains chains, NewtonSolution solution) : SteadySolution
    {
        public override double Head(int node) =>
            chains.HoldsNode(node)
                ? solution.LineHead(chains.nodeLines[node], chains.nodePlaces[node])
                : solution.Head(chains.nodePlaces[node]);

        public override double OutletFlow(int node) =>
            chains.HoldsNode(node)
                ? solution.LineFlow(chains.nodeLines[node], chains.nodePlaces[node])
                    - solution.LineFlow(chains.nodeLines[node], chains.nodePlaces[node] + 1)
                : solution.OutletFlow(chains.nodePlaces[node]);

        public override double DrivenDemand(int node) =>
            chains.HoldsNode(node) ? 0 : solution.DrivenDemand(chains.nodePlaces[node]);

        public override double Flow(int edge) =>
            chains.edgePlaces[edge] is var place && !chains.HoldsEdge(edge) ? solution.Flow(place)
            : place >= 0 ? solution.LineFlow(chains.edgeLines[edge], place)
            : 0 - solution.LineFlow(chains.edgeLines[edge], ~place);

        public override LinkStatus Status(int edge) =>
            chains.HoldsEdge(edge) ? LinkStatus.Open : solution.Status(chains.edgePlaces[edge]);

        public override bool ReadLine(int line, Span<double> heads, Span<double> flows) =>
            solution.ReadLine(line, heads, flows);
    }
}
