using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.Branched;

/// <summary>Something that draws water at a node of the main, and the head that it needs there. NaN where that is not known.</summary>
/// <param name="Id">A lateral, a block, or a junction with an outlet or a demand.</param>
/// <param name="Node">Where it leaves the main.</param>
/// <param name="Zone">Null for a junction.</param>
/// <param name="Needed">The head.</param>
/// <param name="IsWanted">The pressure that the user wants is for this one.</param>
internal sealed record TakeOff(string Id, int Node, ExpandedIrrigator? Zone, double Needed, bool IsWanted)
{
    public double Margin(ExpandedState state) => state.Solution.Head(Node) - Needed;
}

/// <summary>Every take-off of a network. A wanted pressure is for the sprinklers or, without any, the other outlets or, without any, the demands.</summary>
internal sealed class TakeOffs
{
    private readonly ExpandedNetwork compiled;
    private readonly IrrigatorBench bench;
    private readonly PressureTarget wanted;
    private readonly int wantedRank;
    private readonly TakeOff[] junctions;
    private readonly TakeOff?[] zones;

    public TakeOffs(ExpandedNetwork compiled, IrrigatorBench bench, PressureTarget wanted, IEnumerable<Shift?> shifts)
    {
        (this.compiled, this.bench, this.wanted, zones) = (
            compiled,
            bench,
            wanted,
            new TakeOff?[compiled.Irrigators.Count]
        );
        int[] nodes =
        [
            .. Enumerable
                .Range(0, compiled.NamedNodes.Length)
                .Where(node => compiled.NamedNodes[node] is Junction { Outlet: not null } or Junction { Demand: > 0 }),
        ];
        HashSet<string> run = [.. shifts.SelectMany(shift => shift?.Run ?? [.. compiled.Network.Irrigators.Ids])];
        wantedRank = compiled
            .Irrigators.Where(zone => !zone.Element.Closed && run.Contains(zone.Element.Id))
            .Select(Rank)
            .Concat(nodes.Select(node => Rank(compiled.Circuit.Outlet[node])))
            .DefaultIfEmpty()
            .Max();
        junctions = Array.ConvertAll(nodes, OfJunction);
    }

    /// <summary>Those of the present shift.</summary>
    public TakeOff[] Running =>
        [
            .. compiled
                .Irrigators.Index()
                .Where(zone => compiled.IsRunning(zone.Item))
                .Select(zone => zones[zone.Index] ??= OfZone(zone.Item)),
            .. junctions,
        ];

    /// <summary>The one with the least head to spare, among those that the wanted pressure is for. Without needs, the one at the lowest pressure.</summary>
    public TakeOff? Critical(ExpandedState state) =>
        Running
            .Where(takeOff =>
                !double.IsNaN(state.Solution.Head(takeOff.Node)) && (takeOff.IsWanted || wanted.Pressure is null)
            )
            .MinBy(takeOff =>
                double.IsNaN(takeOff.Needed) ? 1e9 + state.Pressure(takeOff.Node) : takeOff.Margin(state)
            );

    private static int Rank(OutletLaw? law) =>
        law is null ? 0
        : law.Type.Kind == OutletKind.Sprinkler ? 2
        : 1;

    private int Rank(ExpandedIrrigator zone) =>
        new[] { zone.Lines.Start, zone.Lines.End - 1 }
            .SelectMany(line => compiled.Circuit.Lines[line].Shape.Runs)
            .Max(run => Rank(run.Outlet));

    private TakeOff OfZone(ExpandedIrrigator zone)
    {
        (int node, bool isWanted) = (zone.Inlet, Rank(zone) == wantedRank);
        return new TakeOff(
            zone.Element.Id,
            node,
            zone,
            compiled.Circuit.Elevation[node]
                + (bench.Run(zone.Element, isWanted ? wanted : PressureTarget.Nominal)?.Pressure(0) ?? double.NaN),
            isWanted
        );
    }

    private TakeOff OfJunction(int node)
    {
        OutletLaw? law = compiled.Circuit.Outlet[node];
        PressureTarget target = Rank(law) == wantedRank ? wanted : PressureTarget.Nominal;
        return new TakeOff(
            compiled.NamedNodes[node].Id,
            node,
            null,
            compiled.Circuit.Elevation[node]
                + (law is null ? target.Pressure ?? double.NaN : target.For(law) + law.Type.Riser),
            Rank(law) == wantedRank
        );
    }
}
