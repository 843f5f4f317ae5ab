using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>
/// What a designer should be told about a valid steady state. The findings on isolation and pumps come first, and those
/// on outlets, pipes and valves follow.
/// </summary>
internal static class SteadyFindings
{
    /// <summary>
    /// The findings of a state, for a solver that uses steady states in its own work. Velocities are not checked.
    /// </summary>
    public static IReadOnlyList<Finding> OfState(ExpandedState state, UnitSystem units)
    {
        SteadyAnalysis analysis = SteadyAnalysis.Of(state, threads: 0, CancellationToken.None);
        return All(analysis, PumpDuty.All(state), units, maxVelocity: double.PositiveInfinity);
    }

    public static List<Finding> All(
        SteadyAnalysis analysis,
        IReadOnlyList<PumpDuty> pumps,
        UnitSystem units,
        double maxVelocity
    )
    {
        ExpandedState state = analysis.State;
        var findings = new FindingList(units);
        var supply = new SupplyFindings(analysis, pumps, findings);
        var outlets = new OutletFindings(analysis, findings);
        var pipes = new PipeFindings(state, pumps, maxVelocity, findings);
        var valves = new ValveFindings(state, findings);

        supply.CheckIsolation();
        supply.CheckPumps();
        outlets.CheckIrrigators();
        for (int node = 0; node < state.Expanded.NamedNodes.Length; node++)
        {
            outlets.CheckJunction(node);
            pipes.CheckJunction(node);
        }

        for (int link = 0; link < state.Expanded.NamedLinks.Length; link++)
        {
            if (state.Expanded.Circuit.Pipe[link] is not null)
            {
                pipes.CheckPipe(link);
            }
            else
            {
                valves.Check(link);
            }
        }

        foreach (IrrigatorAnalysis irrigator in analysis.Irrigators)
        {
            pipes.CheckIrrigator(irrigator);
        }

        return [.. findings.ToList(), .. state.ControlNotes];
    }
}
