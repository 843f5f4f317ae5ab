using System.Globalization;

namespace NetSim.Formats;

/// <summary>Tells whether two document trees mean the same, wherever and however they were written.</summary>
internal static class DocumentComparer
{
    /// <summary>Whether two values mean the same. The order of a map's keys is ignored.</summary>
    public static bool AreSame(DataNode first, DataNode second)
    {
        if (ReferenceEquals(first, second))
        {
            return true;
        }

        return first switch
        {
            DataScalar scalar => second is DataScalar other && AreSameScalars(scalar, other),
            DataList list => second is DataList other && AreSameLists(list, other),
            _ => second is DataMap other && AreSameMaps((DataMap)first, other),
        };
    }

    public static bool HaveSameKeysInOrder(DataMap first, DataMap second) =>
        first.Select(entry => entry.Key).SequenceEqual(second.Select(entry => entry.Key));

    /// <summary>
    /// Whether two documents list the elements of each section in the same order. The order matters, because results
    /// list the elements in it.
    /// </summary>
    public static bool HaveSameElementOrder(DataMap first, DataMap second)
    {
        foreach (DataEntry entry in first.Where(entry => DocumentKeys.IsSection(entry.Key)))
        {
            if (
                entry.Value is DataMap section
                && second.Find(entry.Key) is DataMap other
                && !HaveSameKeysInOrder(section, other)
            )
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Whether quotes change what a text means. They do if the text, without quotes, would be read as a number, a flag
    /// such as <c>true</c>, or no value.
    /// </summary>
    public static bool DoQuotesMatter(string text)
    {
        var plain = new DataScalar(text);
        return plain.IsEmpty
            || plain.IsNull
            || ScalarParser.TryFlag(plain, out _, out _)
            || double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
    }

    private static bool AreSameScalars(DataScalar first, DataScalar second) =>
        first.Text == second.Text && (first.IsQuoted == second.IsQuoted || !DoQuotesMatter(first.Text));

    private static bool AreSameLists(DataList first, DataList second) =>
        first.Count == second.Count && first.Zip(second, AreSame).All(same => same);

    private static bool AreSameMaps(DataMap first, DataMap second)
    {
        if (first.Count != second.Count)
        {
            return false;
        }

        // A section may have a hundred thousand elements, so a linear search for each key would be too slow.
        Dictionary<string, DataNode> values = second.ValuesByKey(StringComparison.Ordinal);
        return first.All(entry => values.TryGetValue(entry.Key, out DataNode? value) && AreSame(entry.Value, value));
    }
}
