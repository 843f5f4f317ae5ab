using NetSim.Hydraulics;

namespace NetSim.Sizing;

/// <summary>A design as whole numbers: a size for each named pipe, and then a step of head for each station.</summary>
internal sealed class SearchSpace
{
    public const double HeadStep = 0.1;

    private readonly Design basis;

    public SearchSpace(SolvedDesign start)
    {
        (basis, Job) = (start.Design, start.Design.Job);
        Pipes = Array.FindAll(Job.Pipes, pipe => pipe.Zone is null);
        Network = basis.ToNetwork(Pipes.SelectMany(pipe => pipe.Types));
        Start =
        [
            .. Pipes.Select((pipe, index) => Array.IndexOf(pipe.Types, basis.Pieces[index][0].Type)),
            .. basis.Heads.Select(head => (int)Math.Ceiling(head / HeadStep)),
        ];
        ItemOf = [.. Enumerable.Repeat(-1, Job.Network.Links.Count)];
        foreach (
            (int edge, int item) in Pipes
                .Select((pipe, item) => (pipe.Edge, item))
                .Concat(
                    Job.Stations.SelectMany((pumps, station) => pumps.Select(link => (link, Pipes.Length + station)))
                )
        )
        {
            ItemOf[edge] = item;
        }

        Costs =
        [
            .. Pipes.Select(pipe =>
                Enumerable.Range(0, pipe.Types.Length).Select(size => Job.Recovery * pipe.Price(size)).ToArray()
            ),
        ];
        PriceOfHead =
        [
            .. Job.Stations.Select(pumps =>
                pumps.Sum(link =>
                    start
                        .Shifts.Select(
                            (shift, index) => Job.PriceOfHead(index, (Pump)shift.Links[link], shift.Flows[link])
                        )
                        .Sum()
                )
            ),
        ];
        Needs =
        [
            .. Enumerable.Range(0, Job.Network.Nodes.Count).Select(node => Job.Limits.Least.Max(least => least[node])),
        ];
        ILookup<int, int> ends = Job.Circuit.EdgesAt(Enumerable.Range(0, ItemOf.Length));
        Ends = [.. Enumerable.Range(0, Needs.Length).Select(node => ends[node].ToArray())];
    }

    public SizingJob Job { get; }

    public SizedPipe[] Pipes { get; }

    /// <summary>With every type on sale, and its nodes and links numbered as the given one's.</summary>
    public Network Network { get; }

    public int[] Start { get; }

    /// <summary>For each link, its place in a design, or −1.</summary>
    public int[] ItemOf { get; }

    public double[][] Costs { get; }

    /// <summary>Roughly, for each station.</summary>
    public double[] PriceOfHead { get; }

    /// <summary>The most head that any shift needs at each node.</summary>
    public double[] Needs { get; }

    /// <summary>The links at each node.</summary>
    public int[][] Ends { get; }

    /// <summary>What judging one design takes, in links. Twenty outlets count as one.</summary>
    public double Work =>
        (ItemOf.Length + (Job.Circuit.Lines.Sum(line => (long)line.Shape.Count) / 20.0)) * Job.Shifts.Length;

    public int Sizes => Job.Catalog.Sizes.Length;

    public int Clamp(int item, int choice) =>
        item < Pipes.Length ? Math.Clamp(choice, 0, Sizes - 1) : Math.Max(choice, 1);

    public double Cost(int item, int choice) =>
        item < Pipes.Length ? Costs[item][choice] : PriceOfHead[item - Pipes.Length] * choice * HeadStep;

    public double Cost(int[] design) => design.Select((choice, item) => Cost(item, choice)).Sum();

    public bool IsSized(int link) => ItemOf[link] >= 0 && ItemOf[link] < Pipes.Length;

    public IEnumerable<Link> Links(int item, int choice) =>
        item < Pipes.Length
            ? [Design.OfType((Pipe)Job.Network.Links[Pipes[item].Edge], Pipes[item].Types[choice])]
            : Job.Stations[item - Pipes.Length].Select(link => basis.PumpAt(link, choice * HeadStep));

    /// <summary>The head that a link loses from its 'from' end. A chosen pump is taken to give its head at any flow.</summary>
    public double Loss(int link, int choice, double flow) =>
        ItemOf[link] is int item and >= 0
            ? item < Pipes.Length
                ? Pipes[item].Laws[choice].Loss(flow, out _)
                : -choice * HeadStep
            : Job.Circuit.Pipe[link]?.Law.Loss(flow, out _) ?? Job.Circuit.PumpOrValve[link]!.Law.Loss(flow, out _);

    public Design ToDesign(int[] choices) =>
        basis with
        {
            Pieces =
            [
                .. basis.Pieces.Select(
                    (pieces, index) =>
                        index < Pipes.Length
                            ? [new Piece(Pipes[index].Types[choices[index]], Pipes[index].Given.Length)]
                            : pieces
                ),
            ],
            Heads = [.. choices[Pipes.Length..].Select(steps => Math.Round(steps * HeadStep, 6))],
        };
}
