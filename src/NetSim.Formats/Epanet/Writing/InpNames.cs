using System.Text;

namespace NetSim.Formats;

/// <summary>One set of ids in an EPANET file: at most 31 bytes, with no space, semicolon or quote, and all different.</summary>
internal sealed class InpNames
{
    private const int MostBytes = 31;

    private readonly Func<string, bool> exists;
    private readonly HashSet<string> made = [];
    private readonly Dictionary<string, string> renamed = [];
    private int serial;

    /// <param name="ids">Those to be written. The legal ones stay as they are.</param>
    /// <param name="exists">Whether an id is among them, or otherwise taken.</param>
    public InpNames(IEnumerable<string> ids, Func<string, bool> exists)
    {
        this.exists = exists;
        foreach (string id in ids.Where(id => !IsLegal(id)))
        {
            renamed[id] = New(id);
        }
    }

    public IReadOnlyDictionary<string, string> Renamed => renamed;

    public string this[string id] => renamed.Count > 0 && renamed.TryGetValue(id, out string? legal) ? legal : id;

    /// <summary>A legal id that nothing has yet, as like the wish as can be.</summary>
    public string New(string wish)
    {
        string plain = IsLegal(wish)
            ? wish
            : string.Concat(
                wish.Select((letter, at) => IsForbidden(letter) || (at == 0 && letter == '[') ? '_' : letter)
            );
        for (string suffix = ""; ; suffix = $"~{++serial}")
        {
            string id = Shorten(plain, MostBytes - suffix.Length) + suffix;
            if (!exists(id) && made.Add(id))
            {
                return id;
            }
        }
    }

    private static bool IsForbidden(char letter) =>
        letter is ';' or '"' || char.IsWhiteSpace(letter) || char.IsControl(letter);

    private static bool IsLegal(string id) =>
        id[0] != '[' && !id.Any(IsForbidden) && Encoding.UTF8.GetByteCount(id) <= MostBytes;

    private static string Shorten(string id, int bytes)
    {
        int length = Math.Min(id.Length, bytes);
        while (
            Encoding.UTF8.GetByteCount(id.AsSpan(0, length)) > bytes
            || (length > 0 && char.IsHighSurrogate(id[length - 1]))
        )
        {
            length--;
        }

        return id[..length];
    }
}
