using NetSim.Analysis;
using NetSim.Hydraulics;
using static NetSim.Sizing.SizingOptions;

namespace NetSim.Sizing;

/// <summary>A pipe, or one reach of a manifold, with what it would be in each size on sale.</summary>
internal sealed record SizedPipe(int Edge, string Id, Reach Given, PipeType[] Types, PipeLaw[] Laws)
{
    /// <summary>The block whose manifold this is part of.</summary>
    public ExpandedIrrigator? Zone { get; init; }

    public double Price(int size) => Given.Length * Types[size].Cost.GetValueOrDefault();
}

/// <summary>What is to be chosen, and what it costs. Nodes and edges are numbered as in the given network's circuit.</summary>
internal sealed class SizingJob
{
    private const double KilowattHour = 3.6e6;

    private readonly Dictionary<PipeType, PipeLaw> perMetre = [];

    public SizingJob(SolveContext context, SteadySolver steady, Catalog catalog)
    {
        (Context, Steady, Catalog, Compiled, OptionValues options) = (
            context,
            steady,
            catalog,
            new ExpandedNetwork(context.Network),
            context.Options
        );
        List<Problem> problems = [];
        HashSet<string> existing = [.. options.Get(Existing)];
        problems.AddRange(
            existing
                .Where(id => Network.Links.Find(id) is not (Pipe or Pump))
                .Select(id =>
                    options.ProblemWith(
                        Existing,
                        $"there is no pipe or pump '{id}'. {Words.Suggest(id, Network.Links.Where(link => link is Pipe or Pump).Select(link => link.Id))}"
                    )
                )
        );
        ExpandedIrrigator[] named =
        [
            .. (IrrigatorOption.Chosen(context, Manifolds, problems) ?? []).Select(zone => Compiled.Irrigators[zone]),
        ];
        Tapered = Array.FindAll(named, zone => zone.Element is Block { Layout: BlockLayout.O1D });
        problems.AddRange(
            named
                .Except(Tapered)
                .Where(zone => options.Get(Manifolds).Contains(zone.Element.Id))
                .Select(zone =>
                    options.ProblemWith(
                        Manifolds,
                        $"{zone.Element.Id} is not a block of the open layout O1D. Try its pipe types with 'netsim compare'."
                    )
                )
        );
        problems.AddRange(
            options.IsGiven(EnergyPrice) && !options.IsGiven(Hours)
                ? [options.ProblemWith(EnergyPrice, "needs the 'hours' of pumping in a year, such as 2000 h.")]
                : []
        );
        options.RefuseIdle(
            options.IsGiven(EnergyPrice) ? [] : [Hours, Interest, Life, PumpEfficiency, MotorEfficiency],
            "an 'energy_price'",
            problems
        );

        Shifts = context.Shift is null && Network.Shifts.Count > 0 ? [.. Network.Shifts] : [context.Shift];
        double[] durations = Shifts.All(shift => shift?.Duration > 0)
            ? [.. Shifts.Select(shift => shift!.Duration!.Value)]
            : [.. Shifts.Select(_ => 1.0)];
        PriceOfWatt =
        [
            .. durations.Select(duration =>
                HasEnergy
                    ? options.Get(EnergyPrice)
                        * options.Get(Hours)
                        * duration
                        / durations.Sum()
                        / KilowattHour
                        / options.Get(MotorEfficiency)
                    : 0
            ),
        ];
        Recovery = HasEnergy ? CapitalRecovery(options) : 1;

        int[] open =
        [
            .. Enumerable.Range(0, Network.Links.Count).Where(link => !existing.Contains(Network.Links[link].Id)),
        ];
        Pipes =
        [
            .. open.Where(link => Network.Links[link] is Pipe { Mode: not LinkMode.Closed })
                .Select(link => Sized(link, Network.Links[link].Id)),
            .. Tapered.SelectMany(zone =>
                Enumerable
                    .Range(zone.Edges.Start, zone.Edges.Count)
                    .Select(edge => Sized(edge, zone.Element.Id) with { Zone = zone })
            ),
        ];
        AllPumps = [.. Enumerable.Range(0, Network.Links.Count).Where(link => Network.Links[link] is Pump)];
        Stations =
            HasEnergy && options.Get(Method) == "least-cost"
                ?
                [
                    .. AllPumps
                        .Intersect(open)
                        .Where(link => Network.Links[link] is Pump { Mode: not LinkMode.Closed, Speed: > 0 })
                        .GroupBy(link => (Circuit.From[link], Circuit.To[link]))
                        .Select(pumps => pumps.ToArray()),
                ]
                : [];
        problems.AddRange(
            Pipes.Length == 0 && Stations.Length == 0
                ?
                [
                    new Problem
                    {
                        Message =
                            "there is no pipe to size. Laterals are sized by the solver 'branched', and manifolds with the option 'manifolds'.",
                    },
                ]
                : []
        );
        Limits = new DesignLimits(this, problems);
        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }
    }

    public SolveContext Context { get; }

    public SteadySolver Steady { get; }

    public Catalog Catalog { get; }

    public ExpandedNetwork Compiled { get; }

    public Network Network => Context.Network;

    public Circuit Circuit => Compiled.Circuit;

    public Shift?[] Shifts { get; }

    public ExpandedIrrigator[] Tapered { get; }

    /// <summary>The named ones first.</summary>
    public SizedPipe[] Pipes { get; }

    public int[] AllPumps { get; }

    /// <summary>The pumps whose head is chosen. Those side by side share one.</summary>
    public int[][] Stations { get; }

    public DesignLimits Limits { get; }

    public bool HasEnergy => Context.Options.IsGiven(EnergyPrice);

    /// <summary>What a watt at a pump's shaft in each shift costs in a year.</summary>
    public double[] PriceOfWatt { get; }

    /// <summary>The share of the pipes' price that counts against a year's energy.</summary>
    public double Recovery { get; }

    /// <summary>Whether no size can change how the flow is shared: no sized pipe lies on a loop, or on a way between sources.</summary>
    public bool IsBranched
    {
        get
        {
            (NodeGroups joined, HashSet<int> sized) = (new(Circuit), [.. Pipes.Select(pipe => pipe.Edge)]);
            foreach (
                int link in Enumerable
                    .Range(0, Network.Links.Count)
                    .Where(link => !sized.Contains(link) && Circuit.Passage[link] != Passage.None)
            )
            {
                joined.Join(Circuit.From[link], Circuit.To[link]);
            }

            Array.ForEach(Array.FindAll(Circuit.Lines, line => line.To >= 0), line => joined.Join(line.From, line.To));
            return Pipes.All(pipe => joined.Join(Circuit.From[pipe.Edge], Circuit.To[pipe.Edge]));
        }
    }

    /// <summary>Whether a chosen head can change how the flow is shared, as beside a pump that is kept or against a second source.</summary>
    public bool HeadsMoveFlows
    {
        get
        {
            var joined = new NodeGroups(Circuit);
            foreach (
                int link in Enumerable
                    .Range(0, Network.Links.Count)
                    .Except(Stations.SelectMany(pumps => pumps))
                    .Where(link => Circuit.Passage[link] != Passage.None)
            )
            {
                joined.Join(Circuit.From[link], Circuit.To[link]);
            }

            return !Stations.All(pumps => joined.Join(Circuit.From[pumps[0]], Circuit.To[pumps[0]]));
        }
    }

    /// <summary>What a year of one metre of head costs at a pump in a shift.</summary>
    public double PriceOfHead(int shift, Pump pump, double flow) =>
        PriceOfWatt[shift]
        * Compiled.Physics.SpecificWeight
        * Math.Max(flow, 0)
        / PumpLaws.Efficiency(pump, flow, Context.Options.Get(PumpEfficiency));

    private SizedPipe Sized(int edge, string id)
    {
        Reach given = Circuit.Pipe[edge]!;
        PipeType[] types = Array.ConvertAll(Catalog.Sizes, size => Catalog.TypeOf(size, given.Type));
        return new SizedPipe(
            edge,
            id,
            given,
            types,
            Array.ConvertAll(types, type =>
                Compiled.Physics.Reach(
                    perMetre.TryGetValue(type, out PipeLaw law)
                        ? law
                        : perMetre[type] = Compiled.Physics.PerMetre(type),
                    given.Length,
                    given.MinorLoss
                )
            )
        );
    }
}

/// <summary>Nodes that edges have joined so far, with all the sources as one from the start.</summary>
internal sealed class NodeGroups
{
    private readonly QuikGraph.Collections.ForestDisjointSet<int> groups = new();

    public NodeGroups(Circuit circuit)
    {
        groups.MakeSet(-1);
        for (int node = 0; node < circuit.NodeCount; node++)
        {
            groups.MakeSet(node);
            _ = !double.IsNaN(circuit.FixedHead[node]) && groups.Union(-1, node);
        }
    }

    /// <summary>False where they were joined already, so that this edge closes a loop.</summary>
    public bool Join(int from, int to) => groups.Union(from, to);
}
