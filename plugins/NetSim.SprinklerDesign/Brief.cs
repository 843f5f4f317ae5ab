using NetSim.Hydraulics;
using NetSim.Sprinklers;
using static NetSim.SprinklerDesign.BriefOptions;

namespace NetSim.SprinklerDesign;

/// <summary>Its peak use of water is a rate, m/s.</summary>
internal sealed record Crop(string Name, double RootDepth, double Depletion, double Use);

/// <summary>A sprinkler at its nominal pressure, with its spacing along the lateral and between laterals.</summary>
internal sealed record Sprinkler(OutletType Type, double Spacing, double LateralSpacing)
{
    public double Flow => new OutletLaw(Type with { Law = null }).DesignFlow;

    public string Describe(UnitSystem units) =>
        $"{Type.Id} at {Measure.Length.Digits(Spacing, units)} × {Measure.Length.Format(LateralSpacing, units)}";
}

/// <summary>What the designer asks for, checked.</summary>
internal sealed class Brief
{
    private static readonly SolverOption<double> RootDepth = SolverOption.Positive(
        "root_depth",
        Dimension.Length,
        null,
        ""
    );
    private static readonly SolverOption<double> Depletion = SolverOption
        .Share("depletion", null, "")
        .Where(share => share > 0, "must be more than zero.");
    private static readonly SolverOption<double> Use = SolverOption
        .Positive("et", Dimension.Velocity, null, "")
        .Where(rate => rate * Schedule.Day is > 1e-4 and < 0.05, "must be from 0.1 to 50 mm/d.");
    private static readonly SolverOption<string> Outlet = SolverOption.Text("outlet", null, "");
    private static readonly SolverOption<double> Spacing = SolverOption.Positive("spacing", Dimension.Length, null, "");
    private static readonly SolverOption<double> LateralSpacing = SolverOption.Positive(
        "lateral_spacing",
        Dimension.Length,
        null,
        ""
    );

    private readonly SolveContext context;
    private readonly List<Problem> problems = [];

    /// <exception cref="InputException">Every problem of the brief.</exception>
    public Brief(SolveContext context)
    {
        (this.context, OptionValues options) = (context, context.Options);
        SolverOption[] byWeight = [FieldCapacity, WiltingPoint, BulkDensity];
        SolverOption[] required =
        [
            Length,
            Width,
            Intake,
            BriefOptions.Crops,
            Hours,
            BriefOptions.Sprinklers,
            .. options.IsGiven(BriefOptions.AvailableWater) || !byWeight.Any(options.IsGiven)
                ? [BriefOptions.AvailableWater]
                : byWeight,
        ];
        if (!required.Any(options.IsGiven))
        {
            throw new InputException(
                $"the solver 'sprinkler-design' needs a brief. Write one as a study, and name it with --study. {(context.Network.Studies.Count > 0 ? $"The file has {Words.Some([.. context.Network.Studies.Ids])}." : "")}".TrimEnd()
            );
        }

        problems.AddRange(
            required
                .Where(option => !options.IsGiven(option))
                .Select(option =>
                    options.ProblemWith(required.First(options.IsGiven), $"is missing. {option.Help}") with
                    {
                        Path = option.Name,
                    }
                )
        );
        problems.AddRange(
            byWeight
                .Where(option => options.IsGiven(option) && options.IsGiven(BriefOptions.AvailableWater))
                .Select(option =>
                    options.ProblemWith(option, "does not go with 'available_water'. Take one of them out.")
                )
        );
        AvailableWater = options.IsGiven(BriefOptions.AvailableWater)
            ? Get(BriefOptions.AvailableWater)
            : (Get(FieldCapacity) - Get(WiltingPoint)) * Get(BulkDensity) / Si.WaterDensity;
        problems.AddRange(
            AvailableWater <= 0 ? [options.ProblemWith(WiltingPoint, "must be less than the field capacity.")] : []
        );
        Crops =
        [
            .. Items(
                    BriefOptions.Crops,
                    [RootDepth, Depletion, Use],
                    "{maize: {root_depth: 1 m, depletion: 50 %, et: 6 mm/d}}"
                )
                .Select(item => new Crop(
                    item.Name,
                    item.Values.Get(RootDepth),
                    item.Values.Get(Depletion),
                    item.Values.Get(Use)
                )),
        ];
        Sprinklers =
        [
            .. Items(
                    BriefOptions.Sprinklers,
                    [Outlet, Spacing, LateralSpacing],
                    "[{outlet: impact, spacing: 12 m, lateral_spacing: 18 m}]"
                )
                .Select(item => SprinklerOf(item.Values))
                .OfType<Sprinkler>(),
        ];
        (LateralSizes, MainSizes) = (
            LateralSizing.OnSale(context, BriefOptions.LateralSizes, problems),
            LateralSizing.OnSale(context, BriefOptions.MainSizes, problems)
        );
        if (
            context.Network.PipeTypes.Count == 0
            || context.Network.Nodes is not [Reservoir]
            || context.Network.Irrigators.Count > 0
        )
        {
            problems.Add(
                new Problem
                {
                    Message =
                        "a brief has the pipe types and outlet types on sale and one reservoir, its source. It has no other nodes, and no links, laterals or blocks.",
                }
            );
        }

        Source = problems.Count == 0 ? (Reservoir)context.Network.Nodes[0] : throw new InputException(problems);
    }

