using System.Globalization;

namespace NetSim;

/// <summary>
/// Pieces of messages for people, so that a plugin's problems and findings read like NetSim's own. The wording may
/// improve in later versions, so programs should not match it.
/// </summary>
public static class Words
{
    /// <summary>A longer list of choices than this is no help to the reader.</summary>
    private const int MostChoicesListed = 24;

    /// <summary>The longest text that a message quotes in full.</summary>
    private const int LongestQuotation = 60;

    private const string Ellipsis = "...";

    /// <summary>
    /// A sentence to follow the complaint that a name is not known. It is "Did you mean 'north'?" where a known name
    /// is near, and otherwise it lists the choices if they are few.
    /// </summary>
    /// <param name="given">The name that the user typed.</param>
    /// <param name="known">The names that would have been right. They may be enumerated twice.</param>
    public static string Suggest(string given, IEnumerable<string> known)
    {
        string? nearest = Nearest(given, known);
        if (nearest is not null)
        {
            return $"Did you mean '{nearest}'?";
        }

        string[] choices = known.Take(MostChoicesListed + 1).ToArray();
        return choices.Length switch
        {
            0 => "None is defined yet: add it.",
            > MostChoicesListed => "Check the spelling, or add it.",
            _ => $"Choose from: {string.Join(", ", choices)}.",
        };
    }

    /// <summary>Text that the user typed, cut short with "..." if it is too long to quote in a message.</summary>
    public static string Clip(string text)
    {
        if (text.Length <= LongestQuotation)
        {
            return text;
        }

        return text[..(LongestQuotation - Ellipsis.Length)] + Ellipsis;
    }

    /// <summary>A count with its noun, such as "1 pump" or "1,200 outlets".</summary>
    /// <param name="count">How many there are.</param>
    /// <param name="noun">The singular of a noun that makes its plural with "s".</param>
    public static string Count(long count, string noun)
    {
        string ending = count == 1 ? "" : "s";
        return string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{ending}");
    }

    /// <summary>The first few names and how many more there are, such as "A, B, C and 12 more".</summary>
    /// <param name="names">All the names.</param>
    /// <param name="most">The most names to write out.</param>
    public static string Some(IReadOnlyCollection<string> names, int most = 5)
    {
        if (names.Count <= most)
        {
            return string.Join(", ", names);
        }

        string listed = string.Join(", ", names.Take(most));
        return string.Create(CultureInfo.InvariantCulture, $"{listed} and {names.Count - most:N0} more");
    }

    /// <summary>The known name of which the given name is most likely a misspelling, or null if none is near.</summary>
    internal static string? Nearest(string given, IEnumerable<string> known) => Spelling.FindNearest(given, known);
}
