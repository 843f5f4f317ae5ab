using NetSim.Hydraulics;

namespace NetSim.Sizing;

/// <summary>
/// The cheapest sizes for a pattern of flows, by dynamic programming on its tree. Each node gets a front: the least cost of
/// everything beyond it for each head that it may have. A chord is a twig that must deliver the head that its far end needs.
/// It knows only least heads, velocities and ratings at the present pressures, so its answers are proposals for the judge.
/// </summary>
internal sealed class TreeSizer(SearchSpace space, Judge judge)
{
    private const int PumpChoices = 20;

    private readonly Circuit circuit = space.Job.Circuit;
    private Point[] bins = [];

    /// <summary>Changes the design, and returns its rough cost. That is infinite where the pattern cannot be sized.</summary>
    /// <param name="tree">The flows.</param>
    /// <param name="design">The present sizes, and then the new.</param>
    /// <param name="resolution">The most points in a front.</param>
    public double Size(FlowTree tree, int[] design, int resolution)
    {
        List<Branch> branches = Branches(tree, design, out double[] needs);
        double[] ceiling = [.. needs.Select((_, node) => node < space.Needs.Length ? circuit.FixedHead[node] : 0)];
        branches.ForEach(branch =>
            ceiling[branch.Far] =
                branch.Choices.Length == 0
                    ? double.MinValue
                    : Math.Min(ceiling[branch.Near] - branch.Choices.Min(choice => choice.Loss), branch.Cap)
        );
        Point[][] fronts = [.. needs.Select((need, node) => need > ceiling[node] ? [] : new[] { new Point(need, 0) })];
        double width =
            Math.Max(branches.Select(branch => ceiling[branch.Far] - needs[branch.Far]).DefaultIfEmpty().Max(), 1e-3)
            / resolution;
        bins = bins.Length < resolution + 2 ? new Point[resolution + 2] : bins;
        foreach (
            Branch branch in Enumerable.Reverse(branches).Where(branch => double.IsNaN(circuit.FixedHead[branch.Near]))
        )
        {
            fronts[branch.Near] = Sum(
                fronts[branch.Near],
                Through(fronts[branch.Far], branch.Choices, needs[branch.Near], ceiling[branch.Near], width)
            );
        }

        foreach (Branch branch in branches)
        {
            (Choice best, double least) = (default, double.PositiveInfinity);
            foreach (Choice choice in branch.Choices)
            {
                double cost =
                    choice.Cost
                    + CostAt(fronts[branch.Far], Math.Min(ceiling[branch.Near] - choice.Loss, branch.Cap) + 1e-9);
                (best, least) = cost < least ? (choice, cost) : (best, least);
            }

            if (double.IsPositiveInfinity(least))
            {
                return least;
            }

            ceiling[branch.Far] = Math.Min(ceiling[branch.Near] - best.Loss, branch.Cap);
            _ = branch.Item >= 0 ? design[branch.Item] = best.Index : 0;
        }

        return space.Cost(design);
    }

    private static double CostAt(Point[] front, double head)
    {
        int low = -1,
            high = front.Length;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = front[middle].Head <= head ? (middle, high) : (low, middle);
        }

