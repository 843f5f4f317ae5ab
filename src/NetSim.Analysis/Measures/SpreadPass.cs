using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>
/// The second pass over the outlets of a state. It finds each <see cref="FlowSpread"/>, which needs the mean and the
/// extremes from the first pass.
/// </summary>
internal sealed class SpreadPass(SteadyAnalysis analysis, int workers, int longestLine)
{
    private readonly ExpandedState state = analysis.State;
    private readonly Workspace?[] workspaces = new Workspace?[workers];

    /// <summary>Gives each irrigator its spread, and returns that of the farm.</summary>
    public FlowSpread Run(CancellationToken cancellation)
    {
        Workers.Run(workers, analysis.Irrigators.Count, MeasureIrrigator, cancellation);

        ShareHistogram farm = workspaces[0]?.Farm ?? new ShareHistogram(analysis.Farm);
        for (int worker = 1; worker < workers; worker++)
        {
            if (workspaces[worker] is { } workspace)
            {
                farm.Add(workspace.Farm);
            }
        }

        if (analysis.JunctionOutlets.Count > 0)
        {
            AddJunctionOutlets(farm);
        }

        return farm.Spread();
    }

    private void MeasureIrrigator(int worker, int index)
    {
        IrrigatorAnalysis irrigator = analysis.Irrigators[index];
        workspaces[worker] ??= new Workspace(analysis.Farm, longestLine);
        Workspace workspace = workspaces[worker]!;
        workspace.Irrigator.Reset(irrigator.Outlets);
        foreach (int line in irrigator.Irrigator.Lines)
        {
            AddLine(line, workspace, allAreWet: irrigator.Outlets.Dry == 0);
        }

        irrigator.Spread = workspace.Irrigator.Spread();
    }

    private void AddLine(int index, Workspace workspace, bool allAreWet)
    {
        Line line = state.Expanded.Circuit.Lines[index];
        LineShape shape = line.Shape;
        var heads = new Span<double>(workspace.Heads, 0, shape.Count);
        var flows = new Span<double>(workspace.Flows, 0, shape.Count + 1);
        if (!state.Solution.ReadLine(index, heads, flows))
        {
            return;
        }

        ShareHistogram ofIrrigator = workspace.Irrigator;
        ShareHistogram ofFarm = workspace.Farm;
        foreach (LineRun run in shape.Runs)
        {
            double sharePerFlow = 1 / run.Outlet.DesignFlow;
            int end = Math.Min(run.End, shape.OutletCount);
            for (int outlet = run.Start; outlet < end; outlet++)
            {
                double flow = flows[outlet] - flows[outlet + 1];

                // The pressure is needed only to tell a dry outlet, and most blocks have none.
                if (!allAreWet)
                {
                    double nozzleLevel = line.Elevation + shape.Rise(run, outlet) + run.Outlet.Type.Riser;
                    flow = run.Outlet.Delivered(heads[outlet] - nozzleLevel, flow);
                }

                double share = sharePerFlow * flow;
                ofIrrigator.Add(share);
                ofFarm.Add(share);
            }
        }
    }

    private void AddJunctionOutlets(ShareHistogram farm)
    {
        OutletLaw?[] laws = state.Expanded.Circuit.Outlet;
        for (int node = 0; node < state.Expanded.NamedNodes.Length; node++)
        {
            if (laws[node] is not { } law)
            {
                continue;
            }

            double pressure = state.Pressure(node);
            bool isSupplied = !double.IsNaN(pressure);
            if (isSupplied)
            {
                farm.Add(law.Delivered(pressure - law.Type.Riser, state.Solution.OutletFlow(node)) / law.DesignFlow);
            }
        }
    }

    /// <summary>
    /// The histograms and buffers of one thread. The threads' histograms of the farm are added up at the end.
    /// </summary>
    private sealed class Workspace(in OutletTally farm, int longestLine)
    {
        public ShareHistogram Farm { get; } = new(farm);

        /// <summary>It is reset for each irrigator that the thread takes.</summary>
        public ShareHistogram Irrigator { get; } = new(farm);

        public double[] Heads { get; } = new double[longestLine];

        public double[] Flows { get; } = new double[longestLine + 1];
    }
}
