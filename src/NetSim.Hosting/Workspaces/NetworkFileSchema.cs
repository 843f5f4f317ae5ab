using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using NetSim.Formats;

namespace NetSim.Hosting;

/// <summary>The JSON Schema of the network file, with which an editor completes keys and makes forms.</summary>
public static class NetworkFileSchema
{
    /// <summary>
    /// The schema as indented JSON. For studies, it describes the options of every solver that the host has.
    /// </summary>
    public static string ToJson(NetSimHost host)
    {
        JsonObject schema = JsonSchema.OfNetwork([.. host.Solvers.Select(solver => (solver.Name, solver.Options))]);
        var readable = new JsonSerializerOptions
        {
            WriteIndented = true,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        return schema.ToJsonString(readable);
    }
}
