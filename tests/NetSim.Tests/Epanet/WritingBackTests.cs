using NetSim.Formats;

namespace NetSim.Tests;

/// <summary>An imported model that has been changed must still be a file that EPANET accepts.</summary>
public class WritingBackTests
{
    [Fact]
    public void A_reservoir_that_loses_its_pattern_gets_a_warning()
    {
        Network imported = SmallModel.Open(SmallModel.With("[RESERVOIRS]\nS 40 tide\n[PATTERNS]\ntide 0 1")).Network;
        Network changed = imported.ToBuilder().Change<Reservoir>("S", source => source with { Head = 45 }).Build();

        string text = SmallModel.Write(changed, out IReadOnlyList<Finding> findings);

        Assert.Contains("S 45\n", text);
        Assert.Equal("S", Assert.Single(findings, finding => finding.Code == "patterns-dropped").Element);
    }

    [Theory]
    [InlineData("[REPORT]\nNODES A ALLEY1")]
    [InlineData("[CONTROLS]\nCONDUIT P3 CLOSED AT TIME 5")]
    public void A_kept_line_about_a_removed_element_is_dropped(string lines)
    {
        string inp = SmallModel.With($"[JUNCTIONS]\nALLEY1 0\n[PIPES]\nP3 B ALLEY1 9 80 130\n{lines}");
        Network changed = SmallModel
            .Open(inp)
            .Network.ToBuilder()
            .Remove<Pipe>("P3")
            .Remove<Junction>("ALLEY1")
            .Build();

        string text = SmallModel.Write(changed, out IReadOnlyList<Finding> findings);

        Assert.DoesNotContain(lines, text);
        Assert.Equal("lines-dropped", Assert.Single(findings).Code);
    }

    [Fact]
    public void In_bar_the_required_pressure_is_at_least_the_tenth_that_EPANET_needs()
    {
        using var scratch = new Scratch();
        scratch.Write("n.inp", SmallModel.With("Pressure BAR"));
        string overlay = scratch.Write(
            "n.yaml",
            """
            netsim: 1
            base: n.inp
            outlet_types: {drip: {flow: 2 L/h, compensating: [0.5 m, 40 m]}}
            junctions: {A: {outlet: drip}}
            """
        );

        Assert.Contains("REQUIRED PRESSURE 0.11\n", SmallModel.Write(NetworkFile.Load(overlay), out _));
    }

    [Fact]
    public void A_range_of_pressure_that_EPANET_would_refuse_is_not_written()
    {
        // In floating point, 5.1 − 5 is less than the 0.1 that EPANET needs.
        string byDefault = SmallModel.With("Demand Model PDA\nMinimum Pressure 5");
        Network tooNarrow = SmallModel.Open(byDefault + "\nRequired Pressure 5.05").Network;

        Assert.DoesNotContain("REQUIRED", SmallModel.Write(SmallModel.Open(byDefault).Network, out _));
        Assert.Contains("0.1 m", Assert.Throws<InputException>(() => SmallModel.Write(tooNarrow, out _)).Message);
    }

    [Fact]
    public void A_tank_with_no_diameter_is_written_back_as_that_tank()
    {
        string inp = SmallModel.With("[TANKS]\nT 40 2 0 2 0 0 G\n[PIPES]\nP3 T B 300 80 130\n[CURVES]\nG 0 0\nG 2 90");

        Assert.Contains("[TANKS]\nT 40 2 0 2 0 0 G\n", SmallModel.Write(SmallModel.Open(inp).Network, out _));
    }

    [Fact]
    public void A_changed_opening_curve_is_written_with_both_its_ends()
    {
        string inp = SmallModel.With("[VALVES]\nV A B 30 PCV 80 2 G\n[CURVES]\nG 100 100");
        Network changed = SmallModel
            .Open(inp)
            .Network.ToBuilder()
            .Change<ThrottleValve>("V", valve => valve with { OpeningCurve = [new(0.5, 0.2)] })
            .Build();

        Assert.Contains("V-curve 0 0\nV-curve 50 20\nV-curve 100 100\n", SmallModel.Write(changed, out _));
    }
}
