namespace NetSim.Transient;

/// <summary>A lumped part in its cluster, with the members at its ends and the tie between those members.</summary>
internal readonly record struct ClusterPart(LumpedPart Part, int FromMember, int ToMember, int Tie)
{
    /// <summary>Stands for an end at a source or outside the network, and for the tie that such a part lacks.</summary>
    public const int None = -1;
}

/// <summary>A member of a cluster as another member sees it, with the tie that joins the two.</summary>
internal readonly record struct Neighbour(int Member, int Tie);

/// <summary>The removal of one member from a cluster's linear system.</summary>
/// <param name="Member">The member that is removed.</param>
/// <param name="Neighbours">Its neighbours that have not been removed before it.</param>
/// <param name="TiesAmongNeighbours">The tie of each pair of them, in the order (0, 1), (0, 2), … (1, 2), …</param>
internal readonly record struct Elimination(int Member, Neighbour[] Neighbours, int[] TiesAmongNeighbours);

/// <summary>
/// Builds one <see cref="Cluster"/>: numbers its ties, and plans the order in which its members are removed. Removing
/// a member ties all its neighbours to each other, so the member with the fewest neighbours always goes next.
/// </summary>
internal sealed class ClusterBuilder(JointSolver jointSolver, int[] jointOfMember)
{
    /// <summary>For each member, the tie to each of its remaining neighbours.</summary>
    private readonly Dictionary<int, int>[] tiesOf = Array.ConvertAll(jointOfMember, _ => new Dictionary<int, int>());
    private int tieCount;

    public Cluster Build(IEnumerable<LumpedPart> parts)
    {
        ClusterPart[] placed = PlaceParts(parts);
        Elimination[] eliminations = PlanEliminations();
        return new Cluster(jointSolver, jointOfMember, placed, eliminations, tieCount);
    }

    private ClusterPart[] PlaceParts(IEnumerable<LumpedPart> parts)
    {
        Dictionary<int, int> memberOfJoint = [];
        for (int member = 0; member < jointOfMember.Length; member++)
        {
            memberOfJoint[jointOfMember[member]] = member;
        }

        List<ClusterPart> placed = [];
        foreach (LumpedPart part in parts)
        {
            int from = memberOfJoint.GetValueOrDefault(part.From, ClusterPart.None);
            int to = memberOfJoint.GetValueOrDefault(part.To, ClusterPart.None);
            bool joinsMembers = from != ClusterPart.None && to != ClusterPart.None;
            int tie = joinsMembers ? FindOrAddTie(from, to) : ClusterPart.None;
            placed.Add(new ClusterPart(part, from, to, tie));
        }

        return placed.ToArray();
    }

    private Elimination[] PlanEliminations()
    {
        var byNeighbourCount = new PriorityQueue<int, int>(tiesOf.Select((ties, member) => (member, ties.Count)));
        bool[] isRemoved = new bool[jointOfMember.Length];
        List<Elimination> eliminations = [];
        while (byNeighbourCount.TryDequeue(out int member, out int neighbourCount))
        {
            // A member is queued again whenever its neighbours change, which leaves its older entries out of date.
            if (isRemoved[member] || neighbourCount != tiesOf[member].Count)
            {
                continue;
            }

            Neighbour[] neighbours = tiesOf[member].Select(tie => new Neighbour(tie.Key, tie.Value)).ToArray();
            eliminations.Add(new Elimination(member, neighbours, TieEveryPair(neighbours)));
            isRemoved[member] = true;
            foreach (Neighbour neighbour in neighbours)
            {
                tiesOf[neighbour.Member].Remove(member);
                byNeighbourCount.Enqueue(neighbour.Member, tiesOf[neighbour.Member].Count);
            }
        }

        return eliminations.ToArray();
    }

    private int[] TieEveryPair(Neighbour[] neighbours)
    {
        List<int> ties = [];
        for (int first = 0; first < neighbours.Length; first++)
        {
            for (int second = first + 1; second < neighbours.Length; second++)
            {
                ties.Add(FindOrAddTie(neighbours[first].Member, neighbours[second].Member));
            }
        }

        return ties.ToArray();
    }

    private int FindOrAddTie(int first, int second)
    {
        if (!tiesOf[first].TryGetValue(second, out int tie))
        {
            tie = tieCount++;
            tiesOf[first][second] = tie;
            tiesOf[second][first] = tie;
        }

        return tie;
    }
}
