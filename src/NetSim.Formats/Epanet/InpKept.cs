using System.Globalization;

namespace NetSim.Formats;

/// <summary>
/// Stores and finds what is "kept" from an EPANET file: whatever the file says beyond the state at time zero, such as
/// patterns, rules and comments. It travels under <c>data.epanet</c> on the network and on its elements, so that the
/// writer can put it back. <see cref="InpKeptKey"/> lists the keys.
/// </summary>
internal static class InpKept
{
    private const string RootKey = "epanet";

    /// <summary>
    /// Builds the <c>data</c> map of an element or a network, with the given values under <c>epanet</c>. Each value is
    /// a number, a text or a list; nulls and empty lists are left out. Nothing is allocated when no value remains,
    /// which is the case for most lines of a large file.
    /// </summary>
    public static DataMap Of(params ReadOnlySpan<(string Key, object? Value)> values)
    {
        List<DataEntry>? entries = null;
        foreach ((string key, object? value) in values)
        {
            if (value is null or IReadOnlyCollection<object> { Count: 0 })
            {
                continue;
            }

            entries ??= [];
            entries.Add(new DataEntry(key, ToNode(value)));
        }

        if (entries is null)
        {
            return DataMap.Empty;
        }

        return new DataMap([new DataEntry(RootKey, new DataMap(entries))]);
    }

    /// <summary>
    /// A copy of a <c>data</c> map with one kept value replaced or added. An empty list removes the key.
    /// </summary>
    public static DataMap With(DataMap data, string key, object value)
    {
        DataMap kept = data.Find(RootKey) as DataMap ?? DataMap.Empty;
        DataNode node = ToNode(value);
        DataMap changed = node is DataList { Count: 0 }
            ? new DataMap(kept.Where(entry => entry.Key != key))
            : kept.With(key, node);
        return data.With(RootKey, changed);
    }

    /// <summary>The value that is kept under a key, or null if there is none.</summary>
    public static DataNode? Find(DataMap data, string key)
    {
        if (data.Count == 0)
        {
            return null;
        }

        var kept = data.Find(RootKey) as DataMap;
        return kept?.Find(key);
    }

    public static string? KeptText(this Element element, string key)
    {
        var scalar = Find(element.Data, key) as DataScalar;
        return scalar?.Text;
    }

    public static double? KeptNumber(this Element element, string key) => Number(Find(element.Data, key));

    /// <summary>The number in a kept value, or null if the value is missing or is not a number.</summary>
    public static double? Number(DataNode? node)
    {
        if (node is not null && ScalarParser.TryQuantity(node, Dimension.Number, out double number, out _))
        {
            return number;
        }

        return null;
    }

    /// <summary>The key under which a network keeps the lines of a section.</summary>
    public static string KeyOf(string section) => section.ToLowerInvariant();

    /// <summary>The lines of an EPANET section that the network has kept as text.</summary>
    public static string[] Lines(NetworkSettings settings, string section) => Lines(settings.Data, section);

    /// <summary>The lines of an EPANET section that are kept as text in a network's <c>data</c>.</summary>
    public static string[] Lines(DataMap data, string section)
    {
        if (Find(data, KeyOf(section)) is not DataList items)
        {
            return [];
        }

        var lines = new List<string>();
        foreach (DataNode item in items)
        {
            // A user who edits the network may have put several lines into one item.
            if (item is DataScalar scalar)
            {
                lines.AddRange(scalar.Text.Split('\n', '\r'));
            }
        }

        return [.. lines];
    }

    private static DataNode ToNode(object value) =>
        value switch
        {
            DataNode node => node,
            double number => new DataScalar(number.ToString("R", CultureInfo.InvariantCulture)),
            string text => new DataScalar(text) { IsQuoted = true },
            InpDemand demand => ToNode(demand.ToKept()),
            _ => new DataList(((IEnumerable<object>)value).Select(ToNode)),
        };
}
