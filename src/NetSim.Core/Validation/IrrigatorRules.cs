using System.Collections.Immutable;
using static System.FormattableString;

namespace NetSim;

internal sealed class IrrigatorRules(Checker check, PipeRules pipes, SiteRules site)
{
    private readonly List<Block> fields = [];
    private readonly List<Irrigator> laterals = [];
    private readonly Dictionary<Irrigator, int> problemsBefore = new(ReferenceEqualityComparer.Instance);
    private double outletsSoFar;
    private double rowsSoFar;

    public void Check(Irrigator irrigator)
    {
        int before = check.Problems.Count;
        if (irrigator is Block block)
        {
            CheckBlock(block);
            check.Prefix = "";
            fields.AddRange(block.Field is not null && IsSound() ? [block] : []);
        }
        else if (irrigator is Lateral lateral)
        {
            check.Refers(lateral.From ?? "", check.Network.Nodes, "from", "node");
            check.Refers(lateral.To, check.Network.Nodes, "to", "node");
            check.That(lateral.Vertices.All(at => double.IsFinite(at.X + at.Y)), "vertices", "must be finite numbers.");
            check.That(lateral.To != lateral.From, "to", "is the same node as 'from'. Leave 'to' out for a dead end.");
            check.That(
                lateral.Design is { Counts.IsEmpty: true, LastCount: null },
                "counts",
                "is for the rows of a block. A lateral has one 'count'."
            );
            CheckDesign(lateral.Design with { Counts = [], LastCount = null }, rows: 1, closed: lateral.To is not null);
            if (check.Site.IsToScale && IsSound() && outletsSoFar <= Limits.Outlets && site.CheckRoute(lateral))
            {
                laterals.Add(lateral);
                problemsBefore[lateral] = check.Problems.Count;
            }
        }

        bool IsSound() => check.Problems.Count == before && !check.IsFull && !check.HasUnread();
    }

    public List<Irrigator> SoundEnoughToLay() => [.. laterals, .. fields.FindAll(site.CanCut)];

    /// <summary>What can be checked only once the rows are laid.</summary>
    public void CheckPlans(List<PlanOutcome> outcomes)
    {
        check.Prefix = "";
        for (int index = outcomes.Count - 1; index >= 0; index--)
        {
            if (outcomes[index] is { Irrigator: Lateral lateral, Problem: { } problem })
            {
                check.Element = lateral;
                check.FailAt(problemsBefore.GetValueOrDefault(lateral), problem.Path, problem.Message);
            }
        }

        foreach (PlanOutcome outcome in outcomes)
        {
            if (outcome.Irrigator is Block { Field: not null } block)
            {
                check.Element = block;
                if (outcome.Problem is { } problem)
                {
                    check.Fail(problem.Path, problem.Message);
                }

                check.That(
                    outcome.Plan?.Sides != 2 || block.Lateral.Slope is null or 0 || block.Opposite is not null,
                    "lateral.slope",
                    "cannot tell which way the ground falls, with rows on both sides of the manifold. Keep 'lateral' for the left side and add 'opposite' for the right, or give 'sides'."
                );
            }
        }

        foreach (PlanOutcome outcome in outcomes)
        {
            if (outcome is { Irrigator: Block block, Plan: { Cut: not null } plan })
            {
                check.Element = block;
                WithinLimit(ref outletsSoFar, plan.Outlets, Limits.Outlets, "boundary", "outlets");
                CheckManifold(block.Manifold, "manifold", plan.TakeOffs.Length);
                CheckManifold(block.FarManifold, "far_manifold", plan.TakeOffs.Length);
            }
        }
    }

