using NetSim.Formats;
using NetSim.Hosting;
using static System.FormattableString;

namespace NetSim.Tests;

/// <summary>The peak of a <see cref="RandomStation"/> at the default step, beside that at a far finer step.</summary>
/// <param name="Seed">The station's seed.</param>
/// <param name="Peak">The highest pressure at the default step, m.</param>
/// <param name="FinePeak">The same at a step eight times finer than the shortest pipe needs, m.</param>
/// <param name="Boils">Whether the water column parts in either run.</param>
/// <param name="IsWarnedOf">Whether the run at the default step says that its peaks depend on the step.</param>
internal sealed record StationTrial(int Seed, double Peak, double FinePeak, bool Boils, bool IsWarnedOf)
{
    public double Error => Math.Abs(Peak - FinePeak) / FinePeak;

    public static StationTrial Of(NetSimHost host, int seed)
    {
        var station = new RandomStation(seed);
        Network network = NetworkFile.Parse(station.Yaml);
        var request = new RunRequest { Study = "surge" };
        SolverResult usual = host.Run(network, request).Result;
        string fineStep = Invariant($"{station.ShortestTravelTime / 8} s");
        SolverResult fine = host.Run(network, request.WithOption("time_step", fineStep)).Result;
        return new StationTrial(
            seed,
            Summary(usual, "max_pressure"),
            Summary(fine, "max_pressure"),
            Boils: Summary(usual, "largest_cavity") > 0 || Summary(fine, "largest_cavity") > 0,
            IsWarnedOf: usual.Findings.Any(finding => finding.Code == "step-sensitive")
        );
    }

    /// <summary>A run that has failed has no summary, and gives NaN.</summary>
    private static double Summary(SolverResult result, string name) => result.FindSummary(name)?.Number ?? double.NaN;
}
