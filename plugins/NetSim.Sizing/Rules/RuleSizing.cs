using NetSim.Hydraulics;
using static System.FormattableString;
using static NetSim.Sizing.SizingOptions;

namespace NetSim.Sizing;

/// <summary>Sizes each pipe from its own flow alone: by the closed form, by velocity, or by loss. None of them looks at a pressure.</summary>
internal sealed class RuleSizing
{
    private const double UsualVelocity = 1.5;

    private readonly SizingJob job;
    private readonly OptionValues options;
    private readonly double[] flows;
    private readonly EconomicDiameter? economic;
    private readonly PipeType[] chosen;

    public RuleSizing(SizingJob job, SolvedDesign given)
    {
        (this.job, options) = (job, job.Context.Options);
        Dictionary<string, double> stated = StatedFlows();
        flows = Array.ConvertAll(job.Pipes, pipe =>
            pipe.Zone is null && stated.TryGetValue(pipe.Id, out double flow)
                ? flow
                : Math.Abs(given.PeakFlow(pipe.Edge))
        );
        economic = options.Get(Method) == "economic" ? ClosedForm() : null;
        Dictionary<double, PipeType> made = [];
        chosen =
        [
            .. job.Pipes.Select(
                (pipe, index) =>
                    economic is null ? ByRule(index) ?? pipe.Types[^1]
                    : pipe.Types.Length > 0
                        ? pipe.Types.MinBy(type =>
                            (economic.Recovery * type.Cost)
                            + economic.Pumping(flows[index] * 1000, type.Diameter * 1000)
                        )!
                    : Math.Max(Math.Round(economic.Best(flows[index] * 1000)), 10) is var bore
                        ? job.Catalog.TypeOf(
                            made.TryGetValue(bore, out PipeType? size)
                                ? size
                                : made[bore] = new PipeType
                                {
                                    Id = Invariant($"d{bore}"),
                                    Diameter = bore / 1000,
                                    Cost = economic.Price(bore),
                                },
                            pipe.Given.Type
                        )
                    : null!
            ),
        ];
        Design = given.Design with { Pieces = Design.Whole(job, index => chosen[index]) };
    }

    public Design Design { get; }

    public SolverResult Result()
    {
        Measure money = new(new("", "", 1, 2)),
            fine = new(new("m", "m", 1, 4), new("ft", "ft", UnitTable.Foot, 3));
        Column[] closedForm = economic is null
            ? []
            :
            [
                Column.Number("economic_diameter", Measure.Diameter, row =>
                    economic.Best(flows[row] * 1000) / 1000
                ) with
                {
                    Label = "D",
                },
                Column.Number("head_loss", fine, ScobeyLoss) with
                {
                    Label = "H",
                },
                Column.Number("price", money, row => chosen[row].Cost.GetValueOrDefault()) with
                {
                    Label = "C",
                },
                Column.Number("pumping_cost", money, row =>
                    economic.Pumping(flows[row] * 1000, chosen[row].Diameter * 1000)
                ) with
                {
                    Label = "Cp",
                },
            ];
        int[] tooSmall =
        [
            .. Enumerable.Range(0, flows.Length).Where(index => economic is null && ByRule(index) is null),
        ];
        return new SolverResult
        {
            Summary = economic is null
                ? []
                : [new("cost_exponent", money, economic.Exponent), new("cost_factor", money, economic.Factor)],
            Tables =
            [
                new Table(
                    "rules",
                    flows.Length,
                    [
                        Column.Text("id", row => job.Pipes[row].Id),
                        Column.Number("flow", Measure.Flow, row => flows[row]),
                        Column.Number("diameter", Measure.Diameter, row => chosen[row].Diameter) with
                        {
                            Label = "chosen",
                        },
                        .. closedForm,
                        Column.Number("by_velocity", Measure.Diameter, row =>
                            job.Pipes[row].Types.Length == 0
                                ? Physics.BoreFor(flows[row], Velocity)
                                : ByVelocity(row)?.Diameter ?? double.NaN
                        ),
                        Column.Number("by_loss", Measure.Diameter, row => ByLoss(row)?.Diameter ?? double.NaN),
                    ]
                ),
            ],
            Findings =
            [
                .. tooSmall
                    .Take(100)
                    .Select(index =>
                        Finding.Warning(
                            "no-size",
                            job.Pipes[index].Id,
                            $"No size on sale keeps {job.Pipes[index].Id} to the rule, so it has the widest."
                        )
                    ),
            ],
        };
    }

    private double Velocity => options.IsGiven(MaxVelocity) ? options.Get(MaxVelocity) : UsualVelocity;

    private double ScobeyLoss(int index) =>
        job.Compiled.Physics.PerMetre(
                new PipeType
                {
                    Id = "",
                    Diameter = chosen[index].Diameter,
                    Friction = FrictionLaw.Scobey,
                    ScobeyKs = options.IsGiven(Ks) ? options.Get(Ks) : chosen[index].ScobeyKs ?? options.Get(Ks),
                }
            )
            .Loss(flows[index], out _) * job.Pipes[index].Given.Length;

    private PipeType? ByRule(int index) => options.Get(Method) == "velocity" ? ByVelocity(index) : ByLoss(index);

    private PipeType? ByVelocity(int index) =>
        job.Pipes[index]
            .Types.Where(type => flows[index] <= Velocity * Physics.AreaOf(type.Diameter))
            .MinBy(type => type.Cost);

    private PipeType? ByLoss(int index) =>
        job.Pipes[index]
            .Types.Where(type => job.Compiled.Physics.PerMetre(type).Loss(flows[index], out _) <= options.Get(MaxLoss))
            .MinBy(type => type.Cost);

    private EconomicDiameter ClosedForm()
    {
        (double exponent, double factor) =
            options.IsGiven(CostExponent) || options.IsGiven(CostFactor)
                ? (options.Get(CostExponent), options.Get(CostFactor))
                : EconomicDiameter.Fit(job.Catalog.Sizes);
        return !job.HasEnergy || !(exponent > 0 && factor > 0)
            ? throw new InputException([
                options.ProblemWith(
                    Method,
                    job.HasEnergy
                        ? "needs both 'cost_exponent' and 'cost_factor', or a catalogue whose prices rise with its sizes."
                        : "needs an 'energy_price' and 'hours'."
                ),
            ])
            : new EconomicDiameter(
                exponent,
                factor,
                options.Get(EnergyPrice) * options.Get(Hours) / 3600,
                options.IsGiven(Life) || options.IsGiven(Interest) ? job.Recovery : 1
            );
    }

    private Dictionary<string, double> StatedFlows()
    {
        (List<Problem> problems, Dictionary<string, double> stated) = ([], []);
        foreach (DataEntry entry in Entries(options, DesignFlows, problems))
        {
            string? error =
                !job.Pipes.Any(pipe => pipe.Id == entry.Key)
                    ? $"is not a pipe that is being sized. {Words.Suggest(entry.Key, job.Pipes.Select(pipe => pipe.Id))}"
                : !ScalarParser.TryQuantity(entry.Value, Dimension.Flow, out double flow, out string? unread) ? unread
                : (stated[entry.Key] = flow) > 0 ? null
                : "must be more than zero.";
            problems.AddRange(
                error is null
                    ? []
                    :
                    [
                        new Problem
                        {
                            Location = entry.Location,
                            Path = $"{DesignFlows.Name}.{entry.Key}",
                            Message = error,
                        },
                    ]
            );
        }

        return problems.Count == 0 ? stated : throw new InputException(problems);
    }
}
