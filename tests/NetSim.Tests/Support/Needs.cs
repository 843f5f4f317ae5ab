namespace NetSim.Tests;

public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It sends a Unix signal." : null;
}
