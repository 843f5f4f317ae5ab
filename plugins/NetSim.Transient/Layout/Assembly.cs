namespace NetSim.Transient;

/// <summary>Joins the pipes' ends to their joints, and finds the clusters that lumped parts make.</summary>
internal static class Assembly
{
    /// <summary>A clustered joint's cavity and openings become parts too, and are added to the list.</summary>
    public static (Joints Joints, Cluster[] Clusters) Of(
        List<Joint> laid,
        List<LaidPipe> pipes,
        List<Part> parts,
        WaveGrid grid,
        double step,
        IEnumerable<int> bursts
    )
    {
        (Joint[] all, List<PipeEnd> ends, var groups) = (
            [.. laid],
            [],
            new QuikGraph.Collections.ForestDisjointSet<int>()
        );
        ILookup<int, PipeEnd> endsAt = pipes
            .Where(pipe => pipe.Grid is not null)
            .SelectMany(pipe =>
                new[]
                {
                    (Joint: pipe.From, End: EndOf(pipe.Grid!, isFrom: true)),
                    (Joint: pipe.To, End: EndOf(pipe.Grid!, isFrom: false)),
                }
            )
            .ToLookup(end => end.Joint, end => end.End);
        HashSet<int> clustered =

            [
                .. parts
                    .SelectMany(part => new[] { part.From, part.To })
                    .Where(joint => joint >= 0 && !all[joint].IsFixed),
            ],
            bursting = [.. bursts];
        for (int index = 0; index < all.Length; index++)
        {
            ref Joint joint = ref all[index];
            (joint.FirstEnd, joint.EndCount, joint.IsClustered, joint.Admittance) = (
                ends.Count,
                endsAt[index].Count(),
                clustered.Contains(index),
                joint.Storage + endsAt[index].Sum(end => end.Admittance)
            );
            ends.AddRange(endsAt[index]);
            groups.MakeSet(index);
            parts.AddRange(joint.IsClustered && double.IsFinite(joint.Vapour) ? [new Cavity(index, joint.Vapour)] : []);
            parts.AddRange(
                joint.IsClustered && (joint.Orifice > 0 || bursting.Contains(index))
                    ? [new Opening(index) { Flow = joint.Orifice * Math.Sqrt(Math.Max(joint.Head - joint.Level, 0)) }]
                    : []
            );
        }

        foreach (Part part in parts.Where(part => clustered.Contains(part.From) && clustered.Contains(part.To)))
        {
            groups.Union(part.From, part.To);
        }

        (var joints, ILookup<int, int> members) = (
            new Joints(all, [.. ends], grid, step),
            clustered.Order().ToLookup(groups.FindSet)
        );
        return (
            joints,
            [
                .. parts
                    .GroupBy(part => groups.FindSet(clustered.Contains(part.To) ? part.To : part.From))
                    .Select(own => new Cluster(joints, [.. members[own.Key]], own)),
            ]
        );
    }

    private static PipeEnd EndOf(GridPipe pipe, bool isFrom) =>
        new(isFrom ? pipe.First : pipe.Last, isFrom, 1 / pipe.Impedance, pipe.Square, pipe.Linear);
}
