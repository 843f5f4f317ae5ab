namespace NetSim.Hydraulics;

/// <summary>One pass over every outlet of a solution, which gathers what its tables and findings need.</summary>
internal sealed class SteadySurvey
{
    private const int LinesInTask = 64;

    /// <summary>A smaller flow is the solver's tolerance, and not water on its way, m³/s.</summary>
    private const double Passing = 1e-8;

    private readonly Circuit circuit;
    private readonly SteadySolution solution;
    private readonly PipeTally[] linePipes;
    private readonly double[] lowestHeads;

    public SteadySurvey(ExpandedState state, int threads, CancellationToken cancellation)
    {
        (State, circuit, solution) = (state, state.Compiled.Circuit, state.Solution);
        (Lines, linePipes, LineInflow) = (
            new OutletTally[circuit.Lines.Length],
            new PipeTally[circuit.Lines.Length],
            new double[circuit.Lines.Length]
        );
        (LineOutflow, Divide, lowestHeads) = (
            new double[Lines.Length],
            new double[Lines.Length],
            new double[Lines.Length]
        );
        (long outlets, int longest) = (0, 0);
        foreach (Line line in circuit.Lines)
        {
            (outlets, longest) = (outlets + line.Shape.Count, Math.Max(longest, line.Shape.Count));
        }

        double[]?[] buffers = new double[Workers.For(outlets, threads)][];
        Workers.Run(
            buffers.Length,
            (Lines.Length + LinesInTask - 1) / LinesInTask,
            (worker, task) => SurveyLines(task * LinesInTask, buffers[worker] ??= new double[(2 * longest) + 1]),
            cancellation
        );
        Zones = Array.ConvertAll(state.Compiled.Zones, SurveyZone);
        Outflow = LargeArray.Of<double>(state.Compiled.Nodes.Length);
        SurveyNodes();
        Spread = new FlowSpreads(this, buffers.Length, longest, cancellation);
    }

    public ExpandedState State { get; }

    public OutletTally[] Lines { get; }

    /// <summary>Into each line at its inlet.</summary>
    public double[] LineInflow { get; }

    /// <summary>Out of each line at its far end.</summary>
    public double[] LineOutflow { get; }

    /// <summary>The distance to the outlet that water reaches from both ends of a line, or NaN where none does.</summary>
    public double[] Divide { get; }

    public FlowSpreads Spread { get; }

    public ZoneSurvey[] Zones { get; }

    /// <summary>What leaves the network at each named node. It is negative at a source.</summary>
    public double[] Outflow { get; }

    /// <summary>The outlets that stand on junctions.</summary>
    public OutletTally JunctionOutlets { get; private set; }

    public OutletTally Farm { get; private set; }

    /// <summary>The positive demands that are met.</summary>
    public double Demand { get; private set; }

    public void AddPipe(ref PipeTally tally, int edge) =>
        tally.Add(
            circuit.Pipe[edge]!,
            solution.Flow(edge),
            circuit.Pipe[edge]!.Type.Rating is null
                ? 0
                : PipeExtremes.Of(State, edge)?.Most
                    ?? double.MaxNumber(State.Pressure(circuit.From[edge]), State.Pressure(circuit.To[edge]))
        );

    private static double DivideOf(LineShape shape, ReadOnlySpan<double> flows)
    {
        int outlet = 0;
        while (flows[outlet + 1] >= 0 && outlet < shape.Count - 1)
        {
            outlet++;
        }

        return shape.Runs.First(run => outlet < run.End).Distance(outlet);
    }

    private void SurveyLines(int first, double[] buffer)
    {
        for (int line = first; line < Math.Min(first + LinesInTask, Lines.Length); line++)
        {
            int count = circuit.Lines[line].Shape.Count;
            (Lines[line], Divide[line], lowestHeads[line]) = (new OutletTally(), double.NaN, double.NaN);
            if (solution.ReadLine(line, new(buffer, 0, count), new(buffer, count, count + 1)))
            {
                SurveyLine(line, new(buffer, 0, count), new(buffer, count, count + 1));
            }
        }
    }

    /// <summary>Turns the heads into pressures and the reach flows into outlet flows, in place.</summary>
    private void SurveyLine(int line, Span<double> heads, Span<double> flows)
    {
        (int from, int to, LineShape shape, double level, _) = circuit.Lines[line];
        (LineInflow[line], LineOutflow[line]) = (flows[0], flows[^1]);
        (double before, double suction, double lowest) = (State.Pressure(from), 0, double.MaxValue);
        Divide[line] = flows[0] > -Passing && flows[^1] < -Passing ? DivideOf(shape, flows) : double.NaN;
        foreach (Crest crest in shape.Crests)
        {
            double first = crest.Outlet == 0 ? solution.Head(from) : heads[crest.Outlet - 1],
                second = crest.Outlet == heads.Length ? solution.Head(to) : heads[crest.Outlet];
            suction =
                Math.Abs(flows[crest.Outlet]) > Passing
                    ? Math.Min(suction, double.Lerp(first, second, crest.Share) - level - crest.Rise)
                    : suction;
        }

        foreach (LineRun run in shape.Runs)
        {
            double mostFlow = 0,
                mostPressure = before,
                riser = run.Outlet.Type.Riser;
            for (int at = run.Start; at < run.End; at++)
            {
                double elevation = level + shape.Rise(run, at);
                before = heads[at] - elevation;
                mostFlow = Math.Abs(flows[at]) > mostFlow ? Math.Abs(flows[at]) : mostFlow;
                mostPressure = before > mostPressure ? before : mostPressure;
                suction = before < suction && Math.Abs(flows[at + 1]) > Passing ? before : suction;
                lowest = heads[at] < lowest ? heads[at] : lowest;
                heads[at] -= elevation + riser;
                flows[at] -= flows[at + 1];
            }

            linePipes[line].Add(run.Reach, mostFlow, mostPressure);
            if (run.Start < shape.OutletCount)
            {
                Lines[line].Add(run.Outlet, heads[run.Start..run.End], flows[run.Start..run.End]);
            }
        }

        (linePipes[line].Suction, lowestHeads[line]) = (suction, lowest);
        if (shape.Tail is { } tail)
        {
            linePipes[line].Add(tail, flows[^1], Math.Max(before, State.Pressure(to)));
        }
    }

