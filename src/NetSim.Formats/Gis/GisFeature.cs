namespace NetSim.Formats;

/// <summary>One value in a GIS layer's table, such as the value "2" in the column "block".</summary>
internal sealed record GisAttribute(string Key, string Value)
{
    /// <summary>The columns in which GIS programs number their rows by themselves.</summary>
    private static readonly string[] RowNumberKeys =
    [
        "fid",
        "id",
        "objectid",
        "oid",
        "ogc_fid",
        "gid",
        "cat",
        "oid_",
        "fid_",
        "fid_1",
        "objectid_1",
        "orig_fid",
        "rowid",
    ];

    /// <summary>True for a value that is most likely the number of a row, which the user did not choose.</summary>
    public bool IsRowNumber => RowNumberKeys.Contains(Key, StringComparer.OrdinalIgnoreCase);

    public bool HasKey(string key) => Key.Equals(key, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the value has a whole number in it, as "01", "1.0" and "Block 1" have 1.</summary>
    public bool HoldsNumber(int number)
    {
        if (NumberText.TryParse(Value, out double whole, out _))
        {
            return whole == number;
        }

        string digits = string.Concat(
            Value.Select(letter => char.IsAsciiDigit(letter) || letter == '.' ? letter : ' ')
        );
        string[] numbers = digits.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        // Several numbers with no word among them are a date or a time.
        bool mayBeName = numbers.Length == 1 || char.IsLetter(Value[0]) || HasKey("name");
        return mayBeName
            && Array.Exists(numbers, text =>
                NumberText.TryParse(text.Trim('.'), out double part, out _) && part == number
            );
    }

    /// <summary>Whether the value is this text, in any letter case.</summary>
    public bool HasValue(string text) => Value.Equals(text, StringComparison.OrdinalIgnoreCase);
}

/// <summary>
/// A feature of a GeoJSON file or a placemark of a KML file: the values by which a user may ask for it.
/// </summary>
internal sealed class GisFeature
{
    /// <summary>The key of the attribute that holds the name of the KML folder in which a placemark stands.</summary>
    public const string FolderKey = "folder";

    /// <summary>The attributes in the order of the file. A placemark's name is among them, under "name".</summary>
    public List<GisAttribute> Attributes { get; } = [];

    /// <summary>The value of the attribute "name", or null if the feature has none.</summary>
    public string? Name => ValueOf("name");

    /// <summary>What a message calls the feature: its name, or else the value that is most like a name.</summary>
    public string? Label =>
        Name ?? (Attributes.Find(attribute => !attribute.IsRowNumber) ?? Attributes.FirstOrDefault())?.Value;

    /// <summary>Adds an attribute, unless its value is blank.</summary>
    public void Add(string key, string value)
    {
        if (!string.IsNullOrWhiteSpace(value))
        {
            Attributes.Add(new GisAttribute(key, value.Trim()));
        }
    }

    public string? ValueOf(string key) => Attributes.Find(attribute => attribute.HasKey(key))?.Value;
}
