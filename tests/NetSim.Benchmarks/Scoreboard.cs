using System.Diagnostics;

namespace NetSim.Benchmarks;

/// <summary>Prints each figure beside its reference from the same run, as rows of a Markdown table.</summary>
internal sealed class Scoreboard
{
    public Scoreboard() =>
        Console.WriteLine("| Measure | NetSim | Reference | Ratio | Target | Met |\n|---|---|---|---|---|---|");

    public bool AllMet { get; private set; } = true;

    public static double Median(IEnumerable<double> values) =>
        values.Order().ToArray() is var sorted ? sorted[sorted.Length / 2] : 0;

    public static double Seconds(Action action)
    {
        var clock = Stopwatch.StartNew();
        action();
        return clock.Elapsed.TotalSeconds;
    }

    public void Add(string measure, double ours, double reference, string unit, double mostRatio)
    {
        var met = ours / reference <= mostRatio;
        AllMet &= met;
        Console.WriteLine(
            $"| {measure} | {Show(ours, unit)} | {Show(reference, unit)} | {Ratio(ours / reference)} | {Ratio(mostRatio)} | {(met ? "yes" : "NO")} |"
        );
    }

    private static string Show(double value, string unit) =>
        unit.Length == 0 ? $"{value:N0}" : $"{Round(value)} {unit}";

    private static double Round(double value) => double.Parse($"{value:G3}");

    private static string Ratio(double ratio) => ratio is > 0 and < 0.5 ? $"1/{Round(1 / ratio)}" : $"{Round(ratio)}";
}
