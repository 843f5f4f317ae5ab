using NetSim.Tests;

namespace NetSim.Benchmarks;

/// <summary>
/// A field of 9 ha with a headland, whose boundary, pond and manifold are GPS tracks with 0.2 m of noise. Four times as
/// many points should cost no more than four times the time and memory.
/// </summary>
internal sealed class TrackBenchmark(string netsim, Scratch scratch, Scoreboard board)
{
    private const double Noise = 0.2;
    private const int FewPoints = 5_000;
    private const int ManyPoints = 20_000;
    private const int Rounds = 5;

    private static readonly PlanPoint[] Boundary = [new(-150, 0), new(160, 0), new(170, 280), new(-130, 310)];
    private static readonly PlanPoint[] Pond = [new(40, 100), new(100, 110), new(90, 170), new(45, 150)];
    private static readonly PlanPoint[] Manifold = [new(0, 0), new(0, 300)];

    public void Run()
    {
        string few = WriteField(FewPoints);
        string many = WriteField(ManyPoints);
        Compare("A solve of a noisy boundary of 20,000 corners with a headland, to one of 5,000", many, few);
        Compare("The same with the report and GeoJSON", many, few, "--out", scratch["tracks"]);
    }

    private void Compare(string measure, string many, string few, params string[] flags)
    {
        List<Finished> withMany = [];
        List<Finished> withFew = [];
        for (int round = 0; round < Rounds; round++)
        {
            withMany.Add(Child.Measure(netsim, ["solve", many, .. flags]));
            withFew.Add(Child.Measure(netsim, ["solve", few, .. flags]));
        }

        Add($"{measure}: time", run => run.Seconds, "s");
        Add($"{measure}: peak memory", run => run.PeakMegabytes, "MB");

        void Add(string name, Func<Finished, double> figure, string unit)
        {
            double ours = Scoreboard.Median(withMany.Select(figure));
            double reference = Scoreboard.Median(withFew.Select(figure));
            board.Add(name, ours, reference, unit, mostRatio: ManyPoints / FewPoints);
        }
    }

    private string WriteField(int points)
    {
        string yaml = $$"""
            netsim: 1
            pipe_types:
              manifold: {diameter: 200 mm, roughness: 0.007 mm}
              tube: {diameter: 17.4 mm, roughness: 0.007 mm}
            outlet_types:
              drip: {flow: 2 L/h, at: 1 bar}
            reservoirs:
              tank: {head: 15 m, elevation: 0 m, xy: [0, 0]}
            blocks:
              olives:
                inlet: tank
                boundary: {{GpsTrack.ToYaml(GpsTrack.Around(Boundary, points, Noise, seed: 1))}}
                holes: [{{GpsTrack.ToYaml(GpsTrack.Around(Pond, points / 5, Noise, seed: 2))}}]
                manifold_line: {{GpsTrack.ToYaml(GpsTrack.Along(Manifold, points / 4, Noise, seed: 3))}}
                headland: 5 m
                row_spacing: 4 m
                manifold: manifold
                lateral: {type: tube, outlet: drip, spacing: 1 m}
            """;
        return scratch.Write($"track-{points}.yaml", yaml);
    }
}