    private ZoneSurvey SurveyZone(ExpandedIrrigator zone)
    {
        (OutletTally outlets, PipeTally rows, PipeTally manifolds, long installed) = (new(), default, default, 0);
        (double lowest, int worst, int best) = (double.NaN, zone.Lines.Start, zone.Lines.Start);
        for (int line = zone.Lines.Start; line < zone.Lines.End; line++)
        {
            outlets.Add(Lines[line]);
            rows.Add(linePipes[line]);
            installed += circuit.Lines[line].Shape.OutletCount;
            lowest = double.MinNumber(lowest, lowestHeads[line]);
            (worst, best) = (
                Lines[line].MinPressure < Lines[worst].MinPressure ? line : worst,
                Lines[line].MinPressure > Lines[best].MinPressure ? line : best
            );
        }

        for (int edge = zone.Edges.Start; edge < zone.Edges.End && outlets.Count > 0; edge++)
        {
            AddPipe(ref manifolds, edge);
            double least = PipeExtremes.Of(State, edge) is { Least: < -PipeExtremes.Cover } along
                ? along.Least
                : State.Pressure(circuit.To[edge]);
            manifolds.Suction =
                Math.Abs(solution.Flow(edge)) > Passing ? Math.Min(manifolds.Suction, least) : manifolds.Suction;
        }

        Line first = circuit.Lines[zone.Lines.Start];
        double supply =
            zone.Irrigator is Block
                ? solution.Head(circuit.From[zone.Edges.Start])
                : Math.Max(solution.Head(first.From), solution.Head(first.To < 0 ? first.From : first.To));
        return new ZoneSurvey(zone, installed, State.Compiled.IsRunning(zone), outlets, rows, manifolds)
        {
            FrictionLoss = supply - lowest,
            WorstLine = worst,
            BestLine = best,
        };
    }

    private void SurveyNodes()
    {
        OutletTally onJunctions = new();
        for (int node = 0; node < Outflow.Length; node++)
        {
            double pressure = State.Pressure(node);
            if (double.IsNaN(pressure))
            {
                continue;
            }

            Outflow[node] = circuit.Demand[node] + solution.DrivenDemand(node);
            Demand += Math.Max(Outflow[node], 0);
            if (circuit.Outlet[node] is { } law)
            {
                onJunctions.Add(law, [pressure - law.Type.Riser], [solution.OutletFlow(node)]);
                Outflow[node] += OutletTally.Delivered(law, pressure - law.Type.Riser, solution.OutletFlow(node));
            }
        }

        for (int edge = 0; edge < circuit.EdgeCount; edge++)
        {
            if (
                !double.IsNaN(circuit.FixedHead[circuit.From[edge]])
                || !double.IsNaN(circuit.FixedHead[circuit.To[edge]])
            )
            {
                AddAtSource(circuit.From[edge], -solution.Flow(edge));
                AddAtSource(circuit.To[edge], solution.Flow(edge));
            }
        }

        for (int line = 0; line < Lines.Length; line++)
        {
            AddAtSource(circuit.Lines[line].From, -LineInflow[line]);
            AddAtSource(circuit.Lines[line].To, LineOutflow[line]);
        }

        OutletTally farm = JunctionOutlets = onJunctions;
        foreach (ZoneSurvey zone in Zones)
        {
            farm.Add(zone.Outlets);
        }

        Farm = farm;
    }

    private void AddAtSource(int node, double flow)
    {
        if (node >= 0 && !double.IsNaN(circuit.FixedHead[node]))
        {
            Outflow[node] += flow;
        }
    }
}

/// <summary>One lateral or block. Its tallies are empty where it is shut or isolated.</summary>
internal sealed record ZoneSurvey(
    ExpandedIrrigator Zone,
    long Installed,
    bool IsRunning,
    OutletTally Outlets,
    PipeTally Rows,
    PipeTally Manifolds
)
{
    public string Id => Zone.Irrigator.Id;

    /// <summary>From the inlet to the lowest head at any outlet.</summary>
    public double FrictionLoss { get; init; }

    /// <summary>The lines whose least pressure is the lowest and the highest.</summary>
    public int WorstLine { get; init; }

    public int BestLine { get; init; }

    public bool IsIsolated => IsRunning && Outlets.Count == 0;
}
