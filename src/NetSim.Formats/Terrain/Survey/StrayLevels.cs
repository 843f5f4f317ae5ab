using static System.FormattableString;

namespace NetSim.Formats;

/// <summary>
/// Finds the surveyed points that have a zero, or a number such as −999, in place of a level that was not measured.
/// Such a number can be a real level too, so it counts only where it lies far from all the other levels.
/// </summary>
internal static class StrayLevels
{
    private const string FindingCode = "survey-level";

    /// <summary>A level within this of another may be the bed of a ditch or the top of a bank, m.</summary>
    private const double LeastGap = 5;

    /// <summary>
    /// In a sparse survey of a slope all the levels are far apart. So a stray level must also be this many times as far
    /// from the others as the widest step between those.
    /// </summary>
    private const double GapInSteps = 3;

    /// <summary>A warning that names the lines of the stray levels, or null if there are none.</summary>
    /// <param name="points">The points, with their levels in the file's unit.</param>
    /// <param name="unit">The length of that unit, m.</param>
    /// <param name="locate">Gives the line of a point from its index.</param>
    public static Finding? Find(SurveyPoint[] points, double unit, Func<int, SourceLocation> locate)
    {
        if (!Array.Exists(points, point => IsMarker(point.Level)))
        {
            return null;
        }

        double[] others =
        [
            .. points.Select(point => point.Level).Where(level => double.IsFinite(level) && !IsMarker(level)),
        ];
        if (others.Length == 0)
        {
            return null;
        }

        Array.Sort(others);
        double gap = LeastGap / unit;
        for (int index = 1; index < others.Length; index++)
        {
            gap = Math.Max(gap, GapInSteps * (others[index] - others[index - 1]));
        }

        int[] strays = [.. Enumerable.Range(0, points.Length).Where(index => IsStray(points[index].Level))];
        if (strays.Length == 0)
        {
            return null;
        }

        string message =
            Invariant($"{locate(strays[0])}: the level {points[strays[0]].Level} is far from the survey's other ")
            + Invariant($"levels, which are from {others[0]:0.##} to {others[^1]:0.##}. It is used as it stands. ")
            + "If it marks a missing value, take the point out.";
        if (strays.Length > 1)
        {
            List<string> lines = [.. strays[1..].Select(index => Invariant($"line {locate(index).Line}"))];
            message += $" The same goes for {Words.Some(lines)}.";
        }

        return Finding.Warning(FindingCode, element: null, message);

        bool IsStray(double level) => IsMarker(level) && (level < others[0] - gap || level > others[^1] + gap);
    }

    /// <summary>The numbers that instruments and people write for a missing level.</summary>
    private static bool IsMarker(double level) =>
        level is 0 or -1 or -32767 or -32768
        || Math.Abs(level) is 99 or 99.9 or 99.99 or 99.999 or 999 or 999.9 or 999.99 or 999.999
        || Math.Abs(level) is 8888 or 9999 or 9999.9 or 9999.99 or 9999.999 or 99999;
}
