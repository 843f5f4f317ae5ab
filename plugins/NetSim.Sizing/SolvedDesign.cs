using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.Sizing;

/// <summary>One shift of a solved design, numbered as the given network.</summary>
internal sealed record ShiftState(double[] Heads, double[] Flows, LinkStatus[] States, Link[] Links);

/// <summary>A limit and the value that it limits. The slack is negative where it is broken.</summary>
internal sealed record LimitUse(
    string Kind,
    string Element,
    string? NeededBy,
    string? Shift,
    Measure Measure,
    double Value,
    double Limit,
    double Slack
);

/// <summary>A design written out as a network and solved afresh in every shift.</summary>
internal sealed class SolvedDesign
{
    /// <summary>What a confirmed design may miss a limit by, in m or m/s.</summary>
    public const double Tolerance = 2e-5;

    public const string LeastPressure = "least pressure";

    private readonly SizingJob job;

    public SolvedDesign(Design design)
    {
        (Design, job, Network) = (design, design.Job, design.IsAsGiven ? design.Job.Network : design.ToNetwork([]));
        SteadySession session = job.Steady.Prepare(Network);
        foreach (Shift? shift in job.Shifts)
        {
            session.SetShift(shift);
            var state = (ExpandedState)session.Solve(job.Context.Cancellation);
            if (!state.Convergence.Converged)
            {
                Failure = state.Convergence.Causes[0] with
                {
                    Message = (shift is null ? "" : $"In shift {shift.Id}: ") + state.Convergence.Causes[0].Message,
                };
                return;
            }

            Shifts.Add(Renumbered(state));
            EnergyCost += job.AllPumps.Sum(link =>
                job.PriceOfHead(Shifts.Count - 1, (Pump)Shifts[^1].Links[link], Shifts[^1].Flows[link])
                * double.MaxNumber(Shifts[^1].Heads[job.Circuit.To[link]] - Shifts[^1].Heads[job.Circuit.From[link]], 0)
            );
        }

        Tightest =
        [
            .. Enumerable
                .Range(0, Shifts.Count)
                .SelectMany(Uses)
                .OrderBy(use => use.Slack)
                .DistinctBy(use => (use.Kind, use.Element)),
        ];
    }

    public Design Design { get; }

    public Network Network { get; }

    /// <summary>Why some shift has no steady state.</summary>
    public Finding? Failure { get; }

    public List<ShiftState> Shifts { get; } = [];

    public double EnergyCost { get; }

    public double Cost => (job.Recovery * Design.PipeCost) + EnergyCost;

    /// <summary>Each limit in its worst shift, the tightest first.</summary>
    public LimitUse[] Tightest { get; } = [];

    public bool IsFeasible => Failure is null && Tightest is not [{ Slack: < -Tolerance }, ..];

    public double PeakFlow(int edge) => Shifts.Select(shift => shift.Flows[edge]).MaxBy(Math.Abs);

    /// <summary>The flow to choose each pump for next: its peak here, or its present one where it gives nothing.</summary>
    public Dictionary<int, double> NextPumpFlows() =>
        Design.PumpFlows.ToDictionary(
            pump => pump.Key,
            pump => PeakFlow(pump.Key) is > 1e-6 and double peak ? Math.Round(peak, 6) : pump.Value
        );

    private ShiftState Renumbered(ExpandedState state)
    {
        (int moreNodes, int moreLinks) = (
            Network.Nodes.Count - job.Network.Nodes.Count,
            Network.Links.Count - job.Network.Links.Count
        );
        int[] edges =
        [
            .. Enumerable
                .Range(0, job.Circuit.EdgeCount)
                .Select(edge =>
                    edge < job.Network.Links.Count
                        ? Network.Links.IndexOf(job.Network.Links[edge].Id)
                        : edge + moreLinks
                ),
        ];
        return new ShiftState(
            [
                .. Enumerable
                    .Range(0, job.Circuit.NodeCount)
                    .Select(node =>
                        state.Solution.Head(
                            node < job.Network.Nodes.Count
                                ? Network.Nodes.IndexOf(job.Network.Nodes[node].Id)
                                : node + moreNodes
                        )
                    ),
            ],
            Array.ConvertAll(edges, state.Solution.Flow),
            Array.ConvertAll(edges, state.Solution.Status),
            [.. edges.Take(job.Network.Links.Count).Select(link => state.Expanded.NamedLinks[link])]
        );
    }

    private IEnumerable<LimitUse> Uses(int shift)
    {
        (Circuit circuit, DesignLimits limits, double[] heads, string? name) = (
            job.Circuit,
            job.Limits,
            Shifts[shift].Heads,
            job.Shifts[shift]?.Id
        );
        for (int node = 0; node < circuit.NodeCount; node++)
        {
            (double least, double level, string? by) = (
                limits.Least[shift][node],
                circuit.Elevation[node],
                limits.NeededBy(shift, node)
            );
            if (double.IsFinite(least) && (!double.IsNaN(heads[node]) || limits.Draws(shift, node)))
            {
                yield return new(
                    LeastPressure,
                    node < job.Network.Nodes.Count ? job.Network.Nodes[node].Id : by!,
                    by,
                    name,
                    Measure.Pressure,
                    heads[node] - level,
                    least - level,
                    double.MaxNumber(heads[node] - least, -HeadSearch.MostHead)
                );
            }

            if (double.IsFinite(limits.Most[node] + heads[node]))
            {
                string? pipe = limits.RatedBy.GetValueOrDefault(node);
                yield return Upper(
                    pipe is null ? "greatest pressure" : "rating",
                    pipe ?? job.Network.Nodes[node].Id,
                    Measure.Pressure,
                    heads[node] - level,
                    limits.Most[node] - level
                );
            }
        }

        foreach (
            (SizedPipe pipe, Piece piece) in job.Pipes.SelectMany(
                (pipe, index) => Design.Pieces[index].Select(piece => (pipe, piece))
            )
        )
        {
            double pressure = new[] { circuit.From[pipe.Edge], circuit.To[pipe.Edge] }.Max(node =>
                heads[node] - circuit.Elevation[node]
            );
            if (piece.Type.Rating is double rating && !double.IsNaN(pressure))
            {
                yield return Upper("rating", pipe.Id, Measure.Pressure, pressure, rating);
            }

            if (double.IsFinite(limits.Velocity))
            {
                yield return Upper(
                    "velocity",
                    pipe.Id,
                    Measure.Velocity,
                    Math.Abs(Shifts[shift].Flows[pipe.Edge]) / Physics.AreaOf(piece.Type.Diameter),
                    limits.Velocity
                );
            }
        }

        foreach (
            (ExpandedIrrigator zone, double most) in limits.Spread.Where(spread =>
                !double.IsNaN(heads[spread.Key.Nodes.Start])
            )
        )
        {
            double[] pressures =
            [
                .. Enumerable
                    .Range(zone.Nodes.Start, zone.Nodes.Count)
                    .Select(node => heads[node] - circuit.Elevation[node]),
            ];
            yield return Upper(
                "manifold variation",
                zone.Element.Id,
                Measure.Pressure,
                pressures.Max() - pressures.Min(),
                most
            );
        }

        LimitUse Upper(string kind, string element, Measure measure, double value, double limit) =>
            new(kind, element, null, name, measure, value, limit, limit - value);
    }
}
