namespace NetSim.Tests;

public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It sends a Unix signal." : null;
}

public sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs a Unix shell." : null;
}

public sealed class CasesTheoryAttribute : TheoryAttribute
{
    public CasesTheoryAttribute() =>
        Skip = Folders.Cases is null ? "NETSIM_CASES does not name the folder of reference cases." : null;

    public static TheoryData<string> Under(string kind) =>
        Folders.Cases is null
            ? [""]
            :
            [
                .. Directory
                    .GetDirectories(Path.Combine(Folders.Cases, kind))
                    .Select(Path.GetFileName)
                    .Order(StringComparer.Ordinal),
            ];
}

public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Chromium is null ? "There is no Chromium on the PATH or in NETSIM_BROWSER." : null;

    public static string Chromium { get; } =
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder =>
                new[] { "chromium", "google-chrome", "chrome.exe" }.Select(name => Path.Combine(folder, name))
            )
            .Prepend(Environment.GetEnvironmentVariable("NETSIM_BROWSER"))
            .FirstOrDefault(File.Exists);
}
