using System.Text;
using NetSim.Formats;

namespace NetSim.Tests;

/// <summary>Inputs on which EPANET lets its users down.</summary>
public class BetterThanEpanetTests
{
    private const string HighEmitter =
        "[JUNCTIONS]\nJ 14\n[RESERVOIRS]\nR 10\n[PIPES]\nM R J 1 2000 150\n[EMITTERS]\nJ 0.5\n[OPTIONS]\nUNITS LPS\n";

    [Fact]
    public void An_emitter_under_suction_gives_nothing_unless_its_file_allows_backflow_and_then_it_is_named()
    {
        var (allowed, barred) = (Run.SolveInp(HighEmitter), Run.SolveInp(HighEmitter + "BACKFLOW ALLOWED NO"));

        Assert.Equal(-0.5 * Math.Sqrt(4), allowed.Row("links", "M").Number("flow_lps"), 1e-6);
        Assert.Equal("J", Assert.Single(allowed.Findings("outlet-backflow")).Text("element"));
        Assert.Equal(0, barred.Row("links", "M").Number("flow_lps"), 1e-6);
        Assert.Single(barred.Findings("dry-outlets"));
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.05)]
    [InlineData(1.4)]
    public void A_lateral_of_200_emitters_solves_with_any_exponent(double exponent)
    {
        var flat = WrittenOut.Of(
            NetworkFile
                .Parse(Samples.Orchard.Replace("count: 5,", "count: 200,"))
                .ToBuilder()
                .Change<OutletType>("drip", drip => drip with { Exponent = exponent })
                .Build()
        );

        Balance.Check(flat, Run.Steady(flat));
        Balance.Check(flat, Run.Steady(flat, leastChained: 1));
    }

    [Fact]
    public void Two_kinds_of_emitter_each_keep_their_exponent()
    {
        var outlets = Run.Steady(
                """
                netsim: 1
                pipe_types: {wide: {diameter: 1 m, darcy_f: 0.01}}
                outlet_types: {root: {flow: 2 L/h, at: 10 m}, linear: {flow: 2 L/h, at: 10 m, exponent: 1}}
                reservoirs: {R: {head: 40 m, elevation: 0}}
                laterals: {L: {from: R, type: wide, spacing: 1 m, sections: [{count: 1, outlet: root}, {count: 1, outlet: linear}]}}
                """
            )
            .Rows("L")[0]
            .Outlets();

        Assert.Equal([4, 8], outlets.Select(outlet => Math.Round(outlet.Flow * 3.6e6, 6)));
    }

    [Fact]
    public void A_zone_cut_off_from_every_source_has_no_pressure_and_its_demand_is_named()
    {
        var outcome = Run.SolveInp(
            "[JUNCTIONS]\nA 0 1\nB 0 2\n[RESERVOIRS]\nR 10\n[PIPES]\nM R A 9 99 99\nN A B 9 99 99 0 CLOSED\n[OPTIONS]\nUNITS LPS"
        );

        Assert.Equal(
            (double.NaN, 1),
            (outcome.Row("nodes", "B").Number("pressure_m"), outcome.Row("links", "M").Number("flow_lps"))
        );
        Assert.Equal("B", Assert.Single(outcome.Findings("unmet-demand")).Text("element"));
    }

    [Theory]
    [InlineData(70, 20, LinkStatus.Closed)]
    [InlineData(50, 20, LinkStatus.Active)]
    [InlineData(10, 2, LinkStatus.Open)]
    public void A_PSV_with_a_PRV_behind_it_takes_the_state_that_the_solution_agrees_with(
        int sustain,
        int reduce,
        LinkStatus status
    )
    {
        var network = NetworkFile.Parse(
            Samples.Types
                + $$$"""
                reservoirs: {high: {head: 60 m}, low: {head: 0}}
                junctions: {A: {}, B: {}, C: {}}
                pipes: {in: {from: high, to: A, length: 100 m, type: main}, out: {from: C, to: low, length: 100 m, type: main}}
                valves:
                  S: {kind: psv, from: A, to: B, diameter: 0.1 m, setting: {{{sustain}}} m}
                  V: {kind: prv, from: B, to: C, diameter: 0.1 m, setting: {{{reduce}}} m}
                """
        );

        var state = Run.Steady(network);

        Balance.Check(network, state);
        Assert.Equal(status, state.Status("S"));
    }

    [Fact]
    public void Hundreds_of_PRVs_in_series_and_in_loops_settle()
    {
        var random = new Random(3);
        var builder = new NetworkBuilder()
            .PipeType("t", 0.08, type => type with { Roughness = 1e-5 })
            .Reservoir("N0", 200);
        for (var i = 1; i <= 300; i++)
        {
            builder
                .Junction($"V{i}", 0)
                .Junction($"N{i}", 0, junction => junction with { Demand = 1e-4 })
                .Pipe($"in{i}", $"N{random.Next(i / 2, i)}", $"V{i}", 200, "t")
                .Pipe($"loop{i}", $"N{random.Next(i / 2, i)}", $"N{i}", 900, "t", pipe =>
                    pipe with
                    {
                        Mode = i % 3 == 0 ? LinkMode.Open : LinkMode.Closed,
                    }
                )
                .Add(
                    new PressureReducingValve
                    {
                        Id = $"V{i}",
                        From = $"V{i}",
                        To = $"N{i}",
                        Diameter = 0.05,
                        MinorLoss = 2,
                        Pressure = 190 - (i * random.NextDouble() / 2),
                    }
                );
        }

        var network = builder.Build();

        Balance.Check(network, Run.Steady(network));
    }

    [Fact]
    public void A_constant_power_pump_near_zero_flow_has_the_head_that_its_power_gives()
    {
        var outcome = Run.SolveInp(
            "[JUNCTIONS]\nJ 0 0.01\n[RESERVOIRS]\nR 0\n[PUMPS]\nP R J POWER 1\n[OPTIONS]\nUNITS LPS"
        );

        Assert.Equal(0.102016 / 1e-5, outcome.Row("nodes", "J").Number("head_m"), 0.2);
        Assert.InRange(outcome.Json.GetProperty("summary").Number("head_residual_m"), 0, 1e-6);
    }

    [Theory]
    [InlineData("utf-8", "水井 Ñandú")]
    [InlineData("utf-16", "水井 Ñandú")]
    [InlineData("windows-1252", "Depósito Cañada")]
    [InlineData("ibm850", "Depósito Cañada")]
    [InlineData("windows-1251", "скважина узел")]
    [InlineData("gbk", "水井 节点")]
    public void Names_and_decimal_commas_are_read_rightly(string encodingName, string names)
    {
        var (well, node) = (names.Split(' ')[0], names.Split(' ')[1]);
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(encodingName)
            ?? Encoding.GetEncoding(encodingName);
        var text =
            $"[junctions]\r\n{node}\t10,0\t2,5\r\n[Reservoirs]\r\n{well} 50\r\n[PIPES]\r\n1 {well} {node} 9 99 99\r\n[OPTIONS]\r\nunits lps\r\n\0\0";

        var network = NetworkReading
            .OfBytes([.. encoding.GetPreamble(), .. encoding.GetBytes(text)], "n.inp", new LoadOptions())
            .RequireValid();

        Assert.Equal(
            new Junction
            {
                Id = node,
                Elevation = 10,
                Demand = 0.0025,
            },
            network.Nodes[0]
        );
        Assert.Equal(well, network.Nodes[1].Id);
    }
}
