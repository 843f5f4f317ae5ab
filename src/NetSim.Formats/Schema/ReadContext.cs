namespace NetSim.Formats;

/// <summary>Where reading has got to in a document, and what it could not read.</summary>
internal sealed class ReadContext(List<Problem> problems, List<Finding> findings)
{
    private readonly List<string> keys = [];
    private readonly Dictionary<string, GisFile?> files = [];

    /// <summary>Stands in a document for a value whose problem has already been reported.</summary>
    public static DataNode Unreadable { get; } = new DataScalar("?");

    /// <summary>The paths that hold placeholders, about which validation keeps quiet.</summary>
    public HashSet<string> Unread { get; } = [];

    public List<Finding> Findings => findings;

    /// <summary>The code page of the files that the network names, if its user gave one.</summary>
    public string? Encoding { get; init; }

    /// <summary>What the network says, which has to be known before anything with coordinates is read.</summary>
    public Coordinates? Coordinates { get; init; }

    /// <summary>The map projection that the GIS files have named.</summary>
    public string? Crs { get; private set; }

    /// <summary>The id of the element being read.</summary>
    public string Element => keys.Count > 1 ? keys[1] : "";

    public bool IsFull => problems.Count >= Limits.Problems;

    private List<Problem> Problems => problems;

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
            problems.Add(
                new Problem
                {
                    Location = location,
                    Path = PathTo(key),
                    Message = message,
                    IsUnknownKey = isUnknownKey,
                }
            );
        }

        return false;
    }

    /// <summary>Reads another file. Its problems keep their own places, or else are put where it is named.</summary>
    public bool Attempt<T>(SourceLocation namedAt, Func<T> read, out T value)
    {
        try
        {
            value = read();
            return true;
        }
        catch (InputException error)
        {
            problems.AddRange(
                error.Problems.Select(problem =>
                    problem.Location.File is null || problem.Location == namedAt
                        ? problem with
                        {
                            Location = namedAt,
                            Path = PathTo(null),
                        }
                        : problem
                )
            );
            value = default!;
            return false;
        }
    }

    /// <summary>A file is read, and its faults are told, once however many elements name it.</summary>
    public GisFile Gis(string path, SourceLocation namedAt)
    {
        if (
            files.TryAdd(path, null)
            && (files[path] = GisFile.Read(path, namedAt, Encoding, Findings)).Crs is { } crs
            && (Crs ??= crs) != crs
        )
        {
            throw new InputException(
                $"{path} is in {crs}, and an earlier file is in {Crs}. Save them in one projection."
            );
        }

        return files[path] ?? throw new InputException([]);
    }

    /// <summary>Takes over what another, which read an earlier part of the document, could not read.</summary>
    public void Absorb(ReadContext other)
    {
        problems.InsertRange(0, other.Problems);
        Unread.UnionWith(other.Unread);
    }

    public void MarkUnread(string key) => Unread.Add(PathTo(key));

    private string PathTo(string? key) => string.Join('.', key is null ? keys : keys.Append(Words.Clip(key)));
}
