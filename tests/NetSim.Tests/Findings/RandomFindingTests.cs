using NetSim.Looped;

namespace NetSim.Tests;

/// <summary>On badly designed farms, merging and tracing causes lose nothing that the heads and flows show.</summary>
public class RandomFindingTests
{
    /// <summary>Water boils below this gauge pressure at any level and temperature, m.</summary>
    private const double Vacuum = -10.34;

    [Fact]
    public void Whatever_is_dry_cut_off_or_boiling_is_listed_in_one_of_a_few_findings()
    {
        int listed = 0;
        for (int seed = 0; seed < 400; seed++)
        {
            Network network = new RandomFarm(seed) { HasStuckParts = true, AllValveKinds = true }.Build();
            using SteadySession session = new LoopedSteadySolver().Prepare(network);
            SteadyState state = session.Solve();
            if (!state.Convergence.Converged)
            {
                continue;
            }

            List<Finding> findings = FindingMerger.Merge(state.Findings(UnitSystem.Metric));
            foreach ((string id, string[] codes) in Troubles(network, state))
            {
                bool isListed = findings.Exists(found => codes.Contains(found.Code) && found.Elements.Contains(id));
                Assert.True(isListed, $"Seed {seed}: {id} is in no finding of {string.Join(" or ", codes)}.");
                listed++;
            }

            Assert.All(findings, finding => Assert.DoesNotMatch("NaN|Infinity|∞", finding.Message));
            Assert.InRange(findings.Count(finding => finding.Code == "high-velocity"), 0, 1);
        }

        Assert.True(listed > 200, $"Only {listed} troubles were met.");
    }

    /// <summary>The elements that need a finding, each with the codes that would do.</summary>
    private static IEnumerable<(string Id, string[] Codes)> Troubles(Network network, SteadyState state)
    {
        foreach (Junction junction in network.Nodes.OfType<Junction>())
        {
            double pressure = state.Pressure(junction.Id);
            if (pressure < Vacuum)
            {
                yield return (junction.Id, ["negative-pressure"]);
            }

            if (double.IsNaN(pressure) && (junction.Demand > 0 || junction.Outlet is not null))
            {
                yield return (junction.Id, ["isolated"]);
            }
        }

        foreach (Irrigator irrigator in network.Irrigators.Where(irrigator => !irrigator.Closed))
        {
            if (state.Rows(irrigator.Id).SelectMany(row => row.Outlets()).Any(outlet => outlet.Flow == 0))
            {
                yield return (irrigator.Id, ["isolated", "dry-outlets"]);
            }
        }
    }
}
