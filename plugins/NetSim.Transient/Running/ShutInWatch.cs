using QuikGraph.Collections;

namespace NetSim.Transient;

/// <summary>
/// Watches a run for fixed inflows that are shut in, whose pressure would rise without limit. A high head alone does
/// not show that, since an ordinary surge may pass an inflow that still has a way out.
/// </summary>
internal sealed class ShutInWatch
{
    /// <summary>
    /// No surge raises a head by this much, m. An inflow whose head rises further is as good as shut in, even if a few
    /// outlets still pass a little of it.
    /// </summary>
    private const double RunawayRise = 2000;

    private readonly SurgeModel model;
    private readonly int[] fixedInflows;

    /// <param name="model">A model that has not been run.</param>
    public ShutInWatch(SurgeModel model)
    {
        this.model = model;
        fixedInflows = Enumerable
            .Range(0, model.Start.Network.Nodes.Count)
            .Where(node => model.Joints[node].Demand < 0)
            .Except(model.StoppingInflows)
            .ToArray();
    }

    /// <summary>The nodes whose fixed inflows are shut in at the present step.</summary>
    public int[] Find()
    {
        int[] raised = Array.FindAll(fixedInflows, node => RiseAt(node) > StoppingInflow.FullFlowRise);
        if (raised.Length == 0)
        {
            return [];
        }

        ForestDisjointSet<int> regions = JoinOpenRegions();
        HashSet<int> drainedRegions = WaysOut().Select(regions.FindSet).ToHashSet();
        return Array.FindAll(raised, node => RiseAt(node) > RunawayRise || IsEnclosed(node));

        bool IsEnclosed(int node) => model.Joints[node].Demand < 0 && !drainedRegions.Contains(regions.FindSet(node));
    }

    private double RiseAt(int node) => model.Joints[node].MaxHead - model.Start.Heads[node];

    /// <summary>Groups the joints that pipes and open parts join. A shut part has a flow of exactly zero.</summary>
    private ForestDisjointSet<int> JoinOpenRegions()
    {
        var regions = new ForestDisjointSet<int>();
        for (int joint = 0; joint < model.Joints.Length; joint++)
        {
            regions.MakeSet(joint);
        }

        foreach (LaidPipe pipe in model.Pipes.Where(pipe => pipe.Grid is not null))
        {
            regions.Union(pipe.From, pipe.To);
        }

        foreach (LaidSpan span in model.Irrigators.SelectMany(irrigator => irrigator.Spans))
        {
            regions.Union(span.From, span.To);
        }

        foreach (LumpedPart part in model.Parts.Where(part => part.To != LumpedPart.Outside && part.Flow != 0))
        {
            regions.Union(part.From, part.To);
        }

        return regions;
    }

    /// <summary>The joints at which water can leave the network. An air vessel only stores water.</summary>
    private IEnumerable<int> WaysOut()
    {
        IEnumerable<int> throughParts = model
            .Parts.Where(part => part.To == LumpedPart.Outside && part.Flow != 0)
            .Where(part => part is not (CavityPart or AirVessel or StoppingInflow))
            .Select(part => part.From);
        return Enumerable
            .Range(0, model.Joints.Length)
            .Where(joint => Drains(model.Joints[joint]))
            .Concat(throughParts);

        static bool Drains(in Joint joint) => joint.IsSource || joint.Demand > 0 || joint.OrificeCoefficient > 0;
    }
}
