using System.Text.Json;

namespace NetSim.Formats;

/// <summary>
/// Reads the shapes of a GeoJSON file. No GeoJSON library is used, because one takes longer to start than a farm takes
/// to solve, and refuses a polygon whose last point does not repeat its first, as people often type it.
/// </summary>
/// <remarks>
/// Many methods take <c>feature</c>, the GeoJSON feature that is being read. It is stored on its shapes, and named in
/// messages.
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
            reader.AddObject(document.RootElement, new GisFeature());
            return new GisFile(path, reader.shapes) { System = ReadCrs(document.RootElement) };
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

    /// <summary>The system that the member "crs" names, as in "urn:ogc:def:crs:EPSG::32636", or null.</summary>
    private static CoordinateSystem? ReadCrs(JsonElement root)
    {
        JsonElement properties = Member(Member(root, "crs"), "properties");
        string name = Member(properties, "name").ToString().Trim();
        if (name.Length > 0)
        {
            return KnownSystems.Named(name);
        }

        // Older programs write the number of an EPSG code by itself.
        string number = Member(properties, "code").ToString();
        return number.Length > 0 ? KnownSystems.Named($"EPSG:{number}") : null;
    }

    /// <summary>The feature's attributes are its properties in their order, and last its id.</summary>
    private static GisFeature ReadFeature(JsonElement item)
    {
        var feature = new GisFeature();
        JsonElement properties = Member(item, "properties");
        if (properties.ValueKind == JsonValueKind.Object)
        {
            foreach (JsonProperty property in properties.EnumerateObject())
            {
                AddAttribute(feature, property.Name, property.Value);
            }
        }

        AddAttribute(feature, "id", Member(item, "id"));
        return feature;
    }

    /// <summary>Only a number or text can serve as a name. Any other value is left out.</summary>
    private static void AddAttribute(GisFeature feature, string key, JsonElement value)
    {
        if (value.ValueKind is JsonValueKind.String or JsonValueKind.Number)
        {
            feature.Add(key, value.ToString());
        }
    }

    private static bool TryReadNumber(JsonElement element, out double number)
    {
        number = 0;
        return element.ValueKind == JsonValueKind.Number && element.TryGetDouble(out number);
    }

    /// <summary>Adds the shapes of any GeoJSON object: a collection, a feature or a geometry.</summary>
    private void AddObject(JsonElement item, GisFeature feature)
    {
        JsonElement coordinates = Member(item, "coordinates");
        switch (Member(item, "type").ToString().ToLowerInvariant())
        {
            case "featurecollection":
                AddObjects(Member(item, "features"), feature);
                break;
            case "geometrycollection":
                AddObjects(Member(item, "geometries"), feature);
                break;
            case "feature":
                AddFeature(item);
                break;
            case "point":
                AddShape(GisKind.Point, coordinates, feature);
                break;
            case "linestring":
                AddShape(GisKind.Line, coordinates, feature);
                break;
            case "polygon":
                AddShape(GisKind.Polygon, coordinates, feature);
                break;
            case "multipoint":
                AddShapes(GisKind.Point, coordinates, feature);
                break;
            case "multilinestring":
                AddShapes(GisKind.Line, coordinates, feature);
                break;
            case "multipolygon":
                AddShapes(GisKind.Polygon, coordinates, feature);
                break;
            default:
                throw Refusal(
                    feature,
                    "has no GeoJSON 'type', such as Feature or Polygon. Export the layer as GeoJSON."
                );
        }
    }

    private void AddObjects(JsonElement list, GisFeature feature)
    {
        RequireList(list, feature);
        foreach (JsonElement item in list.EnumerateArray())
        {
            AddObject(item, feature);
        }
    }

    private void AddFeature(JsonElement item)
    {
        // GeoJSON allows a feature without a geometry.
        JsonElement geometry = Member(item, "geometry");
        if (geometry.ValueKind == JsonValueKind.Object)
        {
            AddObject(geometry, ReadFeature(item));
        }
    }

    /// <summary>Adds each part of a MultiPoint, a MultiLineString or a MultiPolygon as a separate shape.</summary>
    private void AddShapes(GisKind kind, JsonElement parts, GisFeature feature)
    {
        RequireList(parts, feature);
        foreach (JsonElement coordinates in parts.EnumerateArray())
        {
            AddShape(kind, coordinates, feature);
        }
    }

    private void AddShape(GisKind kind, JsonElement coordinates, GisFeature feature)
    {
        PlanPoint[][] rings = kind switch
        {
            GisKind.Point =>
            [
                [ReadPosition(coordinates, feature)],
            ],
            GisKind.Line => [ReadPositions(coordinates, feature)],
            _ => ReadRings(coordinates, feature),
        };
        var shape = new GisShape(kind, rings, feature);
        if (!shape.IsEmpty)
        {
            shapes.Add(shape);
        }
    }

    private PlanPoint[][] ReadRings(JsonElement list, GisFeature feature)
    {
        RequireList(list, feature);
        List<PlanPoint[]> rings = [];
        foreach (JsonElement ring in list.EnumerateArray())
        {
            rings.Add(ReadPositions(ring, feature));
        }

        return rings.ToArray();
    }

    private PlanPoint[] ReadPositions(JsonElement list, GisFeature feature)
    {
        RequireList(list, feature);
        var points = new PlanPoint[list.GetArrayLength()];
        int count = 0;
        foreach (JsonElement position in list.EnumerateArray())
        {
            points[count] = ReadPosition(position, feature);
            count++;
        }

        return points;
    }

    /// <summary>Reads x and y. An altitude after them is ignored.</summary>
    private PlanPoint ReadPosition(JsonElement position, GisFeature feature)
    {
        RequireList(position, feature);
        bool hasTwoItems = position.GetArrayLength() >= 2;
        if (hasTwoItems && TryReadNumber(position[0], out double x) && TryReadNumber(position[1], out double y))
        {
            return new PlanPoint(x, y);
        }

        string typed = Words.Clip(position.ToString().ReplaceLineEndings(""));
        throw Refusal(feature, $"has {typed} for a position. Write two numbers, such as [34.78, 31.25].");
    }

    private void RequireList(JsonElement element, GisFeature feature)
    {
        if (element.ValueKind != JsonValueKind.Array)
        {
            throw Refusal(feature, "lacks a list where GeoJSON has one. Count its brackets, or export it again.");
        }
    }

    /// <summary>Parsed JSON has no line numbers, so the message names the feature instead.</summary>
    private InputException Refusal(GisFeature feature, string complaint)
    {
        string subject = feature.Label is { } label ? $"'{Words.Clip(label)}'" : "a shape";
        return new InputException(new SourceLocation(path, 0), $"{subject} {complaint}");
    }
}
