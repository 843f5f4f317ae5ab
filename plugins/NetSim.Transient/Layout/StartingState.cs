using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>The steady state that a transient starts from, with a head for the still water that no source reaches.</summary>
internal sealed class StartingState
{
    private const double AssumedWaveSpeed = 1000;

    public StartingState(SolveContext context, SteadySolver steady, Scenario scenario)
    {
        Context = context;
        SteadySession session = steady.Prepare(context.Network, new SteadyOptions { Progress = context.Progress });
        session.SetShift(context.Shift);
        State = (ExpandedState)session.Solve(context.Cancellation);
        (Failure, Compiled) = (State.Convergence.Causes.Count > 0 ? State.Convergence.Causes[0] : null, State.Expanded);
        Heads = [.. Enumerable.Range(0, Network.Nodes.Count).Select(State.Solution.Head)];
        Zones = new LumpedZone?[Compiled.Irrigators.Count];
        if (Failure is not null)
        {
            return;
        }

        FillStillZones();
        foreach ((int index, ExpandedIrrigator zone) in Compiled.Irrigators.Index())
        {
            // What is shut or dry at the start takes its measure from a run of its own.
            Zones[index] = LumpedZone.Of(State, zone, WaveSpeed)
                ?? (
                    Compiled.IsRunning(zone) || scenario.Zones.ContainsKey(index)
                        ? new IrrigatorBench(Network, steady, context.Cancellation).Run(
                            zone.Element,
                            PressureTarget.Nominal
                        )
                            is { } alone
                            ? LumpedZone
                                .Of(alone, alone.Expanded.Irrigators[0], WaveSpeed)
                                ?.AtRest(zone.Inlet, Compiled.Circuit, Compiled.IsRunning(zone) ? Heads : null)
                            : null
                        : null
                );
        }
    }

    public SolveContext Context { get; }

    public Network Network => Context.Network;

    public ExpandedState State { get; }

    public ExpandedNetwork Compiled { get; }

    public Finding? Failure { get; }

    public double[] Heads { get; }

    /// <summary>Null for those that stay shut.</summary>
    public LumpedZone?[] Zones { get; }

    /// <summary>The pipe types that had no way to their wave speed.</summary>
    public SortedSet<string> Unknown { get; } = new(StringComparer.Ordinal);

    public double WaveSpeed(PipeType type)
    {
        double speed = PipeMaterials.WaveSpeed(type) ?? Context.Options.Get(TransientOptions.WaveSpeed);
        lock (Unknown)
        {
            Unknown.UnionWith(double.IsNaN(speed) ? [type.Id] : []);
            return double.IsNaN(speed) ? AssumedWaveSpeed : speed;
        }
    }

    /// <summary>The junction beside each event, in order: where a pump delivers, or before a valve.</summary>
    public int[] Scenes(Scenario scenario) =>
        [
            .. scenario
                .Trips.Keys.Concat(scenario.Speeds.Keys)
                .Select(pump => Compiled.Circuit.To[pump])
                .Concat(
                    scenario.Valves.Keys.Select(valve =>
                        Network.Nodes[Compiled.Circuit.From[valve]] is Junction
                            ? Compiled.Circuit.From[valve]
                            : Compiled.Circuit.To[valve]
                    )
                )
                .Concat(scenario.Zones.Keys.Select(zone => Compiled.Irrigators[zone].Inlet))
                .Concat(scenario.Demands.Keys)
                .Concat(scenario.Bursts.Keys)
                .Distinct(),
        ];

    /// <summary>Each cut-off group of nodes is full to its highest point, or has drained to its lowest opening.</summary>
    private void FillStillZones()
    {
        (Circuit circuit, var groups) = (Compiled.Circuit, new QuikGraph.Collections.ForestDisjointSet<int>());
        int[] still = [.. Enumerable.Range(0, Heads.Length).Where(node => double.IsNaN(Heads[node]))];
        Array.ForEach(still, groups.MakeSet);
        foreach (
            int link in Enumerable
                .Range(0, Network.Links.Count)
                .Where(link =>
                    circuit.Passage[link] != Passage.None
                    && double.IsNaN(Heads[circuit.From[link]])
                    && double.IsNaN(Heads[circuit.To[link]])
                )
        )
        {
            groups.Union(circuit.From[link], circuit.To[link]);
        }

        HashSet<int> open =
        [
            .. still.Where(node => Network.Nodes[node] is Junction { Demand: > 0 } or Junction { Outlet: not null }),
            .. Compiled.Irrigators.Where(Compiled.IsRunning).Select(zone => zone.Inlet),
        ];
        foreach (IGrouping<int, int> group in still.GroupBy(groups.FindSet))
        {
            double head = group
                .Where(open.Contains)
                .Select(node => circuit.Elevation[node])
                .DefaultIfEmpty(group.Max(node => circuit.Elevation[node]))
                .Min();
            group.ToList().ForEach(node => Heads[node] = head);
        }
    }
}
