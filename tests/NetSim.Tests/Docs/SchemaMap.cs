using System.Text.Json.Nodes;

namespace NetSim.Tests;

/// <summary>A place in the network file where a map with known keys may stand.</summary>
/// <param name="Path">The keys that lead to the map, with dots between them, and without the ids of elements.</param>
/// <param name="Kind">The kind of valve or device that has these keys, or null for any other map.</param>
/// <param name="Keys">The keys that the map may have.</param>
internal sealed record SchemaMap(string Path, string Kind, string[] Keys)
{
    /// <summary>The path of the map that is the whole network file.</summary>
    public const string TopLevel = "";

    public static List<SchemaMap> AllIn(JsonNode schema)
    {
        List<SchemaMap> maps = [];
        Collect(schema, TopLevel, kind: null, maps);
        return maps;
    }

    public override string ToString() => $"'{Path}' {Kind}".TrimEnd();

    private static void Collect(JsonNode node, string path, string kind, List<SchemaMap> maps)
    {
        if (node is JsonArray alternatives)
        {
            foreach (JsonNode alternative in alternatives)
            {
                Collect(alternative, path, kind, maps);
            }
        }

        if (node is not JsonObject schema)
        {
            return;
        }

        // Where the keys depend on 'kind', the schema has one 'if' and 'then' for each kind.
        if (schema["allOf"] is JsonArray { Count: > 0 } cases)
        {
            foreach (JsonNode oneCase in cases)
            {
                string kindOfCase = oneCase["if"]["properties"]["kind"]["const"].GetValue<string>();
                Collect(oneCase["then"], path, kindOfCase, maps);
            }

            return;
        }

        if (schema["properties"] is JsonObject properties)
        {
            maps.Add(new SchemaMap(path, kind, [.. properties.Select(property => property.Key)]));
            foreach ((string key, JsonNode value) in properties)
            {
                Collect(value, $"{path}.{key}".TrimStart('.'), kind: null, maps);
            }
        }

        // The elements of a section, the items of a list, and the other forms that a value may take.
        Collect(schema["additionalProperties"], path, kind, maps);
        Collect(schema["items"], path, kind, maps);
        Collect(schema["anyOf"], path, kind, maps);
    }
}
