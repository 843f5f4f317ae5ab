using QuikGraph.Collections;

namespace NetSim.Transient;

/// <summary>
/// The last stage of building a <c>SurgeModel</c>, after all joints have been added. It connects the ends of the pipes
/// to the joints, and groups the joints that lumped parts join into clusters. Call its three public methods in the
/// order in which they stand here.
/// </summary>
internal sealed class JointConnector(ModelDraft draft)
{
    /// <summary>
    /// What about a litre of water stores for each metre of head, m². A joint without pipes gets this storage. With
    /// none, any head would balance the joint once its valves had shut and its outlets had run dry.
    /// </summary>
    private const double StorageOfFitting = 5e-9;

    private readonly Joint[] joints = draft.Joints.ToArray();

    /// <summary>
    /// Marks the joints that have lumped parts as clustered. <c>JointSolver</c> handles a cavity and an orifice only at
    /// a joint that is in no cluster, so at a clustered joint each of them becomes a lumped part too.
    /// </summary>
    public void AddPartsOfClusteredJoints(Scenario scenario)
    {
        foreach (LumpedPart part in draft.Parts)
        {
            MarkClustered(part.From);
            MarkClustered(part.To);
        }

        for (int index = 0; index < joints.Length; index++)
        {
            ref Joint joint = ref joints[index];
            if (!joint.IsClustered)
            {
                continue;
            }

            if (double.IsFinite(joint.VapourHead))
            {
                draft.Parts.Add(new CavityPart(index, joint.VapourHead));
            }

            if (joint.OrificeCoefficient > 0 || scenario.Bursts.ContainsKey(index))
            {
                double pressure = Math.Max(joint.Head - joint.Elevation, 0);
                draft.Parts.Add(new OrificePart(index) { Flow = joint.OrificeCoefficient * Math.Sqrt(pressure) });
            }
        }
    }

    public JointSolver ConnectPipes(WaveGrid grid, double timeStep)
    {
        List<PipeEnd>[] endsAtJoint = Array.ConvertAll(joints, _ => new List<PipeEnd>());
        foreach (LaidPipe pipe in draft.Pipes)
        {
            if (pipe.Grid is not null)
            {
                Connect(pipe.Grid, pipe.From, pipe.To);
            }
        }

        foreach (LaidSpan span in draft.SpansOnGrid())
        {
            Connect(span.Grid!, span.From, span.To);
        }

        List<PipeEnd> allEnds = [];
        for (int index = 0; index < joints.Length; index++)
        {
            List<PipeEnd> ends = endsAtJoint[index];
            ref Joint joint = ref joints[index];
            joint.FirstPipeEnd = allEnds.Count;
            joint.PipeEndCount = ends.Count;
            joint.IsPipeless = joint.IsClustered && ends.Count == 0 && joint.Storage == 0;
            if (joint.IsPipeless)
            {
                joint.Storage = StorageOfFitting / timeStep;
            }

            joint.Admittance = joint.Storage + ends.Sum(end => end.Admittance);
            allEnds.AddRange(ends);
        }

        return new JointSolver(joints, allEnds.ToArray(), grid, timeStep);

        void Connect(GridPipe pipe, int from, int to)
        {
            endsAtJoint[from].Add(new PipeEnd(pipe, isFromEnd: true));
            endsAtJoint[to].Add(new PipeEnd(pipe, isFromEnd: false));
        }
    }

    public Cluster[] FindClusters(JointSolver jointSolver)
    {
        var groups = new ForestDisjointSet<int>();
        for (int joint = 0; joint < joints.Length; joint++)
        {
            groups.MakeSet(joint);
        }

        foreach (LumpedPart part in draft.Parts)
        {
            if (IsClustered(part.From) && IsClustered(part.To))
            {
                groups.Union(part.From, part.To);
            }
        }

        ILookup<int, int> jointsOfGroup = Enumerable
            .Range(0, joints.Length)
            .Where(IsClustered)
            .ToLookup(groups.FindSet);
        List<Cluster> clusters = [];
        foreach (IGrouping<int, LumpedPart> parts in draft.Parts.GroupBy(GroupOf))
        {
            int[] members = jointsOfGroup[parts.Key].ToArray();
            clusters.Add(new ClusterBuilder(jointSolver, members).Build(parts));
        }

        return clusters.ToArray();

        int GroupOf(LumpedPart part) => groups.FindSet(IsClustered(part.To) ? part.To : part.From);
    }

    /// <summary>
    /// Marks a joint as clustered, unless it is a source. A source's head is known, so the parts that meet there need
    /// not be solved together.
    /// </summary>
    private void MarkClustered(int joint)
    {
        if (joint != LumpedPart.Outside && !joints[joint].IsSource)
        {
            joints[joint].IsClustered = true;
        }
    }

    private bool IsClustered(int joint) => joint != LumpedPart.Outside && joints[joint].IsClustered;
}