    private void CheckBlock(Block block)
    {
        check.Refers(block.Inlet ?? "", check.Network.Nodes, "inlet", "node");
        check.Defined(block.Layout, "layout");
        check.Positive(block.RowSpacing, "row_spacing");
        check.Slope(block.CrossSlope, "cross_slope");
        int sides = block.RowDesigns.Length;
        bool rowsAreValid =
            block.Field is null
            && !check.IsUnread("boundary")
            && check.That(
                block.Rows >= 1,
                "rows",
                "must be 1 or more. Give the number of rows, as in 'rows: 10', or a 'boundary' to cut them to."
            )
            && WithinLimit(ref rowsSoFar, (double)block.Rows * sides, Limits.Rows, "rows", "rows");
        int? rows = rowsAreValid ? block.Rows : null;

        check.That(!block.Manifold.IsEmpty, "manifold", "needs a pipe type.");
        CheckManifold(block.Manifold, "manifold", rows);
        CheckManifold(block.FarManifold, "far_manifold", rows);
        pipes.Use(block.Feeder, "feeder");
        check.That(
            block.BothSides != true || block.Opposite is not null || block.Lateral.Profile.IsEmpty,
            "both_sides",
            "cannot tell the ground on the second side from the first side's profile. Describe that side under 'opposite'."
        );

        if (block.Field is not null)
        {
            site.CheckField(block, block.Field);
        }

        (bool closed, bool isCut) = (
            block.Layout != BlockLayout.O1D,
            block.Field is not null || check.IsUnread("boundary")
        );
        check.Prefix = "lateral.";
        CheckDesign(block.Lateral, rows, closed, isCut, copies: block.Opposite is null ? sides : 1);
        if (block.Opposite is not null)
        {
            check.Prefix = "opposite.";
            CheckDesign(block.Opposite, rows, closed, isCut);
        }
    }

    private void CheckManifold(ImmutableArray<ManifoldSection> sections, string key, int? rows)
    {
        bool countsAreValid = true;
        for (int index = 0; index < sections.Length; index++)
        {
            string section = sections is [{ Rows: null }] ? key : $"{key}.{index + 1}";
            pipes.Use(sections[index].Type ?? "", section == key ? key : section + ".type");
            countsAreValid &=
                !check.IsUnread(section + ".rows")
                && check.That(
                    sections[index].Rows is int count ? count >= 1 : index == sections.Length - 1,
                    section + ".rows",
                    "must be 1 or more. Only the last section may leave it out."
                );
        }

        long given = sections.Sum(section => (long)section.Rows.GetValueOrDefault());
        if (countsAreValid && rows is not null && !sections.IsEmpty)
        {
            check.That(
                sections[^1].Rows is null ? given < rows : given == rows,
                key,
                Invariant(
                    $"its sections cover {given} rows, and the block has {rows}. Make them add up, or leave 'rows' out of the last section for the rest."
                )
            );
        }
    }

    private void CheckDesign(LateralDesign design, int? rows, bool closed, bool isCut = false, int copies = 1)
    {
        pipes.Use(design.Type, "type");
        check.Refers(design.Outlet, check.Network.OutletTypes, "outlet", "outlet type");
        check.Slope(design.Slope ?? 0, "slope");
        bool lengthIsKnown =
            check.Positive(design.Spacing, "spacing")
            & check.NotNegative(design.First, "first")
            & CheckSections(design);
        if (isCut)
        {
            const string Decided = "does not go with 'boundary', which decides how long each row is. Take it out.";
            _ =
                check.That(design.Count is null, "count", Decided)
                & check.That(design.LastCount is null, "last_count", Decided)
                & check.That(design.Counts.IsEmpty, "counts", Decided);
            check.That(
                design.Profile.IsEmpty,
                "profile",
                "does not go with 'boundary'. Give the network a 'terrain' instead."
            );
            check.That(
                design.Slope is null || check.Site.Terrain is null,
                "slope",
                "does not go with a boundary on 'terrain', which gives the levels. Take it out."
            );
            return;
        }

        int? longest = CheckCounts(design, rows, copies);
        if (!design.Profile.IsEmpty && CheckProfile(design) && lengthIsKnown && longest is int outlets)
        {
            double length = design.LengthOf(outlets, closed);
            check.That(
                design.Profile[^1].X >= length - 1e-6,
                "profile",
                Invariant(
                    $"ends at {design.Profile[^1].X:0.###} m, and the lateral is {length:0.###} m long. Add a point at its end."
                )
            );
        }
    }

