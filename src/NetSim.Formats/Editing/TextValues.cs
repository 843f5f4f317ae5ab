namespace NetSim.Formats;

/// <summary>
/// Puts quotes on the ids and names that an edit brings into a file, where another YAML reader would take them for
/// numbers, flags or dates. An edit's value is bare text, so only its key shows whether <c>12</c> is a node or a count.
/// </summary>
internal static class TextValues
{
    /// <summary>The keys under which the schema reads an id or a name, or a list of them.</summary>
    private static readonly string[] TextKeys =
    [
        "attribute",
        "crs",
        "far_manifold",
        "feeder",
        "file",
        "from",
        "inlet",
        "law",
        "link",
        "manifold",
        "material",
        "name",
        "node",
        "outlet",
        "run",
        "to",
        "type",
    ];

    /// <summary>A value that is to stand at a path, with quotes on each text in it that needs them.</summary>
    public static DataNode QuoteAt(string path, DataNode value)
    {
        string key = "";
        DocumentLevel level = DocumentLevel.Root;
        DocumentLevel levelBelow = DocumentLevel.Root;
        foreach (string step in path.Split('.'))
        {
            // An item of a list counts as standing under the key of the list.
            bool isListItem = levelBelow != DocumentLevel.Ids && int.TryParse(step, out _);
            if (!isListItem)
            {
                key = step;
                level = levelBelow;
                levelBelow = level.Below(step);
            }
        }

        return DocumentScalars.MapValue(value, path, key, level, Quote);
    }

    /// <summary>The scalar, in quotes if it is a text that needs them.</summary>
    public static DataScalar Quote(PlacedScalar scalar)
    {
        // Null and an empty value keep their meaning, which is to remove a key or to leave it without a value.
        DataScalar value = scalar.Value;
        if (value.IsQuoted || value.IsNull || value.IsEmpty || !IsText(scalar))
        {
            return value;
        }

        bool needsQuotes = YamlTypes.NeedsQuotesToStayText(value.Text);
        return needsQuotes ? new DataScalar(value.Text) { IsQuoted = true, Location = value.Location } : value;
    }

    private static bool IsText(PlacedScalar scalar)
    {
        if (scalar.Level is DocumentLevel.Data or DocumentLevel.Ids)
        {
            return false;
        }

        // The other keys of a study are the options of its solver, whose kinds are not known here.
        string key = scalar.Key.ToLowerInvariant();
        return scalar.Path.Split('.', 2)[0].ToLowerInvariant() switch
        {
            "studies" => key is "solver" or "shift",
            "devices" => key is "at",
            _ => TextKeys.Contains(key),
        };
    }
}
