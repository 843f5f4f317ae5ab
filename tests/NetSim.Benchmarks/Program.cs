using NetSim.Tests;

namespace NetSim.Benchmarks;

internal static class Program
{
    public const string IdleVerb = "--idle";

    private static int Main(string[] arguments)
    {
        switch (arguments)
        {
            case [Child.Verb, .. var command]:
                Child.MeasureHere(command);
                return 0;
            case [FarmBenchmark.EpanetVerb, var file]:
                FarmBenchmark.RunEpanet(file);
                return 0;
            case [IdleVerb]:
                return 0;
        }

        if (!File.Exists(Epanet.LibraryPath) || OperatingSystem.IsWindows())
        {
            Console.Error.WriteLine("The benchmark runs on Linux or macOS, with EPANET_LIB set to an EPANET 2.3 library such as libepanet2.so.");
            return 2;
        }

        using var scratch = new Scratch();
        Child.Run("dotnet", ["publish", Path.Combine(Folders.Repository, "src", "NetSim.Cli"), "-c", "Release", "-o", scratch["netsim"], "--disable-build-servers"]);
        var board = new Scoreboard();
        new FarmBenchmark(Path.Combine(scratch["netsim"], "netsim"), scratch, board).Run();
        return board.AllMet ? 0 : 1;
    }
}
