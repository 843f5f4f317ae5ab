using System.Globalization;

namespace NetSim;

/// <summary>Pieces of messages for people.</summary>
internal static class Words
{
    private const int MostListed = 24;
    private const int MostCompared = 20_000;

    /// <summary>"Did you mean ...?" where a name is near, and otherwise the choices.</summary>
    public static string Suggest(string given, IEnumerable<string> known)
    {
        if (Nearest(given, known) is { } nearest)
        {
            return $"Did you mean '{nearest}'?";
        }

        string[] first = [.. known.Take(MostListed + 1)];
        return first.Length switch
        {
            0 => "None is defined yet: add it.",
            > MostListed => "Check the spelling, or add it.",
            _ => $"Choose from: {string.Join(", ", first)}.",
        };
    }

    public static string? Nearest(string given, IEnumerable<string> known)
    {
        string? best = null;
        int bestDistance = Math.Clamp((given.Length + 1) / 3, 1, 4) + 1;
        foreach (string candidate in known.Take(MostCompared))
        {
            if (
                given.Length <= 64
                && Math.Abs(candidate.Length - given.Length) < bestDistance
                && EditDistance(given, candidate) is int distance
                && distance < bestDistance
            )
            {
                (best, bestDistance) = (candidate, distance);
            }
        }

        return best;
    }

    public static string Clip(string text) => text.Length <= 60 ? text : text[..57] + "...";

    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>The first few names, and how many more there are.</summary>
    public static string Some(IReadOnlyCollection<string> names, int most = 5) =>
        names.Count <= most
            ? string.Join(", ", names)
            : string.Create(
                CultureInfo.InvariantCulture,
                $"{string.Join(", ", names.Take(most))} and {names.Count - most:N0} more"
            );

    /// <summary>Edits between two names, ignoring case, with a swap of neighbours counted as one.</summary>
    private static int EditDistance(string a, string b)
    {
        Span<int> twoBack = stackalloc int[b.Length + 1],
            previous = stackalloc int[b.Length + 1],
            current = stackalloc int[b.Length + 1];
        for (int j = 0; j <= b.Length; j++)
        {
            current[j] = j;
        }

        for (int i = 1; i <= a.Length; i++)
        {
            previous.CopyTo(twoBack);
            current.CopyTo(previous);
            current[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                current[j] = Math.Min(
                    Math.Min(previous[j], current[j - 1]) + 1,
                    previous[j - 1] + (Same(a[i - 1], b[j - 1]) ? 0 : 1)
                );
                if (i > 1 && j > 1 && Same(a[i - 1], b[j - 2]) && Same(a[i - 2], b[j - 1]))
                {
                    current[j] = Math.Min(current[j], twoBack[j - 2] + 1);
                }
            }
        }

        return current[b.Length];

        static bool Same(char x, char y) => char.ToLowerInvariant(x) == char.ToLowerInvariant(y);
    }
}
