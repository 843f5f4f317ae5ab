namespace NetSim;

/// <summary>
/// Says each cause once. Checks report a case for each element and shift, so that a solver can still pick among them.
/// The cases that share a <see cref="Finding.Cause"/> are merged last of all, on their way to the user.
/// </summary>
internal static class FindingMerger
{
    /// <summary>The findings in their order, each merged finding in the place of its first case.</summary>
    /// <param name="findings">Cases, and findings that stand alone.</param>
    /// <param name="shiftOfRun">The shift that the whole run is of, if any. The messages do not repeat it.</param>
    public static List<Finding> Merge(IEnumerable<Finding> findings, string? shiftOfRun = null)
    {
        List<List<Finding>> groups = [];
        Dictionary<CauseKey, List<Finding>> groupOfCause = [];
        foreach (Finding finding in findings)
        {
            if (finding.Cause is null)
            {
                groups.Add([finding]);
                continue;
            }

            var key = new CauseKey(finding.Severity, finding.Code, finding.Cause);
            if (!groupOfCause.TryGetValue(key, out List<Finding>? cases))
            {
                cases = [];
                groupOfCause.Add(key, cases);
                groups.Add(cases);
            }

            cases.Add(finding);
        }

        return groups.ConvertAll(cases => cases[0].Cause is null ? cases[0] : MergeCases(cases, shiftOfRun));
    }

    private static Finding MergeCases(List<Finding> cases, string? shiftOfRun)
    {
        // The sort is stable, so the first of equally bad cases counts as the worst.
        Finding[] worstFirst = [.. cases.Order(Comparer<Finding>.Create(WorseFirst))];
        Finding worst = worstFirst[0];
        string[] elements = [.. worstFirst.SelectMany(finding => finding.Elements).Distinct()];
        string[] shifts = [.. cases.SelectMany(finding => finding.Shifts).Distinct()];

        string message = worst.Message;
        string[] others = [.. elements.Except(worst.Elements)];
        if (others.Length > 0)
        {
            message += $" Also affected: {Words.Some(others)}.";
        }

        if (Array.Exists(shifts, shift => shift != shiftOfRun))
        {
            message = $"{NameShifts(shifts, worst, cases)}: {message}";
        }

        // Without its cause, the finding is left as it is by any later merge.
        return worst with
        {
            Message = message,
            Elements = [.. elements],
            Shifts = [.. shifts],
            Cause = null,
        };
    }

    private static int WorseFirst(Finding first, Finding second) => second.Magnitude.CompareTo(first.Magnitude);

    /// <summary>The start of a message, such as "In shifts day, night (worst in night)".</summary>
    private static string NameShifts(string[] shifts, Finding worst, List<Finding> cases)
    {
        if (shifts.Length == 1)
        {
            return $"In shift {shifts[0]}";
        }

        string all = $"In shifts {Words.Some(shifts)}";
        IEnumerable<Finding> sameAsWorst = cases.Where(finding => finding.Message == worst.Message);
        int shiftsAsBad = sameAsWorst.SelectMany(finding => finding.Shifts).Distinct().Count();
        bool oneShiftStandsOut = shiftsAsBad < shifts.Length && !worst.Shifts.IsEmpty;
        return oneShiftStandsOut ? $"{all} (worst in {worst.Shifts[0]})" : all;
    }

    private sealed record CauseKey(Severity Severity, string Code, string Cause);
}
