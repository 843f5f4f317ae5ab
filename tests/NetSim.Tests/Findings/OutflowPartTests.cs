using System.Text.Json;

namespace NetSim.Tests;

public class OutflowPartTests
{
    [Fact]
    public void A_junction_has_its_outflow_and_the_parts_of_it()
    {
        Outcome outcome = Said.SolveFault("epanet", "emitter-and-demand.inp");

        JsonElement junction = outcome.Row("nodes", "B");
        Assert.Equal(6.90, junction.Number("outflow_lps"), 0.005);
        Assert.Equal(4, junction.Number("demand_lps"), 1e-9);
        Assert.Equal(2.90, junction.Number("outlet_flow_lps"), 0.005);
        Assert.DoesNotContain("leakage", outcome.Out);
    }

    [Fact]
    public void Leakage_is_shown_and_is_not_water_delivered()
    {
        Outcome outcome = Run.Solve(Samples.Orchard, "--set=pipes.M.leak_area=20 mm2", "--shift=morning");

        // An orifice with a discharge coefficient of 0.6, at the pressure of the pipe's one junction.
        JsonElement junction = outcome.Row("nodes", "A");
        double leak = 1000 * 0.6 * 20e-6 * Math.Sqrt(2 * 9.80665 * junction.Number("pressure_m"));
        JsonElement summary = outcome.Json.GetProperty("summary");
        Assert.Equal(leak, junction.Number("leakage_lps"), 1e-5);
        Assert.Equal(leak, outcome.Row("links", "M").Number("leakage_lps"), 1e-5);
        Assert.Equal(leak, summary.Number("leakage_lps"), 1e-5);
        Assert.Equal(1 + leak, junction.Number("outflow_lps"), 1e-5);

        double delivered = -outcome.Row("nodes", "R").Number("outflow_lps") - leak;
        Assert.Equal(delivered, summary.Number("flow_lps"), 1e-5);
        Assert.Equal(delivered * 6 * 3.6, summary.Number("water_m3"), 1e-3);
    }
}
