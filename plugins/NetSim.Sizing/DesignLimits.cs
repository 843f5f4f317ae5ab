using NetSim.Analysis;
using NetSim.Hydraulics;
using static NetSim.Sizing.SizingOptions;

namespace NetSim.Sizing;

/// <summary>The heads between which each node must stay, and the other limits of a design.</summary>
internal sealed class DesignLimits
{
    /// <summary>What a pump can draw, m.</summary>
    private const double Suction = -7;

    private static readonly SolverOption<double> Min = SolverOption.Quantity("min", Dimension.Pressure, null, "");
    private static readonly SolverOption<double> Max = SolverOption.Positive("max", Dimension.Pressure, null, "");

    private readonly SizingJob job;
    private readonly Dictionary<(int Shift, int Node), string> neededBy = [];

    public DesignLimits(SizingJob job, List<Problem> problems)
    {
        (this.job, Circuit circuit, OptionValues options, Network network) = (
            job,
            job.Circuit,
            job.Context.Options,
            job.Network
        );
        Dictionary<string, (double Min, double Max)> own = Overrides(problems);
        (Velocity, Most) = (
            options.IsGiven(MaxVelocity) ? options.Get(MaxVelocity) : double.PositiveInfinity,
            [.. Enumerable.Repeat(double.PositiveInfinity, circuit.NodeCount)]
        );
        (double[] least, HashSet<int> suction) = (
            [.. Enumerable.Repeat(double.NegativeInfinity, circuit.NodeCount)],
            SuctionNodes()
        );
        foreach ((int node, Node junction) in network.Nodes.Index().Where(node => node.Item is Junction))
        {
            (double min, double max) = own.GetValueOrDefault(junction.Id, (double.NaN, double.NaN));
            double usual = double.MaxNumber(
                suction.Contains(node) ? Suction : options.Get(MinPressure),
                circuit.Outlet[node] is { } law ? PressureTarget.Nominal.For(law) + law.Type.Riser : double.NaN
            );
            (least[node], Most[node]) = (
                circuit.Elevation[node] + (double.IsNaN(min) ? usual : min),
                double.MinNumber(
                    Most[node],
                    circuit.Elevation[node] + (double.IsNaN(max) ? options.Get(MaxPressure) : max)
                )
            );
        }

        foreach (int link in Enumerable.Range(0, network.Links.Count).Except(job.Pipes.Select(pipe => pipe.Edge)))
        {
            Array.ForEach([circuit.From[link], circuit.To[link]], node =>
                Cap(node, circuit.Pipe[link]?.Type.Rating ?? double.NaN, network.Links[link].Id)
            );
        }

        Least = [.. job.Shifts.Select(_ => least.ToArray())];
        var bench = new IrrigatorBench(network, job.Steady, job.Context.Cancellation);
        foreach (ExpandedIrrigator zone in problems.Count == 0 ? job.Compiled.Irrigators : [])
        {
            AddZone(zone, own.GetValueOrDefault(zone.Element.Id, (double.NaN, double.NaN)), bench);
        }
    }

    /// <summary>For each shift and node.</summary>
    public double[][] Least { get; }

    public double[] Most { get; }

    /// <summary>The existing pipe whose rating sets a node's greatest head, if one does.</summary>
    public Dictionary<int, string?> RatedBy { get; } = [];

    public double Velocity { get; }

    /// <summary>How much the pressure may differ along each sized manifold, m.</summary>
    public Dictionary<ExpandedIrrigator, double> Spread { get; } = [];

    public bool Runs(ExpandedIrrigator zone, int shift) =>
        !zone.Element.Closed && job.Shifts[shift]?.Run.Contains(zone.Element.Id) != false;

    /// <summary>The block or lateral that sets a node's least head, if one does.</summary>
    public string? NeededBy(int shift, int node) => neededBy.GetValueOrDefault((shift, node));

    /// <summary>Whether a design fails if no water reaches this node.</summary>
    public bool Draws(int shift, int node) =>
        job.Circuit.Demand[node] > 0
        || job.Circuit.Outlet[node] is not null
        || job.Circuit.DrivenDemand?[node] is not null
        || neededBy.ContainsKey((shift, node));

    private void Cap(int node, double pressure, string? pipe)
    {
        if (double.IsNaN(job.Circuit.FixedHead[node]) && job.Circuit.Elevation[node] + pressure < Most[node])
        {
            (Most[node], RatedBy[node]) = (job.Circuit.Elevation[node] + pressure, pipe);
        }
    }

