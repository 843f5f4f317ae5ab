using static System.FormattableString;

namespace NetSim.Hosting;

/// <summary>Ranks the variants of a comparison, and marks those that no other beats on both uniformity and cost.</summary>
internal sealed class ComparisonReport(Comparison comparison, CompareRequest request, Variant[] variants)
{
    private const string Cost = "pipe_cost";
    private const int MostPictured = 12;
    private const int MostColours = 8;

    /// <summary>Differences under this share are the solver's tolerance, and beat nothing.</summary>
    private const double Tie = 1e-7;

    /// <summary>What to rank by where the user has not said: the first of these that the variants have.</summary>
    private static readonly string[] UsualMeasures =
    [
        "longest",
        "least_pressure",
        "flush_velocity",
        "own_low_quarter_mean",
        "low_quarter_mean",
        "own_eu",
        "eu",
        Cost,
        "min_pressure",
    ];

    private static readonly string[] Uniformities =
    [
        "own_eu",
        "own_low_quarter_mean",
        "eu",
        "flow_variation",
        "low_quarter",
        "christiansen",
        "statistical_uniformity",
        "low_quarter_mean",
        "low_quarter_p5",
        "christiansen_mean",
    ];
    private static readonly string[] Shown = ["eu", "min_pressure", "flow", "friction_loss", Cost];

    private static readonly Finding NoPrices = Finding.Info(
        "no-prices",
        null,
        "No pipe type has a cost, so the variants are not weighed against their price."
    );

    private static readonly string[] ShownOfSubject = ["own_eu", "own_min_pressure", "own_friction_loss", "eu", Cost];

    private SummaryValue[] Measures =>
        [
            .. variants
                .Where(variant => variant is { Failure: null })
                .SelectMany(variant => variant.Summary)
                .DistinctBy(value => value.Name),
        ];

    /// <exception cref="InputException">The variants solved so far have no such measure.</exception>
    public (SummaryValue Measure, int Sign)? CheckRank()
    {
        SummaryValue[] numbers = [.. Measures.Where(value => value.Measure is not null)];
        string[] asked = request.Rank?.Split(':') ?? [];
        if (asked.Length > 2 || (asked.Length == 2 && asked[1] is not ("min" or "max")))
        {
            throw new InputException($"--rank {request.Rank}: only ':min' or ':max' may follow the measure.");
        }

        SummaryValue? measure =
            asked.Length == 0
                ? UsualMeasures
                    .Select(name => Array.Find(numbers, value => value.Name == name))
                    .Concat(numbers)
                    .FirstOrDefault(value =>
                        value is not null
                        && variants.Any(variant => variant is not null && !double.IsNaN(variant[value.Name]))
                    )
                : Array.Find(numbers, value => value.Name == asked[0] || Key(value) == asked[0]);
        return measure is not null ? (measure, (asked.Length == 2 ? asked[1] == "min" : measure.LowerIsBetter) ? -1 : 1)
            : asked.Length == 0 || numbers.Length == 0 ? null
            : throw new InputException(
                $"--rank: the solver has no measure '{asked[0]}'. {Words.Suggest(asked[0], numbers.Select(Key))}"
            );
    }

