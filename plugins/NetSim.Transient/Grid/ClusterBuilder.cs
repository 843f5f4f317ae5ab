namespace NetSim.Transient;

/// <summary>
/// A lumped part as its cluster stores it. A member is one of the cluster's joints, and a coupling is the conductance
/// between two members. Both are given by their indexes within the cluster.
/// </summary>
internal readonly record struct ClusterPart(LumpedPart Part, int FromMember, int ToMember, int Coupling)
{
    /// <summary>
    /// As a member, it marks an end of the part that is at a source or outside the network. Such a part does not join
    /// two members, so its coupling is <c>None</c> too.
    /// </summary>
    public const int None = -1;
}

/// <summary>A member that is joined to a given member, with the index of the coupling between the two.</summary>
internal readonly record struct Neighbour(int Member, int Coupling);

/// <summary>The removal of one member from a cluster's linear system.</summary>
/// <param name="Member">The member that is removed.</param>
/// <param name="Neighbours">Its neighbours that have not been removed before it.</param>
/// <param name="CouplingsAmongNeighbours">
/// The coupling of each pair of those neighbours, in the order (0, 1), (0, 2), … (1, 2), …
/// </param>
internal readonly record struct Elimination(int Member, Neighbour[] Neighbours, int[] CouplingsAmongNeighbours);

/// <summary>
/// Builds one <see cref="Cluster"/>: numbers its couplings, and plans the order in which its members are removed.
/// Removing a member couples all its neighbours to each other, so the member with the fewest neighbours always goes
/// next.
/// </summary>
internal sealed class ClusterBuilder(JointSolver jointSolver, int[] jointOfMember)
{
    /// <summary>For each member, the coupling to each of its remaining neighbours.</summary>
    private readonly Dictionary<int, int>[] couplingsOf = NoCouplings(jointOfMember);
    private int couplingCount;

    public Cluster Build(IEnumerable<LumpedPart> parts)
    {
        ClusterPart[] placed = PlaceParts(parts);
        Elimination[] eliminations = PlanEliminations();
        return new Cluster(jointSolver, jointOfMember, placed, eliminations, couplingCount);
    }

    private static Dictionary<int, int>[] NoCouplings(int[] members) =>
        Array.ConvertAll(members, _ => new Dictionary<int, int>());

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
            int coupling = joinsMembers ? FindOrAddCoupling(from, to) : ClusterPart.None;
            placed.Add(new ClusterPart(part, from, to, coupling));
        }

        return placed.ToArray();
    }

    private Elimination[] PlanEliminations()
    {
        var byNeighbourCount = new PriorityQueue<int, int>(
            couplingsOf.Select((couplings, member) => (member, couplings.Count))
        );
        bool[] isRemoved = new bool[jointOfMember.Length];
        List<Elimination> eliminations = [];
        while (byNeighbourCount.TryDequeue(out int member, out int neighbourCount))
        {
            // A member is queued again whenever its neighbours change, which leaves its older entries out of date.
            if (isRemoved[member] || neighbourCount != couplingsOf[member].Count)
            {
                continue;
            }

            Neighbour[] neighbours = couplingsOf[member]
                .Select(coupling => new Neighbour(coupling.Key, coupling.Value))
                .ToArray();
            eliminations.Add(new Elimination(member, neighbours, CoupleEveryPair(neighbours)));
            isRemoved[member] = true;
            foreach (Neighbour neighbour in neighbours)
            {
                couplingsOf[neighbour.Member].Remove(member);
                byNeighbourCount.Enqueue(neighbour.Member, couplingsOf[neighbour.Member].Count);
            }
        }

        return eliminations.ToArray();
    }

    private int[] CoupleEveryPair(Neighbour[] neighbours)
    {
        List<int> couplings = [];
        for (int first = 0; first < neighbours.Length; first++)
        {
            for (int second = first + 1; second < neighbours.Length; second++)
            {
                couplings.Add(FindOrAddCoupling(neighbours[first].Member, neighbours[second].Member));
            }
        }

        return couplings.ToArray();
    }

    private int FindOrAddCoupling(int first, int second)
    {
        if (!couplingsOf[first].TryGetValue(second, out int coupling))
        {
            coupling = couplingCount++;
            couplingsOf[first][second] = coupling;
            couplingsOf[second][first] = coupling;
        }

        return coupling;
    }
}
