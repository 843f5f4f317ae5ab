namespace NetSim.Sizing;

/// <summary>
/// One independent run of the search. Cheap designs are nearly trees, so it first looks for a good tree, costing each without a solve.
/// Then it moves flow round the loops, sizes for the new flows, and mends the result on the real network. Last, it anneals single sizes.
/// </summary>
internal sealed class Expedition
{
    /// <summary>Points in a front, to compare trees and to size one.</summary>
    private const int Coarse = 150;
    private const int Fine = 1200;

    /// <summary>Moves for each loop.</summary>
    private const int TreeSteps = 100;
    private const int FlowSteps = 30;

    /// <summary>The shares of the cost by which a move may at first go uphill.</summary>
    private const double TreeHeat = 0.004;
    private const double FlowHeat = 0.0005;

    /// <summary>A proposal that is this share too dear is still mended, which often saves that much.</summary>
    private const double Hope = 0.001;

    /// <summary>Flows shift round loops, so a change in a loss moves the heads by less than itself.</summary>
    private const double Overshoot = 1.5;

    private readonly SearchSpace space;
    private readonly Deadline deadline;
    private readonly Random random;
    private readonly TreeSizer sizer;

    public Expedition(SearchSpace space, int seed, Deadline deadline)
    {
        (this.space, this.deadline, random, Judge) = (space, deadline, new Random(seed), new Judge(space));
        sizer = new TreeSizer(space, Judge);
    }

    public Judge Judge { get; }

    /// <param name="known">A good design to go on from, or null to start anew.</param>
    public void Run(int[]? known)
    {
        int[] design = [.. known ?? space.Start];
        Judge.Try(design);
        design = known is null ? ShiftFlows(BestTree(design), fromTree: true) : ShiftFlows(design, fromTree: false);
        new Annealing(space, Judge, random, deadline).Run(Judge.Best ?? design);
    }

    private int[] BestTree(int[] design)
    {
        // Each run starts from the flows of other sizes, and so from another tree.
        double[] start = [.. Judge.Flows];
        start =
            Judge
                .Try([
                    .. design.Select(
                        (choice, item) =>
                            item < space.Pipes.Length
                                ? space.Clamp(item, space.Sizes - 1 - random.Next((space.Sizes + 1) / 2))
                                : choice
                    ),
                ])
                .Breach < 1e6
                ? [.. Judge.Flows]
                : start;
        Judge.Try(design);
        var tree = new FlowTree(space, start);
        int[] chords = [.. tree.Chords.Where(space.IsSized)];
        Array.ForEach(chords, chord => tree.Push(start, chord, space.Job.Circuit.To[chord], -start[chord]));
        (tree, int[] best, double cost, double least, int steps) = (
            new FlowTree(space, start),
            design,
            double.PositiveInfinity,
            double.PositiveInfinity,
            1 + (TreeSteps * chords.Length)
        );
        for (int step = 0; step < steps && !deadline.HasPassed; step++)
        {
            (FlowTree next, int[] sized) = (step == 0 ? tree : Moved(tree, 1), [.. design]);
            double nextCost = sizer.Size(next, sized, Coarse);
            if (
                !(
                    nextCost
                    > cost
                        * (1 - (TreeHeat * Math.Pow(1 - ((double)step / steps), 2) * Math.Log(1 - random.NextDouble())))
                )
            )
            {
                (tree, cost) = (next, nextCost);
                (best, least) = cost < least ? (sized, cost) : (best, least);
            }
        }

        return best;
    }

    private int[] ShiftFlows(int[] design, bool fromTree)
    {
        double cost = Mend(design);
        var tree = new FlowTree(space, Judge.Flows);
        for (
            int step = 0, steps = 4 + (FlowSteps * tree.Chords.Count(space.IsSized));
            step < steps && !deadline.HasPassed;
            step++
        )
        {
            (int[] next, double allowed) = (
                [.. design],
                cost * (1 - (FlowHeat * (1 - ((double)step / steps)) * Math.Log(1 - random.NextDouble())))
            );
            if (
                sizer.Size(fromTree && step < 3 ? tree : Moved(tree, 1.2 * random.NextDouble()), next, Fine)
                    is var rough
                && double.IsFinite(rough)
                && !(rough > space.Cost(design) + allowed - cost + (Hope * cost))
                && !next.AsSpan().SequenceEqual(design)
                && Mend(next) is var nextCost
                && !(nextCost > allowed)
            )
            {
                (design, cost, tree) = (next, nextCost, new FlowTree(space, Judge.Flows));
            }
        }

        return design;
    }

    /// <summary>Hands a chord a share of the flow of a link near it. The whole of it makes that link the chord.</summary>
    private FlowTree Moved(FlowTree tree, double share)
    {
        int[] chords = [.. tree.Chords.Where(space.IsSized)];
        if (chords.Length == 0)
        {
            return tree;
        }

        int chord = chords[random.Next(chords.Length)],
            end = random.Next(2) == 0 ? space.Job.Circuit.From[chord] : space.Job.Circuit.To[chord];
        (int[] way, double[] flows) = (
            [.. tree.UpFrom(end).Except(tree.UpFrom(space.Job.Circuit.OtherEnd(chord, end)))],
            [.. tree.Flows]
        );
        if (way.Length > 0)
        {
            int node = way[(int)Math.Min(Math.Pow(way.Length + 1, random.NextDouble()) - 1, way.Length - 1)];
            tree.Push(flows, chord, end, share * tree.Towards(tree.Via[node], node));
        }

        return new FlowTree(space, flows);
    }

