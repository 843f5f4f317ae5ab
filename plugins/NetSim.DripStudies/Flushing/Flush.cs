using NetSim.Hydraulics;

namespace NetSim.DripStudies;

/// <summary>The flow and the velocities with which one block or lateral is flushed.</summary>
internal sealed class Flush
{
    public required OpenedIrrigator Opened { get; init; }

    public string Id => Opened.Id;

    /// <summary>The flow out of all its open ends and flush valves, m³/s.</summary>
    public required double Flow { get; init; }

    /// <summary>The pressure at the irrigator's inlet, m.</summary>
    public required double InletPressure { get; init; }

    /// <summary>The least velocity at the end of a flushed lateral, m/s. It is NaN where none is flushed.</summary>
    public required double LateralVelocity { get; init; }

    /// <summary>The least velocity in a manifold just before its valve, m/s. It is NaN without a valve.</summary>
    public required double ManifoldVelocity { get; init; }

    public static Flush Of(OpenedIrrigator opened, ExpandedState state)
    {
        SteadySolution solution = state.Solution;
        double flowFromEnds = 0;

        // MinNumber ignores NaN, so the velocity stays NaN only where no line is flushed.
        double lateralVelocity = double.NaN;
        foreach (int line in opened.Lines)
        {
            LineShape shape = state.Expanded.Lines[line].Shape;
            double endFlow = FlowPastLastOutlet(solution, line, shape);
            lateralVelocity = double.MinNumber(lateralVelocity, endFlow / shape.Runs[^1].Reach.Area);
            if (shape.EndIsOpen)
            {
                flowFromEnds += endFlow;
            }
        }

        double manifoldVelocity = double.NaN;
        if (opened.HasValves)
        {
            manifoldVelocity = opened.Valves.Min(valve => solution.OutletFlow(valve.Node) / valve.ManifoldArea);
        }

        return new Flush
        {
            Opened = opened,
            Flow = flowFromEnds + opened.Valves.Sum(valve => solution.OutletFlow(valve.Node)),
            InletPressure = state.Pressure(opened.Irrigator.Inlet),
            LateralVelocity = lateralVelocity,
            ManifoldVelocity = manifoldVelocity,
        };
    }

    /// <summary>The flow that a line passes on to its open end or to the far manifold.</summary>
    private static double FlowPastLastOutlet(SteadySolution solution, int line, LineShape shape)
    {
        // ReadLine gives the flow before each outlet and then the flow after the last. The heads are not needed.
        double[] heads = new double[shape.Count];
        double[] flows = new double[shape.Count + 1];
        solution.ReadLine(line, heads, flows);
        return flows[shape.OutletCount];
    }
}