    public SolveContext Context => context;

    public UnitSystem Units => context.Units;

    public Reservoir Source { get; }

    /// <summary>The depth of water for each depth of soil.</summary>
    public double AvailableWater { get; }

    public Crop[] Crops { get; }

    public Sprinkler[] Sprinklers { get; }

    public PipeType[] LateralSizes { get; }

    public PipeType[] MainSizes { get; }

    public bool IsSolidSet => Get(BriefOptions.System) == "solid-set";

    public double Area => Get(Length) * Get(Width);

    public double MoveTime => Given(BriefOptions.MoveTime) ?? (IsSolidSet ? 0 : 3600);

    public double MainVelocity =>
        Given(BriefOptions.MainVelocity) ?? (Get(BriefOptions.System) == "hand-move" ? 2 : 1.5);

    public double Ground => Given(BriefOptions.Ground) ?? Source.Datum;

    public double PumpLevel => Given(BriefOptions.PumpLevel) ?? Ground;

    public T Get<T>(SolverOption<T> option) => context.Options.Get(option);

    private double? Given(SolverOption<double> option) => context.Options.IsGiven(option) ? Get(option) : null;

    private Sprinkler? SprinklerOf(OptionValues values)
    {
        OutletType? type = context.Network.OutletTypes.Find(values.Get(Outlet));
        if (type is null || (type.At ?? type.Regulator ?? type.Compensating?.Lower) is null)
        {
            problems.Add(
                values.ProblemWith(
                    Outlet,
                    type is null
                        ? $"there is no outlet type '{values.Get(Outlet)}'. {Words.Suggest(values.Get(Outlet), context.Network.OutletTypes.Ids)}"
                        : $"{type.Id} has no working pressure. Give it 'at'."
                )
            );
        }

        return type is null ? null : new Sprinkler(type, values.Get(Spacing), values.Get(LateralSpacing));
    }

    /// <summary>The maps in a list, under names, or one on its own.</summary>
    private List<(string Name, OptionValues Values)> Items(
        SolverOption<DataNode?> option,
        SolverOption[] keys,
        string example
    )
    {
        DataEntry[] entries = Get(option) switch
        {
            DataMap map when map.Count > 0 && map.All(entry => entry.Value is DataScalar) => [new("1", map)],
            DataMap map => [.. map],
            DataList list =>
            [
                .. list.Select((item, index) => new DataEntry(FormattableString.Invariant($"{index + 1}"), item)),
            ],
            _ => [],
        };
        if (Get(option) is not null && (entries.Length == 0 || entries.Any(entry => entry.Value is not DataMap)))
        {
            problems.Add(context.Options.ProblemWith(option, $"needs at least one, written as in {example}."));
            return [];
        }

        List<(string, OptionValues)> items = [];
        foreach (DataEntry entry in entries)
        {
            List<Problem> own =
            [
                .. keys.Where(key => ((DataMap)entry.Value).FindKeyword(key.Name) is null)
                    .Select(key => new Problem
                    {
                        Location = entry.Value.Location,
                        Path = key.Name,
                        Message = $"is missing. Write it as in {example}.",
                    }),
            ];
            try
            {
                OptionValues values = OptionValues.Read(keys, (DataMap)entry.Value);
                items.AddRange(own.Count == 0 ? [(entry.Key, values)] : []);
            }
            catch (InputException error)
            {
                own.AddRange(error.Problems);
            }

            problems.AddRange(
                own.Select(problem =>
                    problem with
                    {
                        Path = $"{option.Name}.{entry.Key}.{problem.Path}",
                        Message = problem.Message.Replace("an option here", "a key here", StringComparison.Ordinal),
                    }
                )
            );
        }

        return items;
    }
}
