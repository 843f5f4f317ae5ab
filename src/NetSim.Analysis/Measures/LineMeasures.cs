using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>The flows, heads and extremes of one solved line. The tallies of a line without water are empty.</summary>
internal struct LineMeasures()
{
    /// <summary>A smaller flow may be no more than the solver's error, so no water counts as passing, m³/s.</summary>
    public const double LeastPassingFlow = 1e-8;

    private OutletTally outlets = new();
    private PipeTally pipe;

    public readonly OutletTally Outlets => outlets;

    public readonly PipeTally Pipe => pipe;

    /// <summary>The flow into the line at its inlet.</summary>
    public double Inflow { get; private set; }

    /// <summary>The flow out of the line at its far end.</summary>
    public double FarOutflow { get; private set; }

    /// <summary>The distance to the outlet that water reaches from both ends, or NaN where there is none.</summary>
    public double Divide { get; private set; } = double.NaN;

    /// <summary>The lowest head at any outlet, m, or NaN for a line without water.</summary>
    public double LowestHead { get; private set; } = double.NaN;

    /// <summary>Measures one line.</summary>
    /// <param name="state">The solved network.</param>
    /// <param name="index">The line's index.</param>
    /// <param name="buffer">Room for a head and a flow for each outlet, and one more flow. It is overwritten.</param>
    public static LineMeasures Of(ExpandedState state, int index, double[] buffer)
    {
        Line line = state.Expanded.Circuit.Lines[index];
        var heads = new Span<double>(buffer, 0, line.Shape.Count);
        var flows = new Span<double>(buffer, line.Shape.Count, line.Shape.Count + 1);
        var measures = new LineMeasures();
        if (state.Solution.ReadLine(index, heads, flows))
        {
            measures.MeasureEnds(line.Shape, flows);
            measures.MeasureCrests(state.Solution, line, heads, flows);
            measures.MeasureOutlets(state, line, heads, flows);
        }

        return measures;
    }

    private void MeasureEnds(LineShape shape, ReadOnlySpan<double> flows)
    {
        Inflow = flows[0];
        FarOutflow = flows[^1];
        bool isFedFromBothEnds = Inflow > -LeastPassingFlow && FarOutflow < -LeastPassingFlow;
        if (!isFedFromBothEnds)
        {
            return;
        }

        int outlet = 0;

        // The divide is at the first outlet beyond which the water runs back towards the inlet.
        while (flows[outlet + 1] >= 0 && outlet < shape.Count - 1)
        {
            outlet++;
        }

        Divide = shape.RunOf(outlet).Distance(outlet);
    }

    /// <summary>
    /// The ground between two outlets may rise higher than both, and put the pipe under suction there.
    /// </summary>
    private void MeasureCrests(
        SteadySolution solution,
        Line line,
        ReadOnlySpan<double> heads,
        ReadOnlySpan<double> flows
    )
    {
        foreach (Crest crest in line.Shape.Crests)
        {
            if (Math.Abs(flows[crest.Outlet]) > LeastPassingFlow)
            {
                double headBefore = crest.Outlet == 0 ? solution.Head(line.From) : heads[crest.Outlet - 1];
                double headAfter = crest.Outlet == heads.Length ? solution.Head(line.To) : heads[crest.Outlet];
                pipe.AddPressurePassed(double.Lerp(headBefore, headAfter, crest.Share) - line.Elevation - crest.Rise);
            }
        }
    }

    /// <summary>
    /// Tallies the outlets and the pipe. To save memory it works in place: each head is overwritten with the pressure
    /// at the nozzle, and each reach's flow with the flow of the outlet that ends the reach.
    /// </summary>
    private void MeasureOutlets(ExpandedState state, Line line, Span<double> heads, Span<double> flows)
    {
        LineShape shape = line.Shape;
        double pipePressure = state.Pressure(line.From);
        double suction = 0;
        double lowestHead = double.MaxValue;
        foreach (LineRun run in shape.Runs)
        {
            double riser = run.Outlet.Type.Riser;
            double mostFlow = 0;
            double mostPressure = pipePressure;
            for (int outlet = run.Start; outlet < run.End; outlet++)
            {
                double elevation = line.Elevation + shape.Rise(run, outlet);
                pipePressure = heads[outlet] - elevation;
                mostFlow = Inlined.Max(Math.Abs(flows[outlet]), mostFlow);
                mostPressure = Inlined.Max(pipePressure, mostPressure);
                lowestHead = Inlined.Min(heads[outlet], lowestHead);

                // Suction counts only where water has to go on past the outlet, and not along a dry end.
                if (pipePressure < suction && Math.Abs(flows[outlet + 1]) > LeastPassingFlow)
                {
                    suction = pipePressure;
                }

                heads[outlet] -= elevation + riser;
                flows[outlet] -= flows[outlet + 1];
            }

            pipe.Add(run.Reach, mostFlow, mostPressure);

            // A pipe end that is open for flushing is solved as one more outlet, but is not counted as one.
            if (!shape.IsOpenEnd(run))
            {
                outlets.Add(run.Outlet, heads[run.Start..run.End], flows[run.Start..run.End]);
            }
        }

        pipe.AddPressurePassed(suction);
        LowestHead = lowestHead;
        if (shape.Tail is { } tail)
        {
            pipe.Add(tail, flows[^1], Math.Max(pipePressure, state.Pressure(line.To)));
        }
    }
}
