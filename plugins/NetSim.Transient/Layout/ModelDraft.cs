using System.Runtime.InteropServices;

namespace NetSim.Transient;

/// <summary>The joints, parts and pipes of a <see cref="SurgeModel"/>, while its builders are adding to them.</summary>
internal sealed class ModelDraft(StartingState start)
{
    private readonly bool hasCavitation = start.Options.Get(TransientOptions.Cavitation);
    private readonly double boilingPressure = start.Physics.BoilingPressure;

    public List<Joint> Joints { get; } = [];

    public List<LumpedPart> Parts { get; } = [];

    public List<LaidPipe> Pipes { get; } = [];

    /// <summary>How many points of the grid the pipes so far have taken.</summary>
    public int GridPoints { get; set; }

    /// <summary>A joint, to be changed in place. The reference is valid only until the next joint is added.</summary>
    public ref Joint JointAt(int joint) => ref CollectionsMarshal.AsSpan(Joints)[joint];

    /// <summary>Adds a joint that starts at this head, and returns its index.</summary>
    public int AddJoint(double head, double elevation)
    {
        Joints.Add(
            new Joint
            {
                Head = head,
                MaxHead = head,
                MinHead = head,
                Elevation = elevation,
                VapourHead = VapourHead(elevation, head),
            }
        );
        return Joints.Count - 1;
    }

    /// <summary>
    /// The head at which the water boils at a level, or negative infinity where no cavity may form. The run cannot
    /// start with a cavity, so none may form at a place that is at or under its vapour head in the steady state.
    /// </summary>
    public double VapourHead(double elevation, double steadyHead)
    {
        double vapourHead = elevation + boilingPressure;
        return hasCavitation && steadyHead > vapourHead ? vapourHead : double.NegativeInfinity;
    }
}
