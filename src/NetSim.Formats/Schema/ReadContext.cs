namespace NetSim.Formats;

/// <summary>Where reading has got to in a document, and what it could not read.</summary>
internal sealed class ReadContext(List<Problem> problems)
{
    private readonly List<string> keys = [];

    /// <summary>Stands in a document for a value whose problem has already been reported.</summary>
    public static DataNode Unreadable { get; } = new DataScalar("?");

    /// <summary>The paths that hold placeholders, about which validation keeps quiet.</summary>
    public HashSet<string> Unread { get; } = [];

    public bool IsFull => problems.Count >= Limits.Problems;

    public void Enter(string key) => keys.Add(key);

    public void Leave() => keys.RemoveAt(keys.Count - 1);

    public bool TryRead<T>(string key, DataNode node, Codec<T> codec, out T value)
    {
        Enter(key);
        value = default!;
        bool read = node != Unreadable && codec.TryRead(node, this, out value);
        if (!read)
        {
            Unread.Add(string.Join('.', keys));
        }

        Leave();
        return read;
    }

    /// <summary>Reports a problem with the value being read, or with a key under it. Always false, for the caller to return.</summary>
    public bool Fail(SourceLocation location, string message, string? key = null, bool isUnknownKey = false)
    {
        if (!IsFull)
        {
            problems.Add(new Problem { Location = location, Path = PathTo(key), Message = message, IsUnknownKey = isUnknownKey });
        }

        return false;
    }

    public void MarkUnread(string key) => Unread.Add(PathTo(key));

    private string PathTo(string? key) => string.Join('.', key is null ? keys : keys.Append(Words.Clip(key)));
}
