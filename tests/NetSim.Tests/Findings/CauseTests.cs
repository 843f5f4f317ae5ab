using System.Text.Json;

namespace NetSim.Tests;

/// <summary>A finding names its true cause, and the consequences of that cause are not findings of their own.</summary>
public class CauseTests
{
    /// <summary>Two laterals at level 30 m, which each test joins to the water at level 10 m in its own way.</summary>
    private const string Hill =
        Samples.Types
        + """
            reservoirs:
              R: {head: 10 m}
            junctions:
              A: {elevation: 0 m}
              B: {elevation: 0 m}
              C: {elevation: 15 m}
            pipes:
              M: {from: B, to: C, length: 100 m, type: main}
            pumps:
              P: {from: R, to: A, curve: [[0.01 L/s, 15 m]]}
            valves:
              V: {kind: throttle, from: A, to: B, diameter: 50 mm, setting: 1}
            laterals:
              east: {from: C, type: tube, outlet: drip, count: 12, spacing: 1 m}
              west: {from: C, type: tube, outlet: drip, count: 6, spacing: 1 m}

            """;

    private const string WeakPump = "pumps.P.curve=[[0.01 L/s, 3 m]]";
    private const string LowPrv = "valves.V={kind: prv, from: A, to: B, diameter: 50 mm, setting: 12 m}";
    private const string CheckValve = "pumps=~|pipes.K={from: R, to: A, length: 1 m, type: main, check_valve: true}";
    private const string Backflow = "|outlet_types.drip.backflow=true";

    [Fact]
    public void The_hill_is_sound() => Assert.Empty(Run.Solve(Hill).Warnings());

    [Theory]
    [InlineData(WeakPump, "pump P lifts the water only to level 14.00 m")]
    [InlineData(WeakPump + Backflow, "pump P lifts the water only to level 14.00 m")]
    [InlineData(LowPrv, "valve V, 12.00 m, lets the water rise only to level 12.00 m")]
    [InlineData(LowPrv + Backflow, "valve V, 12.00 m, lets the water rise only to level 12.00 m")]
    [InlineData(CheckValve, "check valve K rises only to level 10.00 m")]
    [InlineData(CheckValve + Backflow, "check valve K rises only to level 10.00 m")]
    [InlineData(LowPrv + "|pumps.P={from: R, to: A, power: 1 kW}", "the setting of valve V")]
    [InlineData("valves.V={kind: psv, from: A, to: B, diameter: 50 mm, setting: 52 m}", "before valve V is 30.00 m")]
    [InlineData("pumps.P.status=closed", "closed at pump P")]
    [InlineData("pumps.P.speed=0 %", "closed at pump P")]
    [InlineData("pumps.P.from=A|pumps.P.to=R", "pump P, which faces the other way")]
    [InlineData("reservoirs=~|tanks={R: {elevation: 10 m, level: 0 m}}", "Tank R is empty")]
    [InlineData("pumps=~", "Look for a missing pipe")]
    public void Outlets_without_water_get_one_finding_that_names_the_cause(string changes, string cause)
    {
        Outcome outcome = Run.Solve(Hill, Said.Set(changes));

        JsonElement finding = outcome.Only(Assert.Single(outcome.Warnings()));
        Assert.Equal(["east", "west"], finding.Ids("elements")[..2]);
        Assert.Contains(cause, finding.Message());
    }

    [Fact]
    public void An_emitter_out_of_reach_behind_a_check_valve_gets_one_finding()
    {
        Outcome outcome = Said.SolveFault("epanet", "emitter-behind-check-valve.inp");

        JsonElement finding = outcome.Only(Assert.Single(outcome.Warnings()));
        Assert.Equal("B", finding.Text("element"));
        Assert.Contains("check valve K rises only to level 49.71 m", finding.Message());
    }

    [Theory]
    [InlineData("valves.V.status=closed", "valve V is closed")]
    [InlineData("laterals=~", "lead to no outlet")]
    [InlineData(
        "laterals=~|pipes.M.to=T|junctions.C=~|tanks={T: {elevation: 9 m, level: 2 m, max_level: 2 m}}",
        "tank T is full"
    )]
    [InlineData("valves=~|pipes.K={from: B, to: A, length: 1 m, type: main, check_valve: true}", "check valve K faces")]
    public void A_pump_with_nowhere_to_pump_is_told_why(string changes, string cause)
    {
        foreach (string pump in new[] { "", "|pumps.P={from: R, to: A, power: 1 kW}" })
        {
            Outcome outcome = Run.Solve(Hill, Said.Set(changes + pump));

            Assert.Contains(cause, outcome.Only("pump-off-curve").Message());
            Assert.InRange(outcome.Warnings().Length, 1, 2);
            Assert.All(outcome.Findings("isolated"), finding => Assert.DoesNotContain("pump P", finding.Message()));
        }
    }

