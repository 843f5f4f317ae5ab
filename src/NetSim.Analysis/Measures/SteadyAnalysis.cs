using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>
/// The flows, pressures and uniformity of a steady state, for the farm and for each block and lateral. The standard
/// tables and findings are made from it. Its numbers stay valid after the session has been changed or solved again.
/// </summary>
public sealed class SteadyAnalysis
{
    /// <summary>A thread takes this many lines at a time.</summary>
    private const int LinesInTask = 64;

    private IrrigatorAnalysis[] irrigators = [];

    private SteadyAnalysis(ExpandedState state)
    {
        State = state;
        Lines = new LineMeasures[state.Expanded.Circuit.Lines.Length];
    }

    /// <summary>Every running outlet, those on junctions included.</summary>
    public OutletTally Farm { get; private set; }

    public FlowSpread FarmSpread { get; private set; }

    /// <summary>The blocks and laterals, in the network's order.</summary>
    public IReadOnlyList<IrrigatorAnalysis> Irrigators => irrigators;

    internal ExpandedState State { get; }

    internal LineMeasures[] Lines { get; }

    /// <summary>The outlets that stand on junctions.</summary>
    internal OutletTally JunctionOutlets { get; private set; }

    /// <summary>What the demands of the supplied junctions draw, m³/s. Inflows are left out.</summary>
    internal double Demand { get; private set; }

    /// <summary>Analyses a state that has converged. Asking again for the same state costs nothing.</summary>
    /// <param name="state">The state, from any steady solver.</param>
    /// <param name="threads">0 for every core. The result is the same to the last bit with any number.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static SteadyAnalysis Of(SteadyState state, int threads, CancellationToken cancellation)
    {
        var expanded = (ExpandedState)state;
        if (expanded.Analysis is not SteadyAnalysis analysis)
        {
            analysis = new SteadyAnalysis(expanded);
            analysis.Measure(threads, cancellation);
            expanded.Analysis = analysis;
        }

        return analysis;
    }

    private void Measure(int threads, CancellationToken cancellation)
    {
        long outletCount = 0;
        int longestLine = 0;
        foreach (Line line in State.Expanded.Circuit.Lines)
        {
            outletCount += line.Shape.Count;
            longestLine = Math.Max(longestLine, line.Shape.Count);
        }

        int workers = Workers.For(outletCount, threads);
        MeasureLines(workers, longestLine, cancellation);
        MeasureJunctions();
        MeasureIrrigators();
        FarmSpread = new SpreadPass(this, workers, longestLine).Run(cancellation);
    }

    private void MeasureLines(int workers, int longestLine, CancellationToken cancellation)
    {
        double[]?[] buffers = new double[workers][];
        int tasks = (Lines.Length + LinesInTask - 1) / LinesInTask;
        Workers.Run(workers, tasks, MeasureTask, cancellation);

        void MeasureTask(int worker, int task)
        {
            buffers[worker] ??= new double[(2 * longestLine) + 1];
            double[] buffer = buffers[worker]!;
            int end = Math.Min((task + 1) * LinesInTask, Lines.Length);
            for (int line = task * LinesInTask; line < end; line++)
            {
                Lines[line] = LineMeasures.Of(State, line, buffer);
            }
        }
    }

    private void MeasureJunctions()
    {
        Circuit circuit = State.Expanded.Circuit;
        SteadySolution solution = State.Solution;
        var outlets = new OutletTally();
        for (int node = 0; node < State.Expanded.NamedNodes.Length; node++)
        {
            double pressure = State.Pressure(node);
            bool isIsolated = double.IsNaN(pressure);
            if (isIsolated)
            {
                continue;
            }

            Demand += Math.Max(circuit.Demand[node] + solution.DrivenDemand(node), 0);
            if (circuit.Outlet[node] is { } law)
            {
                outlets.Add(law, [pressure - law.Type.Riser], [solution.OutletFlow(node)]);
            }
        }

        JunctionOutlets = outlets;
    }

    private void MeasureIrrigators()
    {
        OutletTally farm = JunctionOutlets;
        irrigators = new IrrigatorAnalysis[State.Expanded.Irrigators.Count];
        foreach (ExpandedIrrigator irrigator in State.Expanded.Irrigators)
        {
            irrigators[irrigator.Index] = IrrigatorAnalysis.Of(State, irrigator, Lines);
            farm.Add(irrigators[irrigator.Index].Outlets);
        }

        Farm = farm;
    }
}
