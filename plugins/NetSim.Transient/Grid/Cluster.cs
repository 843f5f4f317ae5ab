using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>
/// Joints that lumped parts tie together, solved as one in each step by Newton's method on heads and flows. The linear step removes one
/// joint after another, sharing its conductances among its neighbours, which never subtracts and so bears any mix of sizes.
/// </summary>
internal sealed class Cluster
{
    private const int MostIterations = 80;

    private readonly Joints joints;
    private readonly int[] members;
    private readonly (Part Part, int From, int To, int Slot)[] parts;

    /// <summary>For each member in the order of removal: its neighbours that remain, and the slots of the ties among those.</summary>
    private readonly (int Member, (int Other, int Slot)[] Ties, int[] Fills)[] order;
    private readonly double[] ties;
    private readonly double[] ground;
    private readonly double[] excess;

    public Cluster(Joints joints, int[] members, IEnumerable<Part> own)
    {
        (this.joints, this.members, ground, excess) = (
            joints,
            members,
            new double[members.Length],
            new double[members.Length]
        );
        Dictionary<int, int> local = members.Index().ToDictionary(member => member.Item, member => member.Index);
        (Dictionary<int, int>[] near, int slots) = ([.. members.Select(_ => new Dictionary<int, int>())], 0);
        parts =
        [
            .. own.Select(part =>
                    (Part: part, From: local.GetValueOrDefault(part.From, -1), To: local.GetValueOrDefault(part.To, -1))
                )
                .Select(ends =>
                    (ends.Part, ends.From, ends.To, ends.From < 0 || ends.To < 0 ? -1 : Tie(ends.From, ends.To))
                ),
        ];
        (var queue, bool[] gone, List<(int, (int, int)[], int[])> removed) = (
            new PriorityQueue<int, int>(near.Select((others, member) => (member, others.Count))),
            new bool[members.Length],
            []
        );
        while (queue.TryDequeue(out int member, out int degree))
        {
            if (!gone[member] && degree == near[member].Count)
            {
                (int Other, int Slot)[] others = [.. near[member].Select(tie => (tie.Key, tie.Value))];
                removed.Add(
                    (
                        member,
                        others,
                        [
                            .. others.SelectMany(
                                (first, index) =>
                                    others.Skip(index + 1).Select(second => Tie(first.Other, second.Other))
                            ),
                        ]
                    )
                );
                gone[member] = true;
                foreach ((int other, _) in others)
                {
                    near[other].Remove(member);
                    queue.Enqueue(other, near[other].Count);
                }
            }
        }

        (order, ties) = ([.. removed], new double[slots]);

        int Tie(int a, int b) => near[a].TryGetValue(b, out int slot) ? slot : near[a][b] = near[b][a] = slots++;
    }

    /// <summary>Returns a joint at which no balance was found, or −1.</summary>
    public int Solve(double time)
    {
        (Joint[] all, double miss) = (joints.All, double.MaxValue);
        for (int iteration = 0; iteration < MostIterations && miss > 1e-7; iteration++)
        {
            Linearise(all);
            Eliminate();

            // Parts that open and shut each other can send whole steps round in a circle, which shares that never repeat break.
            double share = iteration < 10 || iteration % 4 == 0 ? 1 : Damping.Fraction(iteration);
            for (int member = 0; member < members.Length; member++)
            {
                all[members[member]].Head += share * excess[member];
            }

            miss = share < 1 ? 1 : 0;
            foreach ((Part part, int from, int to, _) in parts)
            {
                miss = Math.Max(
                    miss,
                    part.Move((from < 0 ? 0 : excess[from]) - (to < 0 ? 0 : excess[to]), share, Across(all, part))
                );
            }

            miss = iteration > MostIterations / 2 && miss < 1e-3 ? 0 : miss;
        }

        foreach (int member in members)
        {
            joints.Send(ref all[member], time);
        }

        return miss <= 1e-7 ? -1
            : members.Length > 0 ? members[0]
            : parts[0].Part.From;
    }

    private static double Across(Joint[] all, Part part) => all[part.From].Head - (part.To < 0 ? 0 : all[part.To].Head);

    private void Linearise(Joint[] all)
    {
        Array.Clear(ties);
        for (int member = 0; member < members.Length; member++)
        {
            ref Joint joint = ref all[members[member]];
            (ground[member], excess[member]) = (
                joint.Admittance + 1e-13,
                joint.Supply - (joint.Admittance * joint.Head)
            );
        }

        foreach ((Part part, int from, int to, int slot) in parts)
        {
            part.Linearise(Across(all, part));
            if (from >= 0)
            {
                (excess[from], ground[from]) = (
                    excess[from] - part.Expected,
                    ground[from] + (slot < 0 ? part.PerHead : 0)
                );
            }

            if (to >= 0)
            {
                (excess[to], ground[to]) = (excess[to] + part.Expected, ground[to] + (slot < 0 ? part.PerHead : 0));
            }

            if (slot >= 0)
            {
                ties[slot] += part.PerHead;
            }
        }
    }

    /// <summary>Turns each member's excess of flow into the rise of its head.</summary>
    private void Eliminate()
    {
        foreach ((int member, (int Other, int Slot)[] others, int[] fills) in order)
        {
            (double total, int fill) = (ground[member], 0);
            foreach ((_, int slot) in others)
            {
                total += ties[slot];
            }

            for (int index = 0; index < others.Length; index++)
            {
                (int other, double share) = (others[index].Other, ties[others[index].Slot] / total);
                (ground[other], excess[other]) = (
                    ground[other] + (share * ground[member]),
                    excess[other] + (share * excess[member])
                );
                for (int second = index + 1; second < others.Length; second++)
                {
                    ties[fills[fill++]] += share * ties[others[second].Slot];
                }
            }

            ground[member] = total;
        }

        for (int index = order.Length - 1; index >= 0; index--)
        {
            (int member, (int Other, int Slot)[] others, _) = order[index];
            foreach ((int other, int slot) in others)
            {
                excess[member] += ties[slot] * excess[other];
            }

            excess[member] /= ground[member];
        }
    }
}