    private void AddZone(ExpandedIrrigator zone, (double Min, double Max) own, IrrigatorBench bench)
    {
        (Circuit circuit, Line first) = (job.Circuit, job.Circuit.Lines[zone.Lines.Start]);
        int inlet = zone.Inlet;
        (int Node, double Pressure)[] needs =
            job.Tapered.Contains(zone) ? [.. RowNeeds(zone, own.Min, bench)]
            : zone.Element is Lateral { To: not null } && first.Shape.Runs[0].Outlet is var law
                ?
                [
                    .. new[] { first.From, first.To }.Select(end =>
                        (end, double.IsNaN(own.Min) ? PressureTarget.Nominal.For(law) + law.Type.Riser : own.Min)
                    ),
                ]
            : [(inlet, double.IsNaN(own.Min) ? Needed(zone.Element, bench) : own.Min)];
        foreach ((int node, double pressure) in needs)
        {
            foreach (
                int shift in Enumerable
                    .Range(0, job.Shifts.Length)
                    .Where(shift => Runs(zone, shift) && circuit.Elevation[node] + pressure > Least[shift][node])
            )
            {
                (Least[shift][node], neededBy[(shift, node)]) = (circuit.Elevation[node] + pressure, zone.Element.Id);
            }
        }

        Cap(inlet, own.Max, null);
        if (job.Tapered.Contains(zone))
        {
            Spread[zone] = job.Context.Options.Get(ManifoldVariation) * needs.Max(need => need.Pressure);
        }
    }

    private static double Needed(Irrigator irrigator, IrrigatorBench bench) =>
        bench.Run(irrigator, PressureTarget.Nominal)?.Pressure(0) ?? HeadSearch.MostHead;

    private IEnumerable<(int, double)> RowNeeds(ExpandedIrrigator zone, double given, IrrigatorBench bench)
    {
        (var block, Dictionary<LineShape, double> known) = ((Block)zone.Element, []);
        foreach (int line in Enumerable.Range(zone.Lines.Start, zone.Lines.Count))
        {
            (int from, _, LineShape shape, _, _) = job.Circuit.Lines[line];
            yield return (
                from,
                !double.IsNaN(given) ? given
                : known.TryGetValue(shape, out double need) ? need
                : known[shape] = bench.RunRow(block, line - zone.Lines.Start, PressureTarget.Nominal)?.Pressure(0)
                    ?? HeadSearch.MostHead
            );
        }
    }

    /// <summary>The junctions that only lead water from a source to pumps.</summary>
    private HashSet<int> SuctionNodes()
    {
        (Circuit circuit, HashSet<int> found) = (job.Circuit, []);
        ILookup<int, int> linksAt = circuit.EdgesAt(Enumerable.Range(0, job.Network.Links.Count).Except(job.AllPumps));
        HashSet<int> used =
        [
            .. job.AllPumps.Select(pump => circuit.To[pump]),
            .. job.Compiled.Irrigators.Select(zone => zone.Inlet),
        ];
        for (var next = new Stack<int>(job.AllPumps.Select(pump => circuit.From[pump])); next.TryPop(out int node); )
        {
            if (
                job.Network.Nodes[node] is Junction { Demand: 0, Outlet: null }
                && !used.Contains(node)
                && found.Add(node)
                && linksAt[node].Count() <= 2
            )
            {
                linksAt[node].ToList().ForEach(link => next.Push(circuit.OtherEnd(link, node)));
            }
        }

        return found;
    }

    private Dictionary<string, (double, double)> Overrides(List<Problem> problems)
    {
        Dictionary<string, (double, double)> found = [];
        foreach (DataEntry entry in Entries(job.Context.Options, Pressures, problems))
        {
            try
            {
                OptionValues values = (
                    job.Network.Nodes.Find(entry.Key) as Junction ?? (Element?)job.Network.Irrigators.Find(entry.Key)
                )
                    is null
                    ? throw new InputException(
                        entry.Location,
                        $"is no junction, block or lateral. {Words.Suggest(entry.Key, job.Network.Nodes.Ids.Concat(job.Network.Irrigators.Ids))}"
                    )
                    : OptionValues.Read(
                        [Min, Max],
                        entry.Value as DataMap ?? new DataMap([entry with { Key = Min.Name }])
                    );
                found[entry.Key] =
                    values.Get(Min) > values.Get(Max)
                        ? throw new InputException([values.ProblemWith(Min, "is more than its max.")])
                        : (values.Get(Min), values.Get(Max));
            }
            catch (InputException error)
            {
                problems.AddRange(
                    error.Problems.Select(problem =>
                        problem with
                        {
                            Path = $"{Pressures.Name}.{entry.Key}.{problem.Path}".TrimEnd('.'),
                        }
                    )
                );
            }
        }

        return found;
    }
}
