using System.Text;

namespace NetSim.Formats;

/// <summary>
/// Gives out the ids of one kind of thing in an EPANET file, such as its nodes. EPANET needs them to be all different,
/// at most 31 bytes long, with no blank or semicolon, and with no double quote or opening bracket at the start.
/// </summary>
/// <param name="isTaken">
/// Whether an id is already in use, by an element of the network or in the lines kept from an imported file.
/// </param>
/// <param name="encoding">The encoding of the file, which decides how many bytes a letter takes.</param>
internal sealed class InpIds(Func<string, bool> isTaken, Encoding encoding)
{
    private const int MostBytes = 31;

    private readonly HashSet<string> created = [];
    private readonly Dictionary<string, string> replacements = [];
    private int lastSuffixNumber;

    /// <summary>Each of the network's ids that EPANET does not allow, with the id that it has in the file.</summary>
    public IReadOnlyDictionary<string, string> Replacements => replacements;

    /// <summary>The id in the file of the element that has this id in the network.</summary>
    public string this[string networkId] => replacements.GetValueOrDefault(networkId, networkId);

    /// <summary>The ids of a network's nodes or links. Those that EPANET allows stay as they are.</summary>
    public static InpIds For<T>(ElementList<T> elements, Encoding encoding)
        where T : Element
    {
        var ids = new InpIds(id => elements.IndexOf(id) >= 0, encoding);
        foreach (string id in elements.Ids)
        {
            if (!ids.IsAllowed(id))
            {
                ids.replacements[id] = ids.Create(id);
            }
        }

        return ids;
    }

    /// <summary>
    /// Makes an unused id that EPANET allows, as close to the preferred id as possible. If that id is taken, a suffix
    /// such as "~1" is added.
    /// </summary>
    public string Create(string preferredId)
    {
        string stem = IsAllowed(preferredId) ? preferredId : ReplaceForbiddenLetters(preferredId);
        string id = Shorten(stem, MostBytes);
        while (isTaken(id) || created.Contains(id))
        {
            lastSuffixNumber++;
            string suffix = $"~{lastSuffixNumber}";
            id = Shorten(stem, MostBytes - suffix.Length) + suffix;
        }

        created.Add(id);
        return id;
    }

    /// <summary>A no-break space and the other spaces beyond ASCII are letters to EPANET.</summary>
    private static bool IsForbidden(char letter) => letter is ';' or <= ' ' or '\u007F';

    /// <summary>At the start of a word, a bracket opens a section, and a quote opens a word with blanks.</summary>
    private static bool CannotStart(char letter) => letter is '[' or '"';

    private static string ReplaceForbiddenLetters(string id)
    {
        char[] letters = id.ToCharArray();
        for (int index = 0; index < letters.Length; index++)
        {
            if ((index == 0 && CannotStart(letters[index])) || IsForbidden(letters[index]))
            {
                letters[index] = '_';
            }
        }

        return new string(letters);
    }

    private bool IsAllowed(string id) =>
        !CannotStart(id[0]) && !id.Any(IsForbidden) && encoding.GetByteCount(id) <= MostBytes;

    /// <summary>Cuts an id to so many bytes, but never between the two halves of a surrogate pair.</summary>
    private string Shorten(string id, int mostBytes)
    {
        int length = Math.Min(id.Length, mostBytes);
        while (length > 0)
        {
            bool fits = encoding.GetByteCount(id.AsSpan(0, length)) <= mostBytes;
            if (fits && !char.IsHighSurrogate(id[length - 1]))
            {
                break;
            }

            length--;
        }

        return id[..length];
    }
}
