using System.Collections.Immutable;
using static System.FormattableString;

namespace NetSim;

/// <summary>The rules for the design of a lateral, or of the rows on one side of a block.</summary>
/// <param name="check">Collects the problems.</param>
/// <param name="pipes">The rules for the pipe types in use.</param>
/// <param name="outlets">The count of all the outlets in the network.</param>
internal sealed class LateralDesignRules(Checker check, PipeRules pipes, LimitedTotal outlets)
{
    public const string TerrainGivesLevels =
        "does not go with a boundary on 'terrain', which gives the levels. Take it out.";

    private const string OneOrMore = "must be 1 or more.";

    /// <summary>To allow for rounding, a ground profile may be this much shorter than its lateral, m.</summary>
    private const double Rounding = 1e-6;

    /// <summary>
    /// Checks a design that gives its own numbers of outlets: the design of a lateral, or of a block without a field.
    /// </summary>
    /// <param name="design">The design.</param>
    /// <param name="rows">The number of rows on one side, or null where that number is not valid.</param>
    /// <param name="sides">The number of sides that have this design.</param>
    /// <param name="joined">Whether the pipe runs on past the last outlet.</param>
    public void CheckCounted(LateralDesign design, int? rows, int sides, bool joined)
    {
        bool spacingsAreValid = CheckPipeAndOutlets(design);
        int? longestRow = CheckCounts(design, rows, sides);
        if (design.Profile.IsEmpty || !CheckProfile(design))
        {
            return;
        }

        if (spacingsAreValid && longestRow is int count)
        {
            CheckProfileReaches(design.Profile, design.LengthOf(count, joined));
        }
    }

    /// <summary>Checks the design of rows whose lengths a field decides.</summary>
    public void CheckCutToField(LateralDesign design)
    {
        CheckPipeAndOutlets(design);

        const string Decided = "does not go with 'boundary', which decides how long each row is. Take it out.";
        check.That(design.Count is null, "count", Decided);
        check.That(design.LastCount is null, "last_count", Decided);
        check.That(design.Counts.IsEmpty, "counts", Decided);

        const string UseTerrain = "does not go with 'boundary'. Give the network a 'terrain' instead.";
        check.That(design.Profile.IsEmpty, "profile", UseTerrain);
        check.That(design.Slope is null || check.Site.Terrain is null, "slope", TerrainGivesLevels);
    }

    /// <summary>The key that gives the count of the longest row, where a problem with that count is reported.</summary>
    private static string KeyOfLongestRow(LateralDesign design)
    {
        if (!design.Counts.IsEmpty)
        {
            return "counts";
        }

        if (design.LastCount > (design.Count ?? design.SectionOutlets))
        {
            return "last_count";
        }

        return design.Count is null ? "sections" : "count";
    }

    /// <returns>Whether the design is complete enough for the length of a row to be worked out.</returns>
    private bool CheckPipeAndOutlets(LateralDesign design)
    {
        pipes.CheckUse(design.Type, "type");
        check.Refers(design.Outlet, check.Network.OutletTypes, "outlet", "outlet type");
        check.Slope(design.Slope ?? 0, "slope");
        bool valid = check.Positive(design.Spacing, "spacing");
        valid &= check.NotNegative(design.First, "first");
        for (int index = 0; index < design.Sections.Length; index++)
        {
            valid &= CheckSection(design.Sections[index], $"sections.{index + 1}.");
        }

        if (design.Type is null)
        {
            valid &= CheckSectionsGive(
                design,
                "type",
                section => section.Type is not null,
                "Name one of the pipe_types."
            );
        }

        if (design.Outlet is null)
        {
            const string Remedy = "Name one of the outlet_types.";
            valid &= CheckSectionsGive(design, "outlet", section => section.Outlet is not null, Remedy);
        }

        if (design.Spacing is null)
        {
            const string Remedy = "Give the distance between outlets, as in 'spacing: 0.4 m'.";
            valid &= CheckSectionsGive(design, "spacing", section => section.Spacing is not null, Remedy);
        }

        return valid;
    }

    private bool CheckSection(LateralSection section, string prefix)
    {
        pipes.CheckUse(section.Type, prefix + "type");
        check.Refers(section.Outlet, check.Network.OutletTypes, prefix + "outlet", "outlet type");
        bool valid = check.That(section.Count >= 1, prefix + "count", OneOrMore);
        valid &= check.Positive(section.Spacing, prefix + "spacing");
        return valid;
    }

