using NetSim.Hosting;
using NetSim.Reports;

namespace NetSim.Tests;

public sealed class LibrarySamples : IDisposable
{
    /// <summary>Stands in for the console, so that the samples can be word for word those of the manual.</summary>
    private Screen Console { get; } = new();

    public void Dispose() => Console.Out.Dispose();

    [Fact]
    public void The_samples_of_the_library_page_run()
    {
        Network network = new NetworkBuilder()
            .PipeType("pe50", Si.Millimetres(44), type => type with { Roughness = 7e-6 })
            .PipeType("pe16", Si.Millimetres(13.8), type => type with { Roughness = 7e-6 })
            .Emitter("drip", Si.LitresPerHour(2), at: Si.Bar(1))
            .Reservoir("tank", head: 114)
            .Junction("inlet", elevation: 100)
            .Pipe("feed", "tank", "inlet", length: 40, type: "pe50")
            .Block(
                "beds",
                "inlet",
                rows: 20,
                rowSpacing: 1.5,
                manifold: "pe50",
                new LateralDesign
                {
                    Type = "pe16",
                    Outlet = "drip",
                    Count = 150,
                    Spacing = 0.4,
                }
            )
            .Build();

        using var host = new NetSimHost();
        Console.WriteLine($"EU {host.Run(network).Result.FindSummary("eu")!.Number:P1}");
        Report.WriteText(
            host.Run(network, new RunRequest { Solver = "sizing" }.WithOption("catalog", "pe")),
            Console.Out,
            full: false
        );

        SteadySession session = host.Steady.Prepare(network);
        foreach (double millimetres in new[] { 35.0, 44, 55 })
        {
            session.Change((Pipe)network.Links["feed"] with { Diameter = Si.Millimetres(millimetres) });
            SteadyState state = session.Solve();
            OutletState last = state.Rows("beds")[^1].Outlets()[^1];
            Console.WriteLine(
                $"{millimetres} mm: {state.Convergence.Converged}, {last.Pressure:F2} m at the last emitter"
            );
        }

        Assert.Matches(
            @"(?s)^EU 9\d\.\d.*\nsizes .*\nfeed .*35 mm: True.*44 mm: True.*55 mm: True, 12\.\d\d m",
            Console.Out.ToString()
        );
    }

    private sealed class Screen
    {
        public StringWriter Out { get; } = new();

        public void WriteLine(FormattableString line) => Out.WriteLine(FormattableString.Invariant(line));
    }
}
