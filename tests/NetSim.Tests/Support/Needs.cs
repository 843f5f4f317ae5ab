namespace NetSim.Tests;

public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It sends a Unix signal." : null;
}

public sealed class CasesTheoryAttribute : TheoryAttribute
{
    public CasesTheoryAttribute() => Skip = Folders.Cases is null ? "NETSIM_CASES does not name the folder of reference cases." : null;

    public static TheoryData<string> Under(string kind) =>
        Folders.Cases is null ? [""] : [.. Directory.GetDirectories(Path.Combine(Folders.Cases, kind)).Select(Path.GetFileName).Order(StringComparer.Ordinal)];
}