    /// <summary>Widens what is needed and narrows what is not. Returns the cost, which is infinite if it stays infeasible. The judge ends on it.</summary>
    private double Mend(int[] design)
    {
        Verdict verdict = Judge.Try(design);
        for (
            int step = 0;
            !verdict.IsFeasible && step < 10 + (design.Length / 4) && !deadline.HasPassed && Widen(design);
            step++
        )
        {
            verdict = Judge.Try(design);
        }

        HashSet<int> tried = [];
        for (
            Queue<(int, int)> moves = verdict.IsFeasible ? Narrowings(design, tried) : [];
            !deadline.HasPassed && moves.TryDequeue(out (int Item, int Choice) move);

        )
        {
            (int before, design[move.Item]) = (design[move.Item], move.Choice);
            if (Judge.Try(design) is { IsFeasible: true } next && next.Cost < verdict.Cost)
            {
                (verdict, moves) = (next, Narrowings(design, tried));
            }
            else
            {
                design[move.Item] = before;
                tried.Add(move.Item);
            }
        }

        return Judge.Try(design).IsFeasible ? verdict.Cost : double.PositiveInfinity;
    }

    /// <summary>Makes the change that gains most for its price on the way to the worst node, or mends a pipe that is overloaded.</summary>
    private bool Widen(int[] design)
    {
        (var tree, int worst, double best, int item, int choice) = (
            new FlowTree(space, Judge.Flows),
            Array.IndexOf(Judge.Slack, Judge.Slack.Min()),
            0,
            -1,
            0
        );
        foreach (
            int node in Judge.Slack[worst] < 0
                ? tree.UpFrom(worst).Where(node => space.ItemOf[tree.Via[node]] >= 0)
                : []
        )
        {
            (int link, int at) = (tree.Via[node], space.ItemOf[tree.Via[node]]);
            foreach (
                int other in space.IsSized(link)
                    ? Enumerable
                        .Range(design[at] + 1, Math.Min(3, space.Sizes - 1 - design[at]))
                        .Where(size => Judge.PipeBreach(at, size) <= 0)
                    : [design[at] + (int)Math.Ceiling(-Judge.Slack[worst] / SearchSpace.HeadStep)]
            )
            {
                double gain =
                    Math.Min(
                        tree.LossTo(link, node, design[at]) - tree.LossTo(link, node, other),
                        -Overshoot * Judge.Slack[worst]
                    ) / Math.Max(space.Cost(at, other) - space.Cost(at, design[at]), 1e-9);
                (best, item, choice) = gain > best ? (gain, at, other) : (best, item, choice);
            }
        }

        for (int at = 0; at < space.Pipes.Length && item < 0; at++)
        {
            int[] holding =
                Judge.PipeBreach(at, design[at]) > 0
                    ? [.. Enumerable.Range(0, space.Sizes).Where(size => Judge.PipeBreach(at, size) <= 0)]
                    : [];
            (item, choice) =
                holding.Length > 0 ? (at, holding.MinBy(size => Math.Abs(size - design[at] - 0.1))) : (item, choice);
        }

        return item >= 0 && (design[item] = choice) >= 0;
    }

    /// <summary>The cheaper choices that the head to spare might allow, the greatest saving first. Round a loop, other ways take over some of the flow.</summary>
    private Queue<(int, int)> Narrowings(int[] design, HashSet<int> tried)
    {
        var tree = new FlowTree(space, Judge.Flows);
        (double[] slack, Hydraulics.Circuit circuit, List<(int Item, int Choice)> moves) = (
            tree.LeastBeyond(Judge.Slack),
            space.Job.Circuit,
            []
        );
        for (int link = 0; link < space.ItemOf.Length; link++)
        {
            (int item, int end) = (space.ItemOf[link], tree.Flows[link] >= 0 ? circuit.To[link] : circuit.From[link]);
            int choice =
                item < 0 || tried.Contains(item) ? -1
                : space.IsSized(link) ? design[item] - 1
                : design[item] - Math.Max((int)Math.Min(0.7 * slack[end] / SearchSpace.HeadStep, design[item] / 2), 1);
            for (
                ;
                space.IsSized(link)
                    && choice >= 0
                    && (
                        space.Costs[item][choice] >= space.Costs[item][design[item]]
                        || Judge.PipeBreach(item, choice) > 0
                    );
                choice--
            ) { }

            if (
                choice >= 0
                && choice == space.Clamp(item, choice)
                && (
                    tree.Via[end] != link
                    || tree.LossTo(link, end, choice) - tree.LossTo(link, end, design[item]) <= Overshoot * slack[end]
                )
            )
            {
                moves.Add((item, choice));
            }
        }

        return new(
            moves.OrderBy(move => space.Cost(move.Item, move.Choice) - space.Cost(move.Item, design[move.Item]))
        );
    }
}
