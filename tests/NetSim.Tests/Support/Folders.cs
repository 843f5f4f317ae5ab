namespace NetSim.Tests;

internal static class Folders
{
    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    /// <summary>Other people's reference cases, which are kept outside the project.</summary>
    public static string Cases =>
        Environment.GetEnvironmentVariable("NETSIM_CASES") is { Length: > 0 } folder
            ? Path.GetFullPath(folder, Repository)
            : null;

    public static string SteadyCases => Path.Combine(Repository, "tests", "cases", "steady");

    /// <summary>A file under <c>tests/cases/faults</c>, where each file stands for a kind of fault.</summary>
    public static string Fault(string folder, string name) =>
        Path.Combine(Repository, "tests", "cases", "faults", folder, name);

    public static string Networks => Path.Combine(Repository, "networks");

    private static string FindRepository(string folder) =>
        File.Exists(Path.Combine(folder, "NetSim.sln")) ? folder : FindRepository(Path.GetDirectoryName(folder));
}

internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("netsim-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name]));
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
