using NetSim.Hydraulics;

namespace NetSim.Sizing;

/// <summary>
/// One problem of sizing: what is to be chosen, what the choices cost, and which limits a design must keep.
/// <see cref="SizingJobBuilder"/> makes it from the network and the options.
/// </summary>
internal sealed class SizingJob
{
    public required SolveContext Context { get; init; }

    /// <summary>The host's steady solver, which solves every design that is tried.</summary>
    public required SteadySolver Steady { get; init; }

    public required PipeCatalog Catalog { get; init; }

    public required SizingGraph Graph { get; init; }

    /// <summary>The shifts that a design must serve. A network without shifts has one entry, which is null.</summary>
    public required Shift?[] Shifts { get; init; }

    /// <summary>The blocks whose manifolds are sized, reach by reach.</summary>
    public required ExpandedIrrigator[] TaperedBlocks { get; init; }

    /// <summary>
    /// The pipes to size: first those that are links of the network file, and then the reaches of each tapered
    /// manifold.
    /// </summary>
    public required SizedPipe[] Pipes { get; init; }

    /// <summary>
    /// The links of the pumps whose head is chosen, by station. A station is the pumps that work in parallel between
    /// two nodes, and so share one head.
    /// </summary>
    public required int[][] Stations { get; init; }

    public required CostModel Costs { get; init; }

    public required SizingLimits Limits { get; init; }

    /// <summary>The network as the user gave it.</summary>
    public Network Network => Context.Network;

    public OptionValues Options => Context.Options;

    public Physics Physics => Graph.Expanded.Physics;

    /// <summary>The links of the pumps of all the stations.</summary>
    public IEnumerable<int> ChosenPumps => Stations.SelectMany(pumps => pumps);
}
