using static System.FormattableString;

namespace NetSim.Transient;

/// <summary>Words the error of a run that had to be stopped, with its cause where that is known.</summary>
internal static class Instability
{
    /// <summary>
    /// A joint with a fixed demand and no pipe counts as cut off once its head has moved by this much, m.
    /// </summary>
    private const double StarvedSwing = 2000;

    /// <param name="model">The model, as it stood when the run was stopped.</param>
    /// <param name="joint">A joint that could not be balanced, or whose head ran away.</param>
    /// <param name="time">In seconds.</param>
    public static Finding At(SurgeModel model, int joint, double time)
    {
        int starved = Array.FindIndex(model.Joints, each => HasStarvedDemand(each));
        string id = ElementAt(model, starved >= 0 ? starved : joint).Id;
        string cause =
            starved >= 0
                ? "Its 'demand' event draws water that the shut valves beside it cannot give. End that schedule at 0 %."
                : "Look there for a size that is far out, or try a shorter 'time_step'.";
        string message = Invariant(
            $"The simulation became unstable at {id} by {time:0.###} s, and was stopped. {cause}"
        );
        return Finding.Error("unstable", id, message);
    }

    /// <summary>Whether a joint has a fixed demand that shut valves have left with no supply.</summary>
    public static bool HasStarvedDemand(in Joint joint) =>
        joint.IsPipeless && joint.Demand > 0 && joint.MaxHead - joint.MinHead > StarvedSwing;

    /// <summary>The node at a joint, or else the pipe or the irrigator that the joint lies in.</summary>
    private static Element ElementAt(SurgeModel model, int joint)
    {
        Network network = model.Start.Network;
        if (joint < network.Nodes.Count)
        {
            return network.Nodes[joint];
        }

        if (model.Pipes.FirstOrDefault(pipe => pipe.From == joint) is { } pipe)
        {
            return network.Links[pipe.Link];
        }

        return network.Irrigators[model.Irrigators.First(irrigator => irrigator.Joints.Contains(joint)).Index];
    }
}
