using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>Solves a network's steady state with any steady solver, and takes from it what a transient needs.</summary>
internal sealed class StartingStateBuilder(SolveContext context, SteadySolver steady, Scenario scenario)
{
    private readonly Network network = context.Network;
    private readonly WaveSpeeds waveSpeeds = new(context.Options);

    public StartingState Build()
    {
        var options = new SteadyOptions { Progress = context.Progress };
        using ExpandedSession session = ExpandedSession.Prepare(steady, network, options);
        session.SetShift(context.Shift);
        ExpandedState state = session.Solve(context.Cancellation);

        IReadOnlyList<Finding> causes = state.Convergence.Causes;
        var values = new SteadyValues(network, state.Solution);
        double[] heads = values.Heads.ToArray();
        var irrigators = new LumpedIrrigator?[network.Irrigators.Count];
        if (causes.Count == 0)
        {
            StillWater.FillIn(heads, state.Expanded);
            foreach (ExpandedIrrigator irrigator in state.Expanded.Irrigators)
            {
                irrigators[irrigator.Index] = Lump(state, irrigator, heads);
            }
        }

        return new StartingState
        {
            Context = context,
            Expanded = state.Expanded,
            Steady = values,
            Heads = heads,
            Irrigators = irrigators,
            WaveSpeeds = waveSpeeds,
            DryIrrigatorFindings = FindDryIrrigators(state),
            Failure = causes.Count > 0 ? causes[0] : null,
        };
    }

    private LumpedIrrigator? Lump(ExpandedState state, ExpandedIrrigator irrigator, double[] heads)
    {
        LumpedIrrigator? flowing = new LumpedIrrigatorBuilder(state, irrigator, waveSpeeds).Build();
        if (flowing is not null)
        {
            return flowing;
        }

        bool isOpen = state.Expanded.IsRunning(irrigator);
        if (!isOpen && !scenario.IrrigatorOpenings.ContainsKey(irrigator.Index))
        {
            return null;
        }

        double inletLevel = state.Expanded.Nodes[irrigator.Inlet].Elevation;
        double? headIfOpen = isOpen ? heads[irrigator.Inlet] : null;
        return LumpOnBench(irrigator.Element)?.AtRest(irrigator.Inlet, inletLevel, headIfOpen);
    }

    /// <summary>
    /// An irrigator that is shut or dry at the start has no flows from which to find its friction and inertia. It is
    /// therefore solved alone, apart from the network, at its nominal pressure.
    /// </summary>
    private LumpedIrrigator? LumpOnBench(Irrigator irrigator)
    {
        var bench = new IrrigatorBench(network, steady, context.Cancellation);
        ExpandedState? alone = bench.Run(irrigator, PressureTarget.Nominal);
        if (alone is null)
        {
            return null;
        }

        return new LumpedIrrigatorBuilder(alone, alone.Expanded.Irrigators[0], waveSpeeds).Build();
    }

    /// <summary>
    /// The steady findings on irrigators that are dry or isolated. None is returned if an event moves a valve or sets a
    /// pump's speed, because the user then probably means them to start dry.
    /// </summary>
    private List<Finding> FindDryIrrigators(ExpandedState state)
    {
        List<Finding> findings = [];
        if (network.Irrigators.Count == 0 || scenario.MayOpenLinks)
        {
            return findings;
        }

        foreach (Finding finding in state.Findings(context.Units))
        {
            bool isDry = finding.Code is "dry-outlets" or "isolated";
            if (isDry && finding.Element is { } id && network.Irrigators.Find(id) is not null)
            {
                findings.Add(finding);
            }
        }

        return findings;
    }
}