        return low < 0 ? double.PositiveInfinity : front[low].Cost;
    }

    /// <summary>The front of two branches from one node.</summary>
    private static Point[] Sum(Point[] a, Point[] b)
    {
        if (a.Length == 0 || b.Length == 0 || (a is [{ Cost: 0 } only] && only.Head <= b[0].Head))
        {
            return a.Length == 0 ? a : b;
        }

        var sum = new List<Point>(a.Length + b.Length);
        for ((int i, int j, double head) = (0, 0, Math.Max(a[0].Head, b[0].Head)); head < double.MaxValue; )
        {
            for (; i + 1 < a.Length && a[i + 1].Head <= head; i++) { }

            for (; j + 1 < b.Length && b[j + 1].Head <= head; j++) { }

            sum.Add(new Point(head, a[i].Cost + b[j].Cost));
            head = Math.Min(
                i + 1 < a.Length ? a[i + 1].Head : double.MaxValue,
                j + 1 < b.Length ? b[j + 1].Head : double.MaxValue
            );
        }

        return [.. sum];
    }

    /// <summary>A front as seen from the other end of a link, with the cheapest point in each bin of head.</summary>
    private Point[] Through(Point[] front, Choice[] choices, double floor, double ceiling, double width)
    {
        if (!(ceiling >= floor))
        {
            return [];
        }

        Span<Point> used = bins.AsSpan(0, (int)Math.Min(((ceiling - floor) / width) + 2, bins.Length));
        (double perWidth, int count) = (1 / width, 0);
        used.Fill(new Point(0, double.MaxValue));
        foreach ((_, double loss, double price) in choices)
        {
            foreach (Point point in front)
            {
                double head = point.Head + loss,
                    cost = point.Cost + price;
                if (head > ceiling)
                {
                    break;
                }

                ref Point bin = ref used[
                    head <= floor ? 0 : Math.Min(1 + (int)((head - floor) * perWidth), used.Length - 1)
                ];
                bin = cost < bin.Cost ? new Point(head < floor ? floor : head, cost) : bin;
            }
        }

        double cheapest = double.MaxValue;
        foreach (Point point in used)
        {
            if (point.Cost < cheapest)
            {
                (used[count++], cheapest) = (point, point.Cost);
            }
        }

        return used[..count].ToArray();
    }

    private List<Branch> Branches(FlowTree tree, int[] design, out double[] needs)
    {
        List<Branch> branches =
        [
            .. tree
                .Nodes.Where(node => tree.Via[node] >= 0)
                .Select(node => Along(tree, design, tree.Via[node], node, node)),
        ];
        double[] required = [.. space.Needs];
        foreach (Branch branch in Enumerable.Reverse(branches))
        {
            required[branch.Near] = Math.Max(
                required[branch.Near],
                required[branch.Far]
                    + tree.LossTo(tree.Via[branch.Far], branch.Far, branch.Item < 0 ? 0 : design[branch.Item])
            );
        }

        List<double> all = [.. space.Needs];
        foreach (int chord in tree.Chords.Where(space.IsSized))
        {
            (int end, bool isStill) = (
                tree.Flows[chord] >= 0 ? circuit.To[chord] : circuit.From[chord],
                Math.Abs(tree.Flows[chord]) < 1e-9
            );
            branches.Add(Along(tree, design, chord, end, all.Count));
            all.Add(
                isStill ? double.MaxNumber(space.Needs[branches[^1].Near], circuit.FixedHead[branches[^1].Near]) - 1e-3
                : double.IsNaN(circuit.FixedHead[end])
                    ? Math.Min(required[end], Math.Max(judge.Heads[end], space.Needs[end]))
                : circuit.FixedHead[end]
            );
        }

        needs = [.. all];
        return branches;
    }

    private Branch Along(FlowTree tree, int[] design, int link, int end, int far)
    {
        (int item, double flow) = (space.ItemOf[link], tree.Towards(link, end));
        var choices = new List<Choice>();
        if (item >= 0 && item < space.Pipes.Length && flow > -1e-9)
        {
            SizedPipe pipe = space.Pipes[item];
            double pressure = Math.Max(
                judge.Heads[end] - circuit.Elevation[end],
                judge.Heads[circuit.OtherEnd(link, end)] - circuit.Elevation[circuit.OtherEnd(link, end)]
            );
            for (int size = space.Sizes - 1; size >= 0; size--)
            {
                if (
                    size == space.Sizes - 1
                    || (
                        flow <= pipe.Laws[size].Area * space.Job.Limits.Velocity
                        && !(pressure > pipe.Types[size].Rating)
                    )
                )
                {
                    choices.Add(new Choice(size, tree.LossTo(link, end, size), space.Costs[item][size]));
                }
            }
        }
        else
        {
            choices.AddRange(
                (
                    item < space.Pipes.Length
                        ? [item < 0 ? 0 : design[item]]
                        : Enumerable
                            .Range(-PumpChoices, 2 * PumpChoices)
                            .Select(step => space.Clamp(item, design[item] + (step * Math.Abs(step))))
                ).Select(choice => new Choice(
                    choice,
                    tree.LossTo(link, end, choice),
                    item < 0 ? 0 : space.Cost(item, choice)
                ))
            );
        }

        bool isAllowed =
            Math.Abs(tree.Flows[link]) < 1e-9
            || (circuit.Passage[link] & (tree.Flows[link] > 0 ? Passage.Forward : Passage.Backward)) != 0;
        return new Branch(
            circuit.OtherEnd(link, end),
            far,
            item,
            isAllowed ? [.. choices] : [],
            circuit.PumpOrValve[link] is { Regulation: Regulation.DownstreamHead } valve && circuit.To[link] == end
                ? valve.Setting
                : double.MaxValue
        );
    }

    private readonly record struct Point(double Head, double Cost);

    private readonly record struct Choice(int Index, double Loss, double Cost);

    /// <summary>A link from the node that feeds it. The cap is the setting of a PRV.</summary>
    private sealed record Branch(int Near, int Far, int Item, Choice[] Choices, double Cap);
}
