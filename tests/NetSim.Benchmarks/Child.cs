using System.Diagnostics;
using System.Runtime.InteropServices;

namespace NetSim.Benchmarks;

internal sealed record Finished(double Seconds, double PeakMegabytes, string Output);

/// <summary>Runs a program to its end, and measures it from outside.</summary>
internal static partial class Child
{
    public const string Verb = "--measure";

    private const int WaitedChildren = -1;

    /// <summary>The system keeps only the largest peak among a process's children, so each run gets a parent of its own.</summary>
    public static Finished Measure(string program, params string[] arguments)
    {
        var lines = Run(Environment.ProcessPath, [Verb, program, .. arguments]).Split('\n', 2);
        var figures = Array.ConvertAll(lines[0].Split(' '), double.Parse);
        return new Finished(figures[0], figures[1], lines[1]);
    }

    public static void MeasureHere(string[] command)
    {
        // The first child also pays for loading the code that starts children.
        Run("true", []);
        var clock = Stopwatch.StartNew();
        var output = Run(command[0], command[1..]);
        var seconds = clock.Elapsed.TotalSeconds;
        var usage = new long[18];
        _ = GetUsage(WaitedChildren, usage);
        Console.Write($"{seconds} {usage[4] / (OperatingSystem.IsMacOS() ? 1e6 : 1e3 / 1.024)}\n{output}");
    }

    public static string Run(string program, string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        );
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException(
                $"{program} {string.Join(' ', arguments)} failed: {errors.Result}{output}"
            );
    }

    [LibraryImport("libc", EntryPoint = "getrusage")]
    private static partial int GetUsage(int who, [Out] long[] usage);
}
