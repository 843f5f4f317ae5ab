using System.Text.Json;

namespace NetSim.Formats;

/// <summary>Walks the JSON itself: a serialiser takes longer to start than a farm takes to solve, and refuses the unclosed rings that people type.</summary>
internal sealed class GeoJsonReader(string path)
{
    private readonly List<GisShape> shapes = [];

    public static GisFile Read(ReadOnlyMemory<byte> text, string path)
    {
        try
        {
            using var document = JsonDocument.Parse(
                text,
                new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            var reader = new GeoJsonReader(path);
            reader.Add(document.RootElement, []);
            return new GisFile(path, reader.shapes, Crs(document.RootElement));
        }
        catch (JsonException error)
        {
            throw new InputException(
                new SourceLocation(path, (int)error.LineNumber.GetValueOrDefault() + 1),
                "this is not valid JSON. Look for a missing comma, quote or bracket, or export the file again."
            );
        }
    }

    private static JsonElement Member(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out JsonElement value)
            ? value
            : default;

    private static List<string> Names(JsonElement feature)
    {
        List<string> names = [];
        if (Member(feature, "properties") is { ValueKind: JsonValueKind.Object } properties)
        {
            foreach (JsonProperty property in properties.EnumerateObject())
            {
                Add(property.Value, property.Name.Equals("name", StringComparison.OrdinalIgnoreCase) ? 0 : names.Count);
            }
        }

        Add(Member(feature, "id"), names.Count);
        return names;

        void Add(JsonElement value, int place)
        {
            if (
                value.ValueKind is JsonValueKind.String or JsonValueKind.Number
                && value.ToString().Trim() is { Length: > 0 } name
            )
            {
                names.Insert(place, name);
            }
        }
    }

    private InputException Fault(List<string> names, string message) =>
        new(new SourceLocation(path, 0), (names.Count > 0 ? $"'{Words.Clip(names[0])}' " : "a shape ") + message);

    private static string? Crs(JsonElement root)
    {
        string name = Member(Member(Member(root, "crs"), "properties"), "name").ToString(),
            code = name[(name.LastIndexOf(':') + 1)..];
        return code is "" or "CRS84" or "4326" ? null
            : name.Contains("EPSG", StringComparison.OrdinalIgnoreCase) ? $"EPSG:{code}"
            : name;
    }

    private void Add(JsonElement item, List<string> names)
    {
        string type = Member(item, "type").ToString().ToLowerInvariant();
        switch (type)
        {
            case "featurecollection" or "geometrycollection":
                Each(Member(item, type == "featurecollection" ? "features" : "geometries"), names, part =>
                    Add(part, names)
                );
                break;
            case "feature" when Member(item, "geometry") is { ValueKind: JsonValueKind.Object } geometry:
                Add(geometry, Names(item));
                break;
            case "point" or "linestring" or "polygon":
                AddShape(type, Member(item, "coordinates"), names);
                break;
            case "multipoint" or "multilinestring" or "multipolygon":
                Each(Member(item, "coordinates"), names, part => AddShape(type["multi".Length..], part, names));
                break;
            case not "feature":
                throw Fault(names, "has no GeoJSON 'type', such as Feature or Polygon. Export the layer as GeoJSON.");
        }
    }

    private void AddShape(string type, JsonElement coordinates, List<string> names)
    {
        List<PlanPoint[]> rings = [];
        if (type == "polygon")
        {
            Each(coordinates, names, ring => rings.Add(Line(ring, names)));
        }
        else
        {
            rings.Add(type == "point" ? [Point(coordinates, names)] : Line(coordinates, names));
        }

        if (rings is [[_, ..], ..])
        {
            shapes.Add(
                new GisShape(
                    type == "point" ? GisKind.Point
                        : type == "polygon" ? GisKind.Polygon
                        : GisKind.Line,
                    [.. rings],
                    names
                )
            );
        }
    }

    private void Each(JsonElement list, List<string> names, Action<JsonElement> add)
    {
        foreach (JsonElement item in Listed(list, names).EnumerateArray())
        {
            add(item);
        }
    }

    private JsonElement Listed(JsonElement list, List<string> names) =>
        list.ValueKind == JsonValueKind.Array
            ? list
            : throw Fault(names, "lacks a list where GeoJSON has one. Count its brackets, or export it again.");

    private PlanPoint[] Line(JsonElement list, List<string> names)
    {
        (var points, int count) = (new PlanPoint[Listed(list, names).GetArrayLength()], 0);
        Each(list, names, point => points[count++] = Point(point, names));
        return points;
    }

    private PlanPoint Point(JsonElement pair, List<string> names) =>
        Listed(pair, names).GetArrayLength() >= 2
        && pair[0].ValueKind == JsonValueKind.Number
        && pair[1].ValueKind == JsonValueKind.Number
        && pair[0].TryGetDouble(out double x)
        && pair[1].TryGetDouble(out double y)
            ? new PlanPoint(x, y)
            : throw Fault(
                names,
                $"has {Words.Clip(pair.ToString().ReplaceLineEndings(""))} for a position. Write two numbers, such as [34.78, 31.25]."
            );
}