    public SolverResult Result()
    {
        (SummaryValue? measure, int sign) = CheckRank() ?? default;
        double scale =
            Tie
            * variants
                .Select(variant => measure is null ? 0 : Math.Abs(variant[measure.Name]))
                .Aggregate(double.Epsilon / Tie, double.MaxNumber);
        Variant[] ranked =
        [
            .. variants
                .OrderBy(variant => variant.Failure is not null)
                .ThenBy(variant => variant.LeavesLandDry)
                .ThenByDescending(variant => measure is null ? 0 : Math.Round(sign * variant[measure.Name] / scale))
                .ThenBy(variant => variant[Cost]),
        ];
        Variant[] solved = Array.FindAll(ranked, variant => variant.Failure is null);
        SummaryValue? uniformity = Uniformities.Contains(measure?.Name)
            ? measure
            : Measures.LastOrDefault(value =>
                value.Name is "eu" or "own_eu" && solved.Any(variant => !double.IsNaN(variant[value.Name]))
            );
        string[] shown = uniformity?.Name.StartsWith("own_", StringComparison.Ordinal) == true ? ShownOfSubject : Shown;
        HashSet<Variant>? front = uniformity is null
            ? null
            : Front(Array.FindAll(solved, variant => variant.LeavesLandDry == solved[0].LeavesLandDry), uniformity);
        Column[] own =
        [
            Column.Number("rank", Measure.Count, row => row < solved.Length ? row + 1 : double.NaN),
            Column.Text("pareto", row => front is null || row >= solved.Length ? null
                : front.Contains(ranked[row]) ? "yes"
                : "no") with
            {
                Label = "unbeaten",
                IsDetail = front is null,
            },
            Column.Number("warnings", Measure.Count, row =>
                ranked[row].Warnings.Count(finding => finding.Severity == Severity.Warning)
            ) with
            {
                Label = "warns",
            },
            Column.Number("variant", Measure.Count, row => ranked[row].Number) with
            {
                IsDetail = true,
            },
            Column.Text("status", row => row < solved.Length ? "solved" : "failed") with
            {
                IsDetail = true,
            },
            Column.Text("reason", row => ranked[row].Failure) with
            {
                IsDetail = true,
            },
        ];
        IEnumerable<Column> summaries = Measures
            .OrderBy(value => value != measure && value.Name != measure?.Name)
            .Select(value =>
                value
                    .AsColumn()
                    .Gathered(row =>
                        (ranked[row].Failure is null ? ranked[row].Find(value.Name)?.AsColumn() : null, 0)
                    ) with
                {
                    IsDetail =
                        value.Name != measure?.Name
                        && (!shown.Contains(value.Name) || solved.All(variant => double.IsNaN(variant[value.Name]))),
                    Label = value.Name switch
                    {
                        "min_pressure" => "min p",
                        "friction_loss" => "loss",
                        Cost => "cost",
                        _ => value.Label,
                    },
                }
            );
        Column[] columns = [.. summaries, .. own];
        return new SolverResult
        {
            Converged = solved.Length > 0 || variants.Length == 0,
            Summary =
            [
                new("variants", Measure.Count, variants.Length),
                new("failed", Measure.Count, variants.Length - solved.Length),
                new("ranked_by", measure is null ? null : Key(measure)),
                new(
                    "best",
                    solved.Length > 0 && measure is not null && !double.IsNaN(solved[0][measure.Name])
                        ? comparison.Label(solved[0])
                        : null
                ),
            ],
            Tables =
            [
                new Table(
                    "variants",
                    ranked.Length,
                    [
                        .. comparison.Variations.Select(
                            (variation, index) => Varied(variation, index, ranked, columns)
                        ),
                        .. columns,
                    ]
                )
                {
                    Subject = TableSubject.Variants,
                },
            ],
            Findings =
            [
                .. Findings(ranked, solved.Length == 0),
                .. Caveats(solved, measure),
                .. front is null && uniformity is not null ? [NoPrices] : Array.Empty<Finding>(),
            ],
            Charts =
                request.Run.WantsCharts && solved.Length > 0 ? [.. Charts(solved, measure, uniformity, front)] : [],
        };
    }

    private static string Key(SummaryValue value) => value.AsColumn().Key(UnitSystem.Metric);

    /// <summary>Null where no variant has a cost.</summary>
    private static HashSet<Variant>? Front(Variant[] solved, SummaryValue uniformity)
    {
        (HashSet<Variant> front, double best, double costOfBest) = (
            new(ReferenceEqualityComparer.Instance),
            double.MinValue,
            double.NaN
        );
        foreach (
            Variant variant in solved
                .Where(variant => !double.IsNaN(variant[Cost] + Merit(variant)))
                .OrderBy(variant => Math.Round(variant[Cost], 6))
                .ThenByDescending(Merit)
        )
        {
            if (Merit(variant) > best + Tie)
            {
                (best, costOfBest) = (Merit(variant), variant[Cost]);
            }

            _ = Merit(variant) >= best - Tie && variant[Cost] <= costOfBest * (1 + Tie) && front.Add(variant);
        }

        return front.Count > 0 ? front : null;

        double Merit(Variant variant) => (uniformity.LowerIsBetter ? -1 : 1) * variant[uniformity.Name];
    }

    /// <summary>An option may have the name of a summary value, and then gives way to it.</summary>
    private Column Varied(Variation variation, int index, Variant[] ranked, Column[] others)
    {
        string last = variation.Path.Split('.')[^1];
        return Column.Text(
            others.Any(column => column.Name == variation.Path) ? "option." + variation.Path : variation.Path,
            row => variation.Values[ranked[row].Choices[index]]
        ) with
        {
            Label =
                comparison.Variations.Count(other => other.Path.Split('.')[^1] == last) == 1 ? last : variation.Path,
        };
    }

    private IEnumerable<Finding> Findings(Variant[] ranked, bool noneSolved) =>
        [
            .. ranked
                .Where(variant => variant.Failure is not null)
                .Take(100)
                .Select(variant => new Finding
                {
                    Severity = noneSolved ? Severity.Error : Severity.Warning,
                    Code = "variant-failed",
                    Element = Invariant($"variant {variant.Number}"),
                    Message = $"({comparison.Label(variant)}) failed: {variant.Failure}",
                }),
            .. ranked
                .SelectMany(variant => variant.Warnings.Select(finding => (Variant: variant, Finding: finding)))
                .GroupBy(found => found.Finding.Code)
                .Select(same =>
                    same.First().Finding with
                    {
                        Message =
                            $"In {Words.Count(same.Count(), "variant")}, of which ({comparison.Label(same.First().Variant)}) ranks best: {same.First().Finding.Message}",
                    }
                ),
        ];

