using System.Text.Json;

namespace NetSim.Formats;

/// <summary>
/// Reads the shapes of a GeoJSON file. No GeoJSON library is used, because one takes longer to start than a farm takes
/// to solve, and refuses a polygon whose last point does not repeat its first, as people often type it.
/// </summary>
/// <remarks>
/// Many methods take <c>names</c>, the names of the GeoJSON feature that is being read. They are stored on the
/// feature's shapes, and used in messages.
/// </remarks>
internal sealed class GeoJsonReader(string path)
{
    private readonly List<GisShape> shapes = [];

    /// <exception cref="InputException">The text is not valid GeoJSON.</exception>
    public static GisFile Read(ReadOnlyMemory<byte> text, string path)
    {
        var options = new JsonDocumentOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        try
        {
            using var document = JsonDocument.Parse(text, options);
            var reader = new GeoJsonReader(path);
            reader.AddObject(document.RootElement, names: []);
            return new GisFile(path, reader.shapes, ReadCrs(document.RootElement));
        }
        catch (JsonException error)
        {
            // The exception counts lines from 0.
            int line = (int)error.LineNumber.GetValueOrDefault() + 1;
            throw new InputException(
                new SourceLocation(path, line),
                "this is not valid JSON. Look for a missing comma, quote or bracket, or export the file again."
            );
        }
    }

    /// <summary>
    /// A member of a JSON object. A missing member gives an element of the kind <c>Undefined</c>, whose text is empty.
    /// </summary>
    private static JsonElement Member(JsonElement parent, string name)
    {
        if (parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out JsonElement value))
        {
            return value;
        }

