using NetSim.Hosting;
using NetSim.Tests;

namespace NetSim.Benchmarks;

/// <summary>
/// Long sweeps of seeded water hammer runs: pump stations against a far finer step, and random farms that must start
/// still and stay stable. The seeds that fail go to the standard error.
/// </summary>
internal sealed class SurgeSweep(Scoreboard board)
{
    private const int Stations = 200;
    private const int StillFarms = 10_000;
    private const int FarmsWithEvents = 3000;

    /// <summary>The share by which a peak may differ from that at the fine step.</summary>
    private const double PeakTolerance = 0.05;

    /// <summary>A head that moves by less than this is still, m.</summary>
    private const double StillSwing = 1e-3;

    public void Run()
    {
        using var host = new NetSimHost();
        SweepStations(host);
        SweepStillFarms(host);
        SweepFarmsWithEvents(host);
    }

    private static T[] ForSeeds<T>(int count, Func<int, T> run)
    {
        var results = new T[count];
        Parallel.For(0, count, seed => results[seed] = run(seed));
        return results;
    }

    private void SweepStations(NetSimHost host)
    {
        StationTrial[] trials = ForSeeds(Stations, seed => StationTrial.Of(host, seed));

        // The error of a run that has failed is NaN, which counts as a miss.
        StationTrial[] misses = Array.FindAll(trials, trial => trial.Error is > PeakTolerance or double.NaN);
        Report(
            "Stations without boiling whose peak is over 5 % from that at the fine step",
            misses.Where(trial => !trial.Boils).Select(Describe).ToArray(),
            trials.Count(trial => !trial.Boils),
            mostShare: 0
        );

        // Where cavities collapse, the peak at the fine step is itself erratic. The result must then warn of that.
        StationTrial[] boiling = Array.FindAll(misses, trial => trial.Boils);
        Report(
            "Stations with boiling whose peak is over 5 % from that at the fine step with no warning",
            boiling.Where(trial => !trial.IsWarnedOf).Select(Describe).ToArray(),
            trials.Count(trial => trial.Boils),
            mostShare: 0
        );
        IEnumerable<string> warnedOf = boiling.Where(trial => trial.IsWarnedOf).Select(Describe);
        Console.Error.WriteLine($"The same with the warning: seeds {string.Join(", ", warnedOf)}");

        static string Describe(StationTrial trial) => $"{trial.Seed} ({trial.Error:P1})";
    }

    private void SweepStillFarms(NetSimHost host)
    {
        bool[] moves = ForSeeds(StillFarms, seed => Moves(new FarmSurge(host, seed).RunStill()));
        Report("Random farms that move with no event", SeedsWhere(moves), StillFarms, mostShare: 0);

        static bool Moves(SolverResult result) =>
            FarmSurge.IsUnstable(result) || (result.Converged && FarmSurge.LargestSwing(result) > StillSwing);
    }

    private void SweepFarmsWithEvents(NetSimHost host)
    {
        bool[] isUnstable = ForSeeds(FarmsWithEvents, seed => EndsUnstable(new FarmSurge(host, seed)));
        Report("Random farms whose events end as unstable", SeedsWhere(isUnstable), FarmsWithEvents, mostShare: 0);

        static bool EndsUnstable(FarmSurge surge) => FarmSurge.IsUnstable(surge.Run(surge.RandomEvents(start: 0.5)));
    }

    private static string[] SeedsWhere(bool[] fails) =>
        Enumerable.Range(0, fails.Length).Where(seed => fails[seed]).Select(seed => $"{seed}").ToArray();

    private void Report(string measure, string[] failures, int count, double mostShare)
    {
        board.Add($"{measure}, to all of them", failures.Length, count, "", mostShare);
        if (failures.Length > 0)
        {
            Console.Error.WriteLine($"{measure}: seeds {string.Join(", ", failures)}");
        }
    }
}
