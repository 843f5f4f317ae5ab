using static System.FormattableString;

namespace NetSim.Transient;

/// <summary>Words the error of a run that had to be stopped, with its cause where that is known.</summary>
internal static class Instability
{
    /// <summary>
    /// A joint with a fixed flow and no pipe counts as shut in once its head has moved by this much, m.
    /// </summary>
    private const double TrappedSwing = 2000;

    /// <param name="model">The model, as it stood when the run was stopped.</param>
    /// <param name="joint">A joint that could not be balanced, or whose head ran away.</param>
    /// <param name="time">In seconds.</param>
    public static Finding At(SurgeModel model, int joint, double time)
    {
        int trapped = Array.FindIndex(model.Joints, each => HasTrappedFlow(each));
        string id = ElementAt(model, trapped >= 0 ? trapped : joint).Id;
        string cause =
            trapped >= 0
                ? TrappedFlowAdvice(isInflow: model.Joints[trapped].Demand < 0)
                : "Look there for a size that is far out, or try a shorter 'time_step'.";
        string message = Invariant(
            $"The simulation became unstable at {id} by {time:0.###} s, and was stopped. {cause}"
        );
        return Finding.Error("unstable", id, message);
    }

    /// <summary>Whether a joint has a fixed flow that shut valves have left with nowhere to go.</summary>
    public static bool HasTrappedFlow(in Joint joint) =>
        joint.IsPipeless && joint.Demand != 0 && joint.MaxHead - joint.MinHead > TrappedSwing;

    private static string TrappedFlowAdvice(bool isInflow) =>
        isInflow
            ? "Its fixed inflow has no way out once the valves beside it have shut. Stop that inflow with a 'demand' "
                + "event, or give the junction a relief valve."
            : "Its 'demand' event draws water that the shut valves beside it cannot give. End that schedule at 0 %.";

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