        return default;
    }

    /// <summary>The value for <see cref="GisFile.Crs"/>, from a name such as "urn:ogc:def:crs:EPSG::32636".</summary>
    private static string? ReadCrs(JsonElement root)
    {
        JsonElement properties = Member(Member(root, "crs"), "properties");
        string name = Member(properties, "name").ToString();
        string code = name[(name.LastIndexOf(':') + 1)..];

        // Both CRS84 and EPSG 4326 are longitude and latitude.
        if (code is "" or "CRS84" or "4326")
        {
            return null;
        }

        return name.Contains("EPSG", StringComparison.OrdinalIgnoreCase) ? $"EPSG:{code}" : name;
    }

    /// <summary>
    /// The values by which a user may name a feature: first its property "name", then its other properties, and last
    /// its id.
    /// </summary>
    private static List<string> ReadNames(JsonElement feature)
    {
        List<string> names = [];
        JsonElement properties = Member(feature, "properties");
        if (properties.ValueKind == JsonValueKind.Object)
        {
            foreach (JsonProperty property in properties.EnumerateObject())
            {
                bool isProperName = property.Name.Equals("name", StringComparison.OrdinalIgnoreCase);
                InsertName(names, isProperName ? 0 : names.Count, property.Value);
            }
        }

        InsertName(names, names.Count, Member(feature, "id"));
        return names;
    }

    /// <summary>Only a number, or text that is not blank, can serve as a name. Any other value is left out.</summary>
    private static void InsertName(List<string> names, int index, JsonElement value)
    {
        if (value.ValueKind is not (JsonValueKind.String or JsonValueKind.Number))
        {
            return;
        }

        string name = value.ToString().Trim();
        if (name.Length > 0)
        {
            names.Insert(index, name);
        }
    }

    private static bool TryReadNumber(JsonElement element, out double number)
    {
        number = 0;
        return element.ValueKind == JsonValueKind.Number && element.TryGetDouble(out number);
    }

    /// <summary>Adds the shapes of any GeoJSON object: a collection, a feature or a geometry.</summary>
    private void AddObject(JsonElement item, List<string> names)
    {
        JsonElement coordinates = Member(item, "coordinates");
        switch (Member(item, "type").ToString().ToLowerInvariant())
        {
            case "featurecollection":
                AddObjects(Member(item, "features"), names);
                break;
            case "geometrycollection":
                AddObjects(Member(item, "geometries"), names);
                break;
            case "feature":
                AddFeature(item);
                break;
            case "point":
                AddShape(GisKind.Point, coordinates, names);
                break;
            case "linestring":
                AddShape(GisKind.Line, coordinates, names);
                break;
            case "polygon":
                AddShape(GisKind.Polygon, coordinates, names);
                break;
            case "multipoint":
                AddShapes(GisKind.Point, coordinates, names);
                break;
            case "multilinestring":
                AddShapes(GisKind.Line, coordinates, names);
                break;
            case "multipolygon":
                AddShapes(GisKind.Polygon, coordinates, names);
                break;
            default:
                throw Refusal(names, "has no GeoJSON 'type', such as Feature or Polygon. Export the layer as GeoJSON.");
        }
    }

    private void AddObjects(JsonElement list, List<string> names)
    {
        RequireList(list, names);
        foreach (JsonElement item in list.EnumerateArray())
        {
            AddObject(item, names);
        }
    }

    private void AddFeature(JsonElement feature)
    {
        // GeoJSON allows a feature without a geometry.
        JsonElement geometry = Member(feature, "geometry");
        if (geometry.ValueKind == JsonValueKind.Object)
        {
            AddObject(geometry, ReadNames(feature));
        }
    }

    /// <summary>Adds each part of a MultiPoint, a MultiLineString or a MultiPolygon as a separate shape.</summary>
    private void AddShapes(GisKind kind, JsonElement parts, List<string> names)
    {
        RequireList(parts, names);
        foreach (JsonElement coordinates in parts.EnumerateArray())
        {
            AddShape(kind, coordinates, names);
        }
    }

    private void AddShape(GisKind kind, JsonElement coordinates, List<string> names)
    {
        PlanPoint[][] rings = kind switch
        {
            GisKind.Point =>
            [
                [ReadPosition(coordinates, names)],
            ],
            GisKind.Line => [ReadPositions(coordinates, names)],
            _ => ReadRings(coordinates, names),
        };
        var shape = new GisShape(kind, rings, names);
        if (!shape.IsEmpty)
        {
            shapes.Add(shape);
        }
    }

    private PlanPoint[][] ReadRings(JsonElement list, List<string> names)
    {
        RequireList(list, names);
        List<PlanPoint[]> rings = [];
        foreach (JsonElement ring in list.EnumerateArray())
        {
            rings.Add(ReadPositions(ring, names));
        }

        return rings.ToArray();
    }

    private PlanPoint[] ReadPositions(JsonElement list, List<string> names)
    {
        RequireList(list, names);
        var points = new PlanPoint[list.GetArrayLength()];
        int count = 0;
        foreach (JsonElement position in list.EnumerateArray())
        {
            points[count] = ReadPosition(position, names);
            count++;
        }

        return points;
    }

    /// <summary>Reads x and y. An altitude after them is ignored.</summary>
    private PlanPoint ReadPosition(JsonElement position, List<string> names)
    {
        RequireList(position, names);
        bool hasTwoItems = position.GetArrayLength() >= 2;
        if (hasTwoItems && TryReadNumber(position[0], out double x) && TryReadNumber(position[1], out double y))
        {
            return new PlanPoint(x, y);
        }

        string typed = Words.Clip(position.ToString().ReplaceLineEndings(""));
        throw Refusal(names, $"has {typed} for a position. Write two numbers, such as [34.78, 31.25].");
    }

    private void RequireList(JsonElement element, List<string> names)
    {
        if (element.ValueKind != JsonValueKind.Array)
        {
            throw Refusal(names, "lacks a list where GeoJSON has one. Count its brackets, or export it again.");
        }
    }

    /// <summary>Parsed JSON has no line numbers, so the message names the feature instead.</summary>
    private InputException Refusal(List<string> names, string complaint)
    {
        string subject = names.Count > 0 ? $"'{Words.Clip(names[0])}'" : "a shape";
        return new InputException(new SourceLocation(path, 0), $"{subject} {complaint}");
    }
}
