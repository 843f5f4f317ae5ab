using NetSim.Formats;
using NetSim.Hydraulics;
using NetSim.Looped;

namespace NetSim.Tests;

/// <summary>The code of docs/plugins.md that stands in no plugin, word for word.</summary>
public class PluginSamples
{
    private const string Lateral =
        Samples.Types
        + """
            reservoirs:
              R: {head: 12 m, elevation: 0 m}
            laterals:
              hedge: {from: R, type: tube, outlet: drip, count: 150, spacing: 1 m, slope: 1 %}
            """;

    [Fact]
    public void A_line_that_is_walked_from_its_true_inflow_meets_the_laws()
    {
        using var session = new LoopedSteadySolver().Prepare(NetworkFile.Parse(Lateral), new SteadyOptions());
        var state = session.Solve();
        double inflow = -state.Outflow("R");
        var line = Assert.Single(state.Expanded.Lines);
        var solution = new HeadsAndFlows(state.Expanded);
        solution.Heads[line.From] = 12;

        double[] heads = new double[line.Shape.Count];
        double[] flows = new double[line.Shape.Count + 1];
        double head = solution.Heads[line.From];
        flows[0] = inflow;
        foreach (ExpandedOutlet outlet in line.Outlets())
        {
            int index = outlet.Index;
            head -= outlet.Reach.Loss(flows[index], out _);
            heads[index] = head;
            double pressure = head - outlet.Elevation - outlet.Law.Type.Riser;
            flows[index + 1] = flows[index] - outlet.Law.Flow(pressure, out _);
        }

        solution.SetLine(line.Index, heads, flows);

        var check = SteadyOutcome.Checked(state.Expanded, solution, new SteadyOptions(), 1).Convergence;
        Assert.True(check.Converged);
        Assert.Equal(0, flows[^1], 1e-9);
    }
}
