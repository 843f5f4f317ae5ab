using NetSim;
using NetSim.Analysis;
using NetSim.Hydraulics;

namespace HardyCross;

/// <summary>A steady solver for mains: pipes, pumps, plain valves, fixed demands and outlets on junctions.</summary>
[ExportSteadySolver("hardy-cross")]
public sealed class HardyCrossSolver : CustomSteadySolver
{
    public override string Description => "Steady heads and flows in looped mains, by the method of Hardy Cross.";

    public override void Check(Network network)
    {
        if (network.Irrigators.Count > 0)
        {
            throw Refusal($"blocks or laterals, such as {network.Irrigators[0].Id}", "Put a demand in their place");
        }

        if (network.Settings.PressureDriven is not null)
        {
            throw Refusal("demands that depend on pressure", "Make the demands fixed");
        }

        if (network.Links.FirstOrDefault(IsControlValve) is Link valve)
        {
            throw Refusal($"control valves, such as {valve.Id}", "Give each the status open or closed");
        }
    }

    protected override SteadyMethod CreateMethod(ExpandedNetwork network, SteadyOptions options) =>
        new HardyCrossMethod(network, options);

    private static bool IsControlValve(Link link) =>
        link.Mode == LinkMode.Automatic
        && link is (PressureReducingValve or PressureSustainingValve or FlowControlValve);

    private static InputException Refusal(string subject, string remedy) =>
        new($"hardy-cross does not model {subject}. {remedy}, or use the solver 'looped'.");
}