    /// <summary>
    /// Checks that a design which leaves a key out has sections, and that every section gives the key.
    /// </summary>
    private bool CheckSectionsGive(LateralDesign design, string key, Func<LateralSection, bool> gives, string remedy)
    {
        bool allGive = !design.Sections.IsEmpty;
        for (int index = 0; index < design.Sections.Length; index++)
        {
            allGive &= gives(design.Sections[index]) || check.IsUnread($"sections.{index + 1}.{key}");
        }

        if (!allGive)
        {
            check.FailUnlessUnread("sections", key, "is missing. " + remedy);
        }

        return allGive;
    }

    /// <returns>The number of outlets on the longest row, or null where the counts are not valid.</returns>
    private int? CheckCounts(LateralDesign design, int? rows, int sides)
    {
        if (design.Counts.IsEmpty && design.Count is null && design.Sections.IsEmpty)
        {
            if (!check.IsUnread("counts") && !check.IsUnread("sections"))
            {
                check.Fail("count", "is missing. Give the number of outlets, as in 'count: 250'.");
            }

            return null;
        }

        bool valid = check.That(design.Count is null or >= 1, "count", OneOrMore);
        valid &= check.That(design.LastCount is null or >= 1, "last_count", OneOrMore);
        valid &= design.Counts.IsEmpty || CheckListedCounts(design, rows);
        if (!valid || rows is not int rowCount || design.Sections.Any(section => section.Count < 1))
        {
            return null;
        }

        return CheckTotals(design, rowCount, sides);
    }

    private bool CheckListedCounts(LateralDesign design, int? rows)
    {
        bool valid = check.That(design.Counts.All(count => count >= 1), "counts", "must all be 1 or more.");
        valid &= check.That(
            design is { Count: null, LastCount: null },
            "counts",
            "does not go with 'count' or 'last_count'. Take those out."
        );
        valid &= check.That(
            rows is null || design.Counts.Length == rows,
            "counts",
            Invariant($"has {design.Counts.Length} numbers for {rows} rows. Give one for each row.")
        );
        return valid;
    }

    /// <summary>Checks valid counts against the limits, and against the sections.</summary>
    /// <returns>The number of outlets on the longest row, or null where there is a problem.</returns>
    private int? CheckTotals(LateralDesign design, int rows, int sides)
    {
        int longestRow;
        double outletsOnSide;
        if (design.Counts.IsEmpty)
        {
            int firstRow = design.OutletsOfRow(0, rows);
            int lastRow = design.OutletsOfRow(rows - 1, rows);
            longestRow = Math.Max(firstRow, lastRow);

            // The count changes evenly from the first row to the last, so their mean times the number of rows is the
            // total, apart from rounding.
            outletsOnSide = (firstRow + (double)lastRow) / 2 * rows;
        }
        else
        {
            longestRow = design.Counts.Max();
            outletsOnSide = design.Counts.Sum(count => (double)count);
        }

        string key = KeyOfLongestRow(design);
        if (longestRow > Limits.OutletsOnLateral)
        {
            string limit = Words.Count(Limits.OutletsOnLateral, "outlet");
            check.Fail(key, $"is past the limit of {limit} on one lateral. Check the number.");
            return null;
        }

        if (!outlets.Add(outletsOnSide * sides, key))
        {
            return null;
        }

        if (!design.Sections.IsEmpty && design.SectionOutlets != longestRow)
        {
            string clash = Invariant(
                $"gives {longestRow} outlets, and the sections add up to {design.SectionOutlets}."
            );
            check.Fail(key, clash + " Make them agree.");
            return null;
        }

        return longestRow;
    }

    private bool CheckProfile(LateralDesign design)
    {
        ImmutableArray<CurvePoint> profile = design.Profile;
        check.That(design.Slope is null or 0, "slope", "does not go with 'profile'. Take one of them out.");
        if (!check.Ordered(profile, "profile", "distances"))
        {
            return false;
        }

        if (profile.Length < 2 || profile[0].X != 0)
        {
            const string Example = "[[0 m, 102 m], [100 m, 103.5 m]]";
            check.Fail("profile", $"needs two points or more, the first at the inlet, as in {Example}.");
            return false;
        }

        for (int index = 1; index < profile.Length; index++)
        {
            if (Math.Abs(profile[index].Y - profile[index - 1].Y) > profile[index].X - profile[index - 1].X)
            {
                check.Fail(
                    "profile",
                    "rises or falls more than the pipe is long. "
                        + "Each point is [distance, level], with all levels on one datum."
                );
                return false;
            }
        }

        return true;
    }

    private void CheckProfileReaches(ImmutableArray<CurvePoint> profile, double length)
    {
        double end = profile[^1].X;
        if (end < length - Rounding)
        {
            string tooShort = Invariant($"ends at {end:0.###} m, and the lateral is {length:0.###} m long.");
            check.Fail("profile", tooShort + " Add a point at its end.");
        }
    }
}
