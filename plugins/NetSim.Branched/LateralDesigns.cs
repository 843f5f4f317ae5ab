using NetSim.Analysis;
using NetSim.Hydraulics;
using NetSim.Sprinklers;

namespace NetSim.Branched;

/// <summary>Gives the laterals that the user names their pipe sizes.</summary>
internal static class LateralDesigns
{
    private static readonly SolverOption<IReadOnlyList<string>> Design = SolverOption.Names(
        "design",
        "Laterals to give the narrowest size that keeps to the rule, or 'all'."
    );
    private static readonly SolverOption<IReadOnlyList<string>> Sizes = SolverOption.Names(
        "sizes",
        "The pipe types on sale for them. All of the file's by default."
    );
    private static readonly SolverOption<bool> Split = SolverOption.Flag(
        "split",
        false,
        "Finds the cheapest split into two sizes."
    );

    public static IReadOnlyList<SolverOption> Options { get; } = [Design, Sizes, Split];

    /// <summary>A result with the new network, an empty one where no design is asked for, or why there is none.</summary>
    public static SolverResult Run(SolveContext context, IrrigatorBench bench, PressureTarget target)
    {
        List<Problem> problems = [];
        Irrigator[]? named = IrrigatorOption
            .Chosen(context, Design, problems)
            ?.Select(index => context.Network.Irrigators[index])
            .ToArray();
        PipeType[] onSale = LateralSizing.OnSale(context, Sizes, problems);
        context.Options.RefuseIdle(named is null ? [Sizes, Split] : [], "the option 'design'", problems);
        problems.AddRange(
            (named ?? [])
                .Where(irrigator =>
                    irrigator is Block
                    && (context.Options.Get(Design).Contains(irrigator.Id) || !named!.Any(other => other is Lateral))
                )
                .Select(block =>
                    context.Options.ProblemWith(
                        Design,
                        $"{block.Id} is a block, and only laterals are sized. Try its pipe types with 'netsim compare'."
                    )
                )
        );
        problems.AddRange(
            named is [] && problems.Count == 0 ? [context.Options.ProblemWith(Design, "has no lateral to size.")] : []
        );
        if (problems.Count > 0 || named is null)
        {
            return problems.Count == 0 ? new SolverResult() : throw new InputException(problems);
        }

        var sizing = new LateralSizing(
            bench,
            onSale,
            target,
            LateralRule.Of(context.Options),
            context.Options.Get(Split)
        );
        Lateral[] laterals = [.. named.OfType<Lateral>()];
        SizedLateral?[] sized = Array.ConvertAll(laterals, lateral => sizing.Exact(lateral)?[0]);
        if (sized.Contains(null))
        {
            return new SolverResult
            {
                Converged = false,
                Findings =
                [
                    .. laterals
                        .Where((_, index) => sized[index] is null)
                        .Select(lateral =>
                            Finding.Error(
                                "no-size",
                                lateral.Id,
                                $"No size on sale will do for {lateral.Id}: {sizing.Obstacle(lateral, context.Units)}"
                            )
                        ),
                ],
            };
        }

        (LateralSizes Sizes, double Friction)?[] byHand = Array.ConvertAll(laterals, lateral =>
            sizing.ByHand(lateral, PumpAllowances.Of(context.Options).MinorLosses)
        );
        Dictionary<string, Lateral> changed = sized.ToDictionary(found => found!.Lateral.Id, found => found!.Lateral);
        return new SolverResult
        {
            Network = new NetworkBuilder()
                .Settings(context.Network.Settings)
                .AddRange(
                    context.Network.Elements.Select(element =>
                        element is Lateral ? changed.GetValueOrDefault(element.Id) ?? element : element
                    )
                )
                .Build(),
            Tables =
            [
                new Table(
                    "designs",
                    sized.Length,
                    Column.Text("id", row => laterals[row].Id),
                    Column.Text("sizes", row => sized[row]!.Sizes.ToString()),
                    Column.Number("inlet_pressure", Measure.Pressure, row => sized[row]!.Profile.InletPressure) with
                    {
                        Label = "inlet p",
                    },
                    Column.Number("friction", Measure.Head, row => sized[row]!.Profile.Friction) with
                    {
                        IsDetail = true,
                    },
                    Column.Number("pressure_variation", Measure.Percent, row =>
                        sized[row]!.Profile.PressureVariation
                    ) with
                    {
                        Label = "p var",
                    },
                    Column.Number("flow_variation", Measure.Percent, row => sized[row]!.Profile.FlowVariation) with
                    {
                        Label = "q var",
                    },
                    Column.Number("cost", Measure.Cost, row => sized[row]!.Cost),
                    Column.Text("hand_sizes", row => byHand[row]?.Sizes.ToString()) with
                    {
                        Label = "by hand",
                    },
                    Column.Number("hand_friction", Measure.Head, row => byHand[row]?.Friction ?? double.NaN) with
                    {
                        IsDetail = true,
                    }
                ),
            ],
        };
    }
}
