using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.Sprinklers;

/// <summary>One size, or so many outlets on a wider one and the rest on a narrower.</summary>
internal sealed record LateralSizes(PipeType Head, int HeadOutlets, PipeType Tail, int TailOutlets)
{
    public override string ToString() =>
        TailOutlets == 0
            ? Head.Id
            : FormattableString.Invariant($"{HeadOutlets} on {Head.Id}, {TailOutlets} on {Tail.Id}");
}

/// <summary>A lateral with its sizes, at the pressure that it is designed for.</summary>
internal sealed record SizedLateral(Lateral Lateral, LateralSizes Sizes, LateralProfile Profile, double Cost);

/// <summary>Finds the narrowest pipe, or the cheapest split into two sizes, with which a lateral keeps to the rule.</summary>
internal sealed class LateralSizing(
    IrrigatorBench bench,
    IEnumerable<PipeType> onSale,
    PressureTarget target,
    LateralRule rule,
    bool split
)
{
    /// <summary>Downhill, some friction helps, so the splits that pass need not start from none. This many are tried before halving.</summary>
    private const int Probes = 24;

    private readonly PipeType[] sizes = [.. onSale.OrderBy(type => type.Diameter).ThenBy(type => type.Cost)];

    /// <summary>The pipe types that an option names, or all of the network's.</summary>
    public static PipeType[] OnSale(
        SolveContext context,
        SolverOption<IReadOnlyList<string>> option,
        List<Problem> problems
    )
    {
        (ElementList<PipeType> types, IReadOnlyList<string> names) = (
            context.Network.PipeTypes,
            context.Options.Get(option)
        );
        problems.AddRange(
            names
                .Where(name => types.Find(name) is null)
                .Select(name =>
                    context.Options.ProblemWith(
                        option,
                        $"there is no pipe type '{name}'. {Words.Suggest(name, types.Ids)}"
                    )
                )
        );
        return names.Count == 0 ? [.. types] : [.. names.Select(types.Find).OfType<PipeType>()];
    }

    /// <summary>The sizes with which a lateral passes however it is laid, as it runs in each way. Null where none does.</summary>
    public SizedLateral[]? Exact(params Lateral[] ways) =>
        Search(ways[0], (_, trial) => Array.TrueForAll(ways, way => Passes(way, trial))) is { } found
            ? Array.ConvertAll(ways, way => Try(way, found)!)
            : null;

    /// <summary>The textbook's choice: with nominal flows, friction and its minor losses may take what the rise leaves of the allowed variation.</summary>
    public (LateralSizes Sizes, double Friction)? ByHand(Lateral lateral, double minorLosses) =>
        Search(lateral, (_, trial) => HandMargin(lateral, trial, minorLosses).Margin >= 0) is { } found
            ? (found, HandMargin(lateral, found, minorLosses).Friction)
            : null;

    /// <summary>Why no size passes, and what would mend it.</summary>
    public string Obstacle(Lateral lateral, UnitSystem units)
    {
        SizedLateral? best = sizes
            .Select(size => Try(lateral, Whole(lateral, size)))
            .OfType<SizedLateral>()
            .MinBy(sized => sized.Profile.PressureVariation + (1e-6 * sized.Profile.Friction));
        if (best is null)
        {
            return "no inlet pressure brings its outlets to their pressure with any size. Offer wider sizes, or shorten it.";
        }

        (LateralProfile profile, double rise) = (
            best.Profile,
            Math.Abs(best.Profile.Shape.Rise(best.Profile.Shape.Runs[^1], best.Profile.Shape.Count - 1))
        );
        return rule.Allows(profile) && profile.Friction <= rule.Pressure * profile.Mean
            ? $"the sizes that keep to the rule are rated for less than its {Measure.Pressure.Format(Math.Max(profile.InletPressure, profile.Highest), units)}. Offer a stronger pipe."
            : $"at best, in {best.Sizes}, its pressure varies by {Measure.Percent.Format(profile.PressureVariation, units)} (limit {Measure.Percent.Format(rule.Pressure, units)}) and its flow by {Measure.Percent.Format(profile.FlowVariation, units)} (limit {Measure.Percent.Format(rule.Flow, units)}), "
                + $"with {Measure.Head.Format(profile.Friction, units)} of friction and {Measure.Head.Format(rise, units)} between its ends. "
                + (
                    rise > profile.Friction
                        ? "It is too steep for any size: lay it nearer the contour, shorten it, or give the sprinklers regulators."
                        : "Offer a wider size, or shorten it."
                );
    }

    private static int CountOf(Lateral lateral) => lateral.Design.OutletsOfRow(0, 1);

    private static LateralSizes Whole(Lateral lateral, PipeType size) => new(size, CountOf(lateral), size, 0);

    private static Lateral With(Lateral lateral, LateralSizes sizes)
    {
        (LateralDesign design, List<LateralSection> sections, int left) = (lateral.Design, [], sizes.HeadOutlets);
        foreach (
            LateralSection section in design.Sections.IsEmpty
                ? [new LateralSection { Count = CountOf(lateral) }]
                : design.Sections
        )
        {
            int wide = Math.Clamp(left, 0, section.Count);
            foreach (
                LateralSection part in new[]
                {
                    section with
                    {
                        Count = wide,
                        Type = null,
                    },
                    section with
                    {
                        Count = section.Count - wide,
                        Type = sizes.Tail.Id,
                    },
                }.Where(part => part.Count > 0)
            )
            {
                bool joins = sections.Count > 0 && sections[^1] with { Count = part.Count } == part;
                sections = joins
                    ? [.. sections[..^1], part with { Count = part.Count + sections[^1].Count }]
                    : [.. sections, part];
            }

            left -= section.Count;
        }

        return lateral with
        {
            Design = design with
            {
                Type = sizes.Head.Id,
                Count = CountOf(lateral),
                Sections = sections is [{ Outlet: null, Spacing: null }] ? [] : [.. sections],
            },
        };
    }

    /// <summary>Without prices for all, a pipe's price is taken to grow with the square of its bore.</summary>
    private double Price(Lateral lateral, LateralSizes trial)
    {
        double head = lateral.Design.LengthOf(trial.HeadOutlets, closed: false),
            whole = lateral.Design.LengthOf(CountOf(lateral), closed: false);
        return (head * PerMetre(trial.Head)) + ((whole - head) * PerMetre(trial.Tail));

        double PerMetre(PipeType type) =>
            Array.TrueForAll(sizes, size => size.Cost is not null) ? type.Cost!.Value : type.Diameter * type.Diameter;
    }

    private LateralSizes? Search(Lateral lateral, Func<Lateral, LateralSizes, bool> passes)
    {
        IEnumerable<LateralSizes> singles = sizes.Select(size => Whole(lateral, size));
        LateralSizes? best = (split ? singles.OrderBy(trial => Price(lateral, trial)) : singles).FirstOrDefault(trial =>
            passes(lateral, trial)
        );
        int count = CountOf(lateral),
            stride = Math.Max(count / Probes, 1);
        foreach (
            (PipeType head, PipeType tail) in sizes.SelectMany(head =>
                sizes.Where(tail => split && tail.Diameter < head.Diameter).Reverse().Select(tail => (head, tail))
            )
        )
        {
            (int failing, int wide) = (0, 1);
            for (
                ;
                wide < count && Beats(Split(failing + 1)) && !passes(lateral, Split(wide));
                wide = wide == count - 1 ? count : Math.Min(wide + stride, count - 1)
            )
            {
                failing = wide;
            }

            if (wide < count && Beats(Split(failing + 1)))
            {
                while (wide - failing > 1)
                {
                    int middle = (wide + failing) / 2;
                    (failing, wide) = passes(lateral, Split(middle)) ? (failing, middle) : (middle, wide);
                }

                best = Beats(Split(wide)) ? Split(wide) : best;
            }

            LateralSizes Split(int onHead) => new(head, onHead, tail, count - onHead);
        }

        return best;

        bool Beats(LateralSizes trial) => best is null || Price(lateral, trial) < Price(lateral, best);
    }

    private SizedLateral? Try(Lateral lateral, LateralSizes trial) =>
        With(lateral, trial) is var sized && bench.Run(sized, target) is { } state
            ? new SizedLateral(
                sized,
                trial,
                new LateralProfile(state, 0),
                PipeBill.Of(state.Expanded, state.Expanded.Irrigators[0]).Cost
            )
            : null;

    /// <summary>Regulators even out any friction, so there the rule limits the friction itself.</summary>
    private bool Passes(Lateral lateral, LateralSizes trial) =>
        Try(lateral, trial)?.Profile is { } profile
        && rule.Allows(profile)
        && (
            profile.Shape.Runs[0].Outlet.FullFlowPressure == double.MaxValue
            || profile.Friction
                <= rule.Pressure * Math.Max(profile.Lowest.Pressure, profile.Shape.Runs[0].Outlet.DesignPressure)
        )
        && !(
            Math.Max(profile.InletPressure, profile.Highest + profile.Shape.Runs[0].Outlet.Type.Riser)
            > Math.Min(trial.Head.Rating ?? double.MaxValue, trial.Tail.Rating ?? double.MaxValue)
        );

    private (double Margin, double Friction) HandMargin(Lateral lateral, LateralSizes trial, double minorLosses)
    {
        LineShape shape = new ExpandedNetwork(bench.Isolate(With(lateral, trial), 0)).Circuit.Lines[0].Shape;
        (OutletLaw law, double pressure) = (shape.Runs[0].Outlet, target.For(shape.Runs[0].Outlet));
        return
            HandLateral.Of(shape, bench.Network.Settings.Friction, shape.Count * law.Flow(pressure, out _)) is { } hand
            && hand.ScaloppiFriction() is var friction
            ? (
                (rule.Pressure * pressure)
                    - (law.FullFlowPressure == double.MaxValue ? hand.Rise : 0)
                    - (friction * (1 + minorLosses)),
                friction
            )
            : (double.NaN, double.NaN);
    }
}
