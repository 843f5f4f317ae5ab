namespace NetSim.Hydraulics;

/// <summary>A circuit's solution under the network's names.</summary>
internal sealed class ExpandedState(ExpandedNetwork compiled, SteadySolution solution, Convergence convergence)
    : SteadyState
{
    private bool expired;
    private SteadySurvey? survey;

    public override Convergence Convergence => convergence;

    /// <summary>What the network's controls did.</summary>
    public IReadOnlyList<Finding> Notes { get; init; } = [];

    public ExpandedNetwork Compiled => compiled;

    public SteadySolution Solution =>
        expired
            ? throw new InvalidOperationException(
                "This state is out of date: its session has been changed or solved again. Read what you need from a state first."
            )
            : solution;

    /// <summary>It is a pass over every outlet, and so is made once.</summary>
    public SteadySurvey Survey(int threads, CancellationToken cancellation) =>
        survey ??= new SteadySurvey(this, threads, cancellation);

    /// <summary>The arrays under this state are about to be reused.</summary>
    public void Expire() => expired = true;

    public override IReadOnlyList<Finding> Findings(UnitSystem units) =>
        !convergence.Converged
            ? convergence.Causes
            : new SteadyFindings(
                Survey(threads: 0, CancellationToken.None),
                PumpDuty.All(this),
                units,
                maxVelocity: double.PositiveInfinity
            ).All();

    public override double Head(string node) => Solution.Head(compiled.Network.Nodes.Require(node));

    public override double Pressure(string node) => Pressure(compiled.Network.Nodes.Require(node));

    public override double Flow(string link) => Solution.Flow(compiled.Network.Links.Require(link));

    public override LinkStatus Status(string link) => Solution.Status(compiled.Network.Links.Require(link));

    public override IReadOnlyList<RowState> Rows(string irrigator)
    {
        ExpandedIrrigator zone = compiled.Zones[compiled.Network.Irrigators.Require(irrigator)];
        return
        [
            .. Enumerable.Range(zone.Lines.Start, zone.Lines.Count).Select(line => new LineState(this, zone, line)),
        ];
    }

    public override IReadOnlyList<ReachState> Manifolds(string irrigator)
    {
        (Extent edges, Circuit circuit) = (
            compiled.Zones[compiled.Network.Irrigators.Require(irrigator)].Edges,
            compiled.Circuit
        );
        return
        [
            .. Enumerable
                .Range(edges.Start, edges.Count)
                .Select(edge => Of(circuit.Pipe[edge]!, circuit.From[edge], circuit.To[edge], Solution.Flow(edge))),
        ];
    }

    public double Pressure(int node) => Solution.Head(node) - compiled.Circuit.Elevation[node];

    public OutletState[] Outlets(int line)
    {
        (_, _, LineShape shape, double level, _) = compiled.Circuit.Lines[line];
        double[] heads = new double[shape.Count],
            flows = new double[shape.Count + 1];
        if (!Solution.ReadLine(line, heads, flows))
        {
            Array.Fill(heads, double.NaN);
        }

        var outlets = new OutletState[shape.Count];
        foreach (LineRun run in shape.Runs)
        {
            for (int at = run.Start; at < run.End; at++)
            {
                double elevation = level + shape.Rise(run, at),
                    pressure = heads[at] - (elevation + run.Outlet.Type.Riser);
                double flow = OutletTally.Delivered(run.Outlet, pressure, flows[at] - flows[at + 1]);
                outlets[at] = new OutletState
                {
                    Distance = run.Distance(at),
                    Position = shape.PlaceOf(run, at),
                    Elevation = elevation,
                    Head = heads[at],
                    Pressure = run.Outlet.ExactPressure(pressure, flow),
                    Flow = flow,
                    PipeFlow = flows[at],
                    PipeDiameter = run.Reach.Type.Diameter,
                };
            }
        }

        return shape.EndIsOpen ? outlets[..^1] : outlets;
    }

    private static ReachState Of(Reach reach, int from, int to, double flow) =>
        new()
        {
            From = from,
            To = to,
            Length = reach.Length,
            Diameter = reach.Type.Diameter,
            Flow = flow,
        };

    private ReachState? TailOf(int line)
    {
        (_, int to, LineShape shape, _, _) = compiled.Circuit.Lines[line];
        double[] flows = new double[shape.Count + 1];
        return shape.Tail is null
            ? null
            : Of(shape.Tail, -1, to, Solution.ReadLine(line, new double[shape.Count], flows) ? flows[^1] : 0);
    }

    private sealed class LineState(ExpandedState state, ExpandedIrrigator zone, int line) : RowState
    {
        public override int Row => zone.Place(line).Row;

        public override int Side => zone.Place(line).Side;

        public override int OutletCount => state.Compiled.Circuit.Lines[line].Shape.OutletCount;

        public override int From => state.Compiled.Circuit.Lines[line].From;

        public override ReachState? Tail => state.TailOf(line);

        public override OutletState[] Outlets() => state.Outlets(line);
    }
}