    [Theory]
    [InlineData(LowPrv)]
    [InlineData("valves.V={kind: psv, from: A, to: B, diameter: 50 mm, setting: 5 m}")]
    [InlineData("pipes.M.check_valve=true")]
    [InlineData("pipes.bypass={from: A, to: B, length: 1 m, type: main, status: closed}")]
    [InlineData("reservoirs.S={head: 5 m}|pipes.K={from: S, to: B, length: 1 m, type: main, check_valve: true}")]
    [InlineData(
        "junctions.D={elevation: 0 m}|pumps.Q={from: R, to: D, power: 1 kW, status: closed}"
            + "|pipes.K={from: D, to: B, length: 1 m, type: main, check_valve: true}"
    )]
    public void A_link_that_is_set_rightly_is_not_blamed_for_closed_laterals(string changes)
    {
        const string Closed = "|laterals.east.status=closed|laterals.west.status=closed";
        foreach (string pump in new[] { "", "|pumps.P={from: R, to: A, power: 1 kW}" })
        {
            Outcome closed = Run.Solve(Hill, Said.Set(changes + pump + Closed));
            Outcome idle = Run.Solve(
                Hill,
                [.. Said.Set(changes + pump + "|shifts={rest: {run: []}}"), "--shift", "rest"]
            );

            Assert.Contains("east is closed", closed.Only("pump-off-curve").Message());
            Assert.DoesNotContain("the other way", closed.Out);
            Assert.Empty(idle.Warnings());
        }
    }

    [Fact]
    public void A_dead_end_beyond_a_valve_is_not_laid_to_the_valve() =>
        Assert.Contains(
            "lead to no outlet",
            Run.Solve(Hill, Said.Set(LowPrv + "|laterals=~")).Only("pump-off-curve").Message()
        );

    [Fact]
    public void A_pump_that_faces_a_full_tank_gets_one_finding()
    {
        Outcome outcome = Said.SolveFault("epanet", "power-pump-full-tank.inp");

        Assert.Equal(["pump-off-curve"], outcome.Warnings());
        Assert.Contains("tank T is full", outcome.Only("pump-off-curve").Message());
    }

    [Fact]
    public void Sixty_kilometres_of_head_are_laid_to_the_pump()
    {
        JsonElement finding = Said.SolveFault("epanet", "power-pump-60km.inp").Only("unlikely-pressure");

        Assert.Equal(["PU", "A", "B"], finding.Ids("elements"));
        Assert.Contains("Give the pump a curve", finding.Message());
    }

    [Theory]
    [InlineData("reservoirs.R.head=3000 m", "Check the level of R")]
    [InlineData("pumps.P.curve=[[1 L/s, 1500 m]]", "units of its curve")]
    [InlineData("junctions.A.demand=-0.2 L/s", "The inflow at A")]
    public void An_absurd_pressure_of_any_cause_is_warned_of(string changes, string advice) =>
        Assert.Contains(advice, Run.Solve(Hill, Said.Set(changes)).Only("unlikely-pressure").Message());

    [Theory]
    // Steam tables: water boils under 0.24 m at 20 °C, and under 4.83 m at 80 °C. The air gives 10.33 m at sea level,
    // and 7.15 m at 3,000 m.
    [InlineData(0, 20, 6.5, false)]
    [InlineData(0, 20, 10.2, true)]
    [InlineData(0, 80, 5.2, false)]
    [InlineData(0, 80, 5.8, true)]
    [InlineData(3000, 20, 6.8, false)]
    [InlineData(3000, 20, 6.98, true)]
    public void A_suction_boils_sooner_in_warm_water_and_on_high_ground(
        double level,
        double celsius,
        double lift,
        bool boils
    )
    {
        string yaml = FormattableString.Invariant(
            $$"""
            {{Samples.Types}}
            water: {temperature: {{celsius}} C}
            reservoirs: {R: {head: {{level - lift}} m} }
            junctions: {S: {elevation: {{level}} m}, D: {elevation: {{level}} m, demand: 1 L/s} }
            pipes: {M: {from: R, to: S, length: 12 m, type: main} }
            pumps: {P: {from: S, to: D, curve: [[1 L/s, 30 m]]} }
            """
        );

        Outcome outcome = Run.Solve(yaml);

        Assert.Equal(boils ? 1 : 0, outcome.Warnings().Length);
        Assert.All(outcome.Findings("negative-pressure"), finding => Assert.Contains("vapour", finding.Message()));
    }

    [Theory]
    [InlineData("pipes.M.diameter=44 m", "unlikely-diameter", "M")]
    [InlineData("valves.V.diameter=50 m", "unlikely-diameter", "V")]
    [InlineData("pipes.M.type=tube|pipes.M.roughness=0.007 m", "unlikely-roughness", "M")]
    public void A_value_in_the_wrong_unit_is_warned_of_on_a_link_too(string changes, string code, string element) =>
        Assert.Equal(element, Run.Solve(Hill, Said.Set(changes)).Only(code).Text("element"));
}
