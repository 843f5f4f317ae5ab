using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>
/// The network file as a JSON Schema, for editors. Over a <c>base</c> any key may be left out or be null, so nothing is required here;
/// <c>netsim check</c> is what knows.
/// </summary>
internal static class JsonSchema
{
    /// <param name="solvers">Their names and options, for studies.</param>
    public static JsonObject OfNetwork(IReadOnlyList<(string Name, IReadOnlyList<SolverOption> Options)> solvers)
    {
        JsonObject root = NetworkSchema.Settings.Schema(),
            keys = root["properties"]!.AsObject();
        keys["netsim"] = new JsonObject { ["description"] = "The format version.", ["const"] = NetworkSchema.Version };
        keys["base"] = Of("A network file of any format to start from.", "string");
        foreach (Section section in NetworkSchema.Sections)
        {
            keys[section.Key] = Of("Each element under its name.", "object")
                .With("additionalProperties", section.Schema());
        }

        JsonObject study = keys["studies"]!["additionalProperties"]!.AsObject();
        study["properties"]!["solver"]!["examples"] = List(solvers.Select(solver => solver.Name));
        study["properties"]!["shift"] = Of("A shift, or 'all'.", "string", "number");
        study["allOf"] = new JsonArray([
            .. solvers.Select(solver =>
                When(
                    "solver",
                    solver.Name,
                    new JsonObject
                    {
                        ["properties"] = new JsonObject(
                            solver.Options.Select(option =>
                                KeyValuePair.Create(option.Name, (JsonNode?)OfOption(option))
                            )
                        )
                            .With("solver", true)
                            .With("shift", true)
                            .With("data", true),
                        ["additionalProperties"] = false,
                    }
                )
            ),
        ]);
        root.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        root.Insert(1, "title", "NetSim network");
        return root.With("required", List(["netsim"]));
    }

    public static JsonObject Of(string? description, params string[] types) =>
        (description is null ? new JsonObject() : new JsonObject { ["description"] = description }).With(
            "type",
            List([.. types, "null"])
        );

    public static JsonObject OfKeywords(IEnumerable<string> keywords) =>
        new() { ["enum"] = new JsonArray([.. keywords.Select(keyword => (JsonNode?)keyword), null]) };

    public static JsonObject Either(params JsonObject[] forms) => new() { ["anyOf"] = new JsonArray(forms) };

    public static JsonObject When(string key, string value, JsonObject then) =>
        new()
        {
            ["if"] = new JsonObject
            {
                ["type"] = "object",
                ["properties"] = new JsonObject { [key] = new JsonObject { ["const"] = value } },
                ["required"] = List([key]),
            },
            ["then"] = then,
        };

    public static JsonArray List(IEnumerable<string> words) => new([.. words.Select(word => (JsonNode?)word)]);

    public static JsonObject With(this JsonObject schema, string key, JsonNode value)
    {
        schema[key] = value;
        return schema;
    }

    private static JsonObject OfOption(SolverOption option) =>
        new JsonObject { ["description"] = $"{option.Help} ({option.Takes})" }.With(
            "examples",
            List(option.Default is null ? [] : [option.Default])
        );
}
