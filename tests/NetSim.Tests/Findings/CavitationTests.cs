namespace NetSim.Tests;

public class CavitationTests
{
    /// <summary>
    /// The air gives 10.33 m, and vapour takes 0.24 m. The lift is 6 m, and the suction pipe loses 0.02·120 = 2.4
    /// velocity heads of 0.0827 m, or 0.20 m. That leaves 3.89 m of NPSH.
    /// </summary>
    private const string Lift = """
        netsim: 1
        pipe_types:
          main: {diameter: 100 mm, darcy_f: 0.02}
        reservoirs:
          R: {head: -6 m}
        junctions:
          S: {elevation: 0 m}
          D: {elevation: 0 m, demand: 10 L/s}
        pipes:
          M: {from: R, to: S, length: 12 m, type: main}
        pumps:
          P: {from: S, to: D, curve: [[10 L/s, 50 m]], npsh: 5 m}
        """;

    [Theory]
    [InlineData("looped")]
    [InlineData("branched")]
    public void A_pump_without_npsh_to_spare_gets_one_warning(string solver)
    {
        Outcome outcome = Run.Solve(Lift, "--solver", solver);

        Assert.Matches(@"has 3\.(89|90) m of NPSH, and needs 5\.00 m", outcome.Only("cavitation").Message());
        Assert.Single(Run.Solve(Lift, "--solver", solver, "--set=pumps.P.npsh=3.4 m").Findings("cavitation"));
        Assert.Empty(Run.Solve(Lift, "--solver", solver, "--set=pumps.P.npsh=3.2 m").Findings("cavitation"));
    }

    [Fact]
    public void The_altitude_that_is_given_decides()
    {
        // At 400 m below the sea the air gives 0.5 m more.
        Outcome outcome = Run.Solve(
            Lift,
            "--solver",
            "branched",
            "--set=pumps.P.npsh=3.4 m",
            "--option",
            "altitude=-400 m"
        );

        Assert.Empty(outcome.Warnings());
    }
}
