using System.Globalization;

namespace NetSim.Formats;

/// <summary>
/// The first release did not simulate leakage, and stored the lines of an imported model's [LEAKAGE] as text under
/// <c>data.epanet</c>. This class moves those lines to the pipes, so that such a file gives the same result as the
/// EPANET file that it was made from.
/// </summary>
internal sealed class StoredLeakage
{
    private const string PipesKey = "pipes";

    private static readonly string LinesKey = InpKept.KeyOf(InpSection.Leakage);

    private readonly Dictionary<string, InpLeak> leaksByPipe = [];

    /// <summary>The comments, and the lines that cannot be read. The first release did not check any line.</summary>
    private readonly List<DataNode> remainingLines = [];
    private bool hasUnreadLine;

    /// <summary>
    /// The document with its leakage on its pipes. Most documents have none, and come back as they are.
    /// </summary>
    public static DataMap MoveToPipes(DataMap document)
    {
        if (
            document.FindKeyword(DocumentKeys.Data) is not { Value: DataMap data } dataEntry
            || InpKept.Find(data, LinesKey) is not DataList
            || document.FindKeyword(PipesKey) is not { Value: DataMap pipes } pipesEntry
        )
        {
            return document;
        }

        var leakage = new StoredLeakage();
        leakage.Read(InpKept.Lines(data, InpSection.Leakage), UnitsOf(document));

        var leakingPipes = new DataMap(pipes.Select(leakage.WithLeak)) { Location = pipes.Location };
        return Replace(Replace(document, pipesEntry, leakingPipes), dataEntry, leakage.WithoutMovedLines(data));
    }

    private static InpUnits UnitsOf(DataMap document)
    {
        string? name = document.FindKeyword("epanet_units")?.Value.ToString();
        EpanetFlowUnit flowUnit = Enum.TryParse(name, ignoreCase: true, out EpanetFlowUnit named)
            ? named
            : EpanetFlowUnit.Lps;
        return new InpUnits(flowUnit, pressureUnit: null, specificGravity: 1);
    }

    /// <summary>
    /// Gives an entry a new value, and keeps the lines of the file at which the map and its entries stand.
    /// </summary>
    private static DataMap Replace(DataMap map, DataEntry entry, DataNode value) =>
        new(map.Select(other => other.Key == entry.Key ? other with { Value = value } : other))
        {
            Location = map.Location,
        };

    /// <summary>Adds an area to a pipe, unless the user has given the pipe that key since.</summary>
    private static DataMap WithArea(DataMap pipe, string key, double area)
    {
        if (area == 0 || pipe.FindKeyword(key) is not null)
        {
            return pipe;
        }

        var value = new DataScalar(string.Create(CultureInfo.InvariantCulture, $"{area:R} m2"));
        return new DataMap([.. pipe, new DataEntry(key, value)]) { Location = pipe.Location };
    }

    private void Read(string[] lines, InpUnits units)
    {
        InpLine line = InpLine.Over(InpSection.Leakage, lines, new InpProblems(file: ""));
        while (line.NextIncludingComments())
        {
            bool isComment = line.WordCount == 0;
            if (!isComment && InpLeak.Read(line, units) is InpLeak leak)
            {
                leaksByPipe[line[0]] = leak;
                continue;
            }

            remainingLines.Add(new DataScalar(line.Raw) { IsQuoted = true });
            hasUnreadLine |= !isComment;
        }
    }

    private DataEntry WithLeak(DataEntry entry)
    {
        if (entry.Value is not DataMap pipe || !leaksByPipe.TryGetValue(entry.Key, out InpLeak? leak))
        {
            return entry;
        }

        pipe = WithArea(pipe, "leak_area", leak.Area);
        pipe = WithArea(pipe, "leak_expansion", leak.Expansion);
        return entry with { Value = pipe };
    }

    /// <summary>Leakage stays among the features that are not simulated only if a line could not be read.</summary>
    private DataMap WithoutMovedLines(DataMap data)
    {
        if (!hasUnreadLine && InpKept.Find(data, InpKeptKey.NotSimulated) is DataList features)
        {
            IEnumerable<DataNode> others = features.Where(feature => feature.ToString() != InpKeptKey.UnreadLeakage);
            data = InpKept.With(data, InpKeptKey.NotSimulated, new DataList(others));
        }

        return InpKept.With(data, LinesKey, new DataList(remainingLines));
    }
}
