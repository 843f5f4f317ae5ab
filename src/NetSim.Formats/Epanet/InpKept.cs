using System.Globalization;

namespace NetSim.Formats;

/// <summary>What an EPANET file says beyond the state at time zero. It travels in <c>data: {epanet: ...}</c>, for the writer to put back.</summary>
internal static class InpKept
{
    private const string Key = "epanet";

    public static DataMap Of(params ReadOnlySpan<(string Key, object? Value)> values)
    {
        List<DataEntry>? entries = null;
        foreach ((string key, object? value) in values)
        {
            if (value is not null and not IReadOnlyCollection<object> { Count: 0 })
            {
                (entries ??= []).Add(new DataEntry(key, Node(value)));
            }
        }

        return entries is null ? DataMap.Empty : new DataMap([new DataEntry(Key, new DataMap(entries))]);
    }

    public static DataNode? Find(DataMap data, string key) =>
        data.Count == 0 ? null : (data.Find(Key) as DataMap)?.Find(key);

    public static string? Text(this Element element, string key) => (Find(element.Data, key) as DataScalar)?.Text;

    public static double? Number(this Element element, string key) => Number(Find(element.Data, key));

    public static double? Number(DataNode? node) =>
        node is not null && ScalarParser.TryQuantity(node, Dimension.Number, out double value, out _) ? value : null;

    public static string[] Lines(NetworkSettings settings, string section) =>
        [
            .. (Find(settings.Data, section.ToLowerInvariant()) as DataList ?? Enumerable.Empty<DataNode>())
                .OfType<DataScalar>()
                .SelectMany(line => line.Text.Split('\n', '\r')),
        ];

    private static DataNode Node(object value) =>
        value switch
        {
            double number => new DataScalar(number.ToString("R", CultureInfo.InvariantCulture)),
            string text => new DataScalar(text) { IsQuoted = true },
            _ => new DataList(((IEnumerable<object>)value).Select(Node)),
        };
}