    private IEnumerable<Finding> Caveats(Variant[] solved, SummaryValue? measure)
    {
        if (solved.Length > 0 && measure is not null && solved.All(variant => double.IsNaN(variant[measure.Name])))
        {
            yield return Finding.Warning(
                "nothing-to-rank",
                null,
                $"No variant has a value for {Key(measure)}, so their order means nothing. Rank by another measure."
            );
        }

        if (comparison.Subject is { Id: var id } && solved.Any(variant => variant.Find("own_eu") is not null))
        {
            yield return solved.All(variant => double.IsNaN(variant["own_eu"]))
                ? Finding.Warning(
                    "nothing-to-rank",
                    id,
                    $"{id} does not run in any variant. Choose a shift that runs it."
                )
                : Finding.Info(
                    "own-measures",
                    id,
                    $"The measures marked 'own' are those of {id}, and the others are the whole farm's."
                );
        }
    }

    private IEnumerable<Chart> Charts(
        Variant[] solved,
        SummaryValue? measure,
        SummaryValue? uniformity,
        HashSet<Variant>? front
    )
    {
        const string Group = "The variants together";
        if (front is not null)
        {
            yield return new LineChart
            {
                Title = "Uniformity and its price",
                Group = Group,
                X = new("cost of pipe", Measure.Cost),
                Y = new(uniformity!.AsColumn().Heading, uniformity.Measure!),
                Series =
                [
                    .. solved
                        .OrderBy(variant => variant.Number)
                        .GroupBy(variant =>
                            (solved.Length <= MostColours ? comparison.Label(variant) + ": " : "")
                            + (front.Contains(variant) ? "unbeaten" : "beaten")
                        )
                        .Select(same => new ChartSeries(
                            same.Key,
                            [
                                .. same.Take(2000)
                                    .Select(variant => new CurvePoint(variant[Cost], variant[uniformity.Name])),
                            ]
                        )
                        {
                            Style = SeriesStyle.Points,
                        }),
                ],
            };
        }

        if (measure is not null)
        {
            yield return new LineChart
            {
                Title = $"Rank, by {comparison.Variations[0].Path}",
                Group = Group,
                X = new("rank", Measure.Count),
                Y = new(measure.AsColumn().Heading, measure.Measure!),
                Series =
                [
                    .. solved
                        .Take(2000)
                        .Index()
                        .GroupBy(ranked => ranked.Item.Choices[0])
                        .OrderBy(same => same.Key)
                        .Take(MostColours)
                        .Select(same => new ChartSeries(
                            comparison.Variations[0].Values[same.Key],
                            [.. same.Select(ranked => new CurvePoint(ranked.Index + 1, ranked.Item[measure.Name]))]
                        )
                        {
                            Style = SeriesStyle.Points,
                        }),
                ],
            };
        }

        // Too many to show are sampled evenly through the ranking, from the best to the worst.
        int shown = Math.Min(solved.Length, MostPictured);
        var lines = new List<(int Number, string Label, LineChart Chart)>();
        foreach (
            int rank in Enumerable
                .Range(0, shown)
                .Select(step => shown == 1 ? 0 : step * (solved.Length - 1) / (shown - 1))
        )
        {
            Chart[] charts =
            [
                .. comparison
                    .ChartsOf(solved[rank])
                    .OrderBy(chart =>
                        !comparison.Variations.Any(variation =>
                            variation.Path.Contains($".{chart.Element}.", StringComparison.Ordinal)
                        )
                    ),
            ];
            string label = Invariant($"{rank + 1}. {comparison.Label(solved[rank])}");
            lines.AddRange(
                charts
                    .OfType<LineChart>()
                    .Where(chart => chart.Series.Length > 0)
                    .Take(1)
                    .Select(chart => (solved[rank].Number, label, chart))
            );
            if (charts.OfType<HeatMap>().FirstOrDefault() is { } map)
            {
                yield return map with
                {
                    Title = label,
                    Group = $"{map.Element}, side by side",
                };
            }
        }

        if (lines is [var (_, _, first), ..])
        {
            yield return first with
            {
                Title = $"{first.Group}: {first.Title}",
                Group = Group,
                Series =
                [
                    .. lines
                        .Where(line => line.Chart.Group == first.Group)
                        .OrderBy(line => line.Number)
                        .Select(line => line.Chart.Series[0] with { Name = line.Label }),
                ],
            };
        }
    }
}