    private bool CheckSections(LateralDesign design)
    {
        bool valid = true;
        for (int index = 0; index < design.Sections.Length; index++)
        {
            (LateralSection section, string key) = (design.Sections[index], $"sections.{index + 1}.");
            pipes.Use(section.Type, key + "type");
            check.Refers(section.Outlet, check.Network.OutletTypes, key + "outlet", "outlet type");
            valid &=
                check.That(section.Count >= 1, key + "count", "must be 1 or more.")
                & check.Positive(section.Spacing, key + "spacing");
        }

        Needs("type", design.Type, section => section.Type, "Name one of the pipe_types.");
        Needs("outlet", design.Outlet, section => section.Outlet, "Name one of the outlet_types.");
        Needs(
            "spacing",
            design.Spacing,
            section => section.Spacing,
            "Give the distance between outlets, as in 'spacing: 0.4 m'."
        );
        return valid;

        void Needs(string key, object? common, Func<LateralSection, object?> own, string remedy)
        {
            if (
                common is null
                && (
                    design.Sections.IsEmpty
                    || design
                        .Sections.Where(
                            (section, index) => own(section) is null && !check.IsUnread($"sections.{index + 1}.{key}")
                        )
                        .Any()
                )
            )
            {
                check.FailUnless("sections", key, "is missing. " + remedy);
                valid = false;
            }
        }
    }

    /// <summary>The outlets of the longest row, or null where the counts are not valid.</summary>
    private int? CheckCounts(LateralDesign design, int? rows, int copies)
    {
        bool listed = !design.Counts.IsEmpty;
        if (!listed && design.Count is null && design.Sections.IsEmpty)
        {
            if (!check.IsUnread("counts"))
            {
                check.FailUnless("sections", "count", "is missing. Give the number of outlets, as in 'count: 250'.");
            }

            return null;
        }

        string key =
            listed ? "counts"
            : design.LastCount > (design.Count ?? design.SectionOutlets) ? "last_count"
            : design.Count is null ? "sections"
            : "count";
        bool valid =
            check.That(design.Count is null or >= 1, "count", "must be 1 or more.")
            & check.That(design.LastCount is null or >= 1, "last_count", "must be 1 or more.")
            & check.That(design.Counts.All(count => count >= 1), "counts", "must all be 1 or more.")
            & check.That(
                !listed || design is { Count: null, LastCount: null },
                "counts",
                "does not go with 'count' or 'last_count'. Take those out."
            )
            & check.That(
                !listed || rows is null || design.Counts.Length == rows,
                "counts",
                Invariant($"has {design.Counts.Length} numbers for {rows} rows. Give one for each row.")
            );
        if (!valid || rows is not int rowCount || design.Sections.Any(section => section.Count < 1))
        {
            return null;
        }

        int first = design.OutletsOfRow(0, rowCount),
            last = design.OutletsOfRow(rowCount - 1, rowCount);
        int longest = listed ? design.Counts.Max() : Math.Max(first, last);
        double total = listed ? design.Counts.Sum(count => (double)count) : (first + (double)last) / 2 * rowCount;
        valid =
            check.That(
                longest <= Limits.OutletsOnLateral,
                key,
                $"is past the limit of {Words.Count(Limits.OutletsOnLateral, "outlet")} on one lateral. Check the number."
            )
            && WithinLimit(ref outletsSoFar, total * copies, Limits.Outlets, key, "outlets")
            && check.That(
                design.Sections.IsEmpty || design.SectionOutlets == longest,
                key,
                Invariant(
                    $"gives {longest} outlets, and the sections add up to {design.SectionOutlets}. Make them agree."
                )
            );
        return valid ? longest : null;
    }

    private bool CheckProfile(LateralDesign design)
    {
        ImmutableArray<CurvePoint> profile = design.Profile;
        check.That(design.Slope is null or 0, "slope", "does not go with 'profile'. Take one of them out.");
        return check.Ordered(profile, "profile", "distances")
            && check.That(
                profile.Length >= 2 && profile[0].X == 0,
                "profile",
                "needs two points or more, the first at the inlet, as in [[0 m, 102 m], [100 m, 103.5 m]]."
            )
            && check.That(
                profile
                    .Zip(profile.Skip(1))
                    .All(pair => Math.Abs(pair.Second.Y - pair.First.Y) <= pair.Second.X - pair.First.X),
                "profile",
                "rises or falls more than the pipe is long. Each point is [distance, level], with all levels on one datum."
            );
    }

    private bool WithinLimit(ref double soFar, double more, int limit, string key, string what)
    {
        bool wasWithin = soFar <= limit;
        soFar += more;
        check.That(
            soFar <= limit || !wasWithin,
            key,
            Invariant($"takes the network past the limit of {limit:N0} {what}. Check the numbers, or split the farm.")
        );
        return soFar <= limit;
    }
}
