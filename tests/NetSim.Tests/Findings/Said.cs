using System.Text.Json;

namespace NetSim.Tests;

/// <summary>Short ways to read what a run has said in its findings.</summary>
internal static class Said
{
    /// <summary>The codes of the warnings, in their order.</summary>
    public static string[] Warnings(this Outcome outcome)
    {
        Assert.True(outcome.Code == 0, outcome.Error);
        IEnumerable<JsonElement> findings = outcome.Json.GetProperty("findings").EnumerateArray();
        return
        [
            .. findings.Where(finding => finding.Text("severity") == "warning").Select(finding => finding.Text("code")),
        ];
    }

    /// <summary>The one finding that has this code.</summary>
    public static JsonElement Only(this Outcome outcome, string code)
    {
        Assert.True(outcome.Out.Length > 0, outcome.Error);
        return Assert.Single(outcome.Findings(code));
    }

    public static string Message(this JsonElement finding) => finding.Text("message");

    public static string[] Ids(this JsonElement finding, string key) =>
        [.. finding.GetProperty(key).EnumerateArray().Select(id => id.GetString())];

    /// <summary>The flags that make these changes to a file. A bar stands between two changes.</summary>
    public static string[] Set(string changes) =>
        [.. changes.Split('|', StringSplitOptions.RemoveEmptyEntries).Select(change => $"--set={change}")];

    public static Outcome SolveFault(string folder, string name, params string[] more) =>
        Run.Netsim(["solve", Folders.Fault(folder, name), "--json", .. more]);
}
