using NetSim.Formats;

namespace NetSim.Tests;

/// <summary>What EPANET runs, NetSim runs. Unless a test says otherwise, each head is EPANET 2.3.5's, in m.</summary>
public class DoubtfulModelTests
{
    [Theory]
    [InlineData("[PIPES]\nP3 A B 300 80 130\n[OPTIONS]\nHeadloss D-W", -57.498, "roughness")]
    [InlineData("[PIPES]\nP3 A B 1e20 80 130", 45.847, "too large")]
    [InlineData("[PIPES]\nP3 A B 300 1e-25 130", 45.847, "too small")]
    [InlineData("[TANKS]\nT 40 2 0 1e100 6\n[PIPES]\nP3 T B 300 80 130", 42.506, "too large")]
    [InlineData("[TANKS]\nT 40 2 0 inf 6\n[PIPES]\nP3 T B 300 80 130", 42.506, "too large")]
    [InlineData("[VALVES]\nV A B 20 FCV 1e20 9", 46.761, "too large")]
    [InlineData("[VALVES]\nV A B 20 PBV -3 9", 46.761, "negative")]
    [InlineData("[VALVES]\nV A B 20 PRV -3", 45.847, "negative")]
    [InlineData("[VALVES]\nV A B 20 PCV 50", 48.953, "no minor loss")]
    [InlineData("[PUMPS]\nU A B HEAD H SPEED 12\n[CURVES]\nH 0.5 0.1", 55.225, "ten times")]
    [InlineData("[PUMPS]\nU A B HEAD H\n[CURVES]\nH -1 9\nH 5 1", 49.404, "negative flow")]
    [InlineData("[PUMPS]\nU A B HEAD H\n[CURVES]\nH 0 0\nH 5 -4", 47.707, "no head")]
    [InlineData("[PUMPS]\nU A B HEAD H\n[CURVES]\nH 3 2\nE 3 120\n[ENERGY]\nPump U Effic E", 49.423, "efficiency")]
    [InlineData("[VALVES]\nV A B 80 GPV G\n[CURVES]\nG 0 0\nG 0.5 0.4\nG 1 0.2\nG 9 3", 48.304, "falls")]
    [InlineData("[VALVES]\nV A B 80 GPV G\n[CURVES]\nG 0 0\nG 0.5 0.4\nG 5 0.2\nG 9 3", 48.53, "falls")]
    [InlineData("[OPTIONS]\nDemand Model PDA\nRequired Pressure 43\nPressure Exponent 25", 47.523, "over 20")]
    public void A_doubtful_value_is_used_with_one_warning_that_stays_in_the_network(
        string lines,
        double head,
        string cause
    )
    {
        LoadedNetwork loaded = SmallModel.Open(SmallModel.With(lines));
        Network stored = NetworkFile.Parse(NetworkFile.ToYaml(loaded.Network));

        Finding warning = Assert.Single(loaded.Findings);
        Assert.Equal((Severity.Warning, "doubtful-value"), (warning.Severity, warning.Code));
        Assert.Contains(cause, warning.Message);
        Assert.Equal([warning], stored.Findings);
        SmallModel.AssertHeadInEveryFormat(SmallModel.With(lines), "B", head);
    }

    [Theory]
    [InlineData("[VALVES]\nV B A 20 FCV -3 9", 46.761, "negative")]
    [InlineData("[PIPES]\nP3 A B 300 80", 48.092, "a roughness of 130")]
    [InlineData("[PIPES]\nP3 A B", 48.949, "a length of 100, a diameter of 254")]
    [InlineData("[PIPES]\nP3 A\n[VALVES]\nV A B 80\n[PUMPS]\nU", 45.847, "too short")]
    [InlineData("[PIPES]\nP3 A B 300 80° 130", 48.092, "sign")]
    [InlineData("[PIPES]\nP3 A B 300 80 130 nan Open", 48.092, "NaN")]
    [InlineData("[PIPES]\nP3 A B 300 80 130 \"\"", 48.092, "quotes")]
    [InlineData("[VALVES]\nV A B 80 FCV", 45.847, "no setting")]
    [InlineData("[VALVES]\nV A B 80 TCV -5 900", 48.953, "negative")]
    [InlineData("[VALVES]\nV A B 80 GPV G\n[CURVES]\nG 0 0\nG 0.5 0.4\nG 5 0.2", 48.53, "last segment")]
    [InlineData("[VALVES]\nV A B 30 PCV 80 2 G\n[CURVES]\nG 20 5\nG 50 20", 47.082, "beyond the last point")]
    [InlineData("[VALVES]\nV A B 30 PCV 80 2 G\n[CURVES]\nG -20 5\nG 150 60", 47.226, "over 100 %")]
    [InlineData("[PUMPS]\nU A B HEAD H POWER 50\n[CURVES]\nH 3 2", 49.423, "both")]
    [InlineData("[PUMPS]\nU A B HEAD H SPEE 1.2 PATTERN\n[CURVES]\nH 3 2", 49.963, "no value")]
    [InlineData(
        "[TANKS]\nT 40 2 0 2 0 0 G\n[PIPES]\nP3 T B 300 80 130\n[CURVES]\nG 0 0\nG 2 90",
        42.506,
        "diameter of 0"
    )]
    [InlineData("[DEMANDS]\nR 9 none\n[EMITTERS]\nR -1", 45.847, "at a reservoir")]
    [InlineData("[STATUS]\nP2 0", 45.847, "no setting")]
    [InlineData("[PIPES]\nP3 A B 300 80 130 CV\n[STATUS]\nP3 P4 Closed", 48.092, "span no link")]
    [InlineData("[VALVES]\nV A B 20 TCV 9\n[LEAKAGE]\nV 20 1", 46.761, "not a pipe")]
    [InlineData(
        "[OPTIONS]\nUnits\nHeadloss\nViscosity\nDemand 2\nEmitter 1\nColour\n[EMITTERS]\nB 0.5",
        38.604,
        "no value"
    )]
    [InlineData("[TIMES]\nPattern Start 0:00:00:30", 45.847, "more than hours")]
    public void A_doubtful_line_is_read_as_EPANET_reads_it_with_one_warning(string lines, double head, string cause)
    {
        Finding warning = Assert.Single(SmallModel.Open(SmallModel.With(lines)).Findings);

        Assert.Equal((Severity.Warning, "doubtful-line"), (warning.Severity, warning.Code));
        Assert.Contains(cause, warning.Message);
        SmallModel.AssertHeadInEveryFormat(SmallModel.With(lines), "B", head);
    }

    [Theory]
    [InlineData("[PATTERNS]\n1 1 2 3\n[TIMES]\nPattern Timestep 0:30\nPattern Timestep 0\nPattern Start at 1:", 35.006)]
    [InlineData("[CONTROLS]\nPipe P2 0.0001 AT TIME 1e12\n[TIMES]\nDuration -1", 45.847)]
    [InlineData("[PIPES]\nP3 A B 300 80 130\n[CONTROLS]\nLINK P3 CLOSED AT CLOCKTIME 18\n[TIMES]\nStart 6 PM", 45.847)]
    [InlineData("[PIPES]\nP3 A B 300 80 130\n[CONTROLS]\nLINK P3 CLOSED AT TIME 0.9 SEC", 45.847)]
    [InlineData("[PIPES]\n12a A B 300 80 130\n110 A B 300 50 130\n[STATUS]\n10 12 Closed", 47.016)]
    [InlineData("[OPTIONS]\nDemand Model PDA\nReq Pressure 60", 47.014)]
    [InlineData("[OPTIONS]\nDemand Model PDA\nRequired Pressure 0.1\nMinimum Pressure 42", 47.069)]
    [InlineData("[JUNCTIONS]\nC 0 2 \"\"\n[PIPES]\nP3 B C 9 80 130", 41.199)]
    [InlineData("[TANKS]\nT 40 2 0 5 6 0 *none\n[PIPES]\nP3 T B 300 80 130", 42.506)]
    [InlineData("[VALVES]\nV A B 30 PCV 10 2 G\n[CURVES]\nG 0 30\nG 100 100", 47.218)]
    [InlineData("[VALVES]\nV A B 80 GPV G\n[CURVES]\nG -2 -1\nG 6 3", 48.006)]
    public void An_unusual_line_is_read_as_EPANET_reads_it(string lines, double head)
    {
        Assert.DoesNotContain(SmallModel.Open(SmallModel.With(lines)).Findings, finding =>
            finding.Severity != Severity.Info
        );
        SmallModel.AssertHeadInEveryFormat(SmallModel.With(lines), "B", head);
    }

    [Fact]
    public void Only_39_multipliers_on_a_line_count()
    {
        string multipliers = string.Concat(Enumerable.Repeat(" 1", 39));
        string inp = SmallModel.With($"[PATTERNS]\n1{multipliers} 0.5\n1 2\n[TIMES]\nPattern Start 39");

        Assert.Contains("39 multipliers", Assert.Single(SmallModel.Open(inp).Findings).Message);
        SmallModel.AssertHeadInEveryFormat(inp, "B", 35.006);
    }

    [Theory]
    [InlineData("closed-placeholder-pipe.inp", "nodes", "B", "head_m", 46.11, "doubtful-value")]
    [InlineData("idle-speed-control.inp", "pumps", "PU", "flow_lps", 20.14, "doubtful-value")]
    [InlineData("bad-coordinates.inp", "nodes", "B", "head_m", 45.85, "points-ignored")]
    [InlineData("old-pump-line.inp", "nodes", "A", "head_m", 42, "doubtful-line")]
    public void The_command_solves_a_doubtful_model(
        string file,
        string table,
        string id,
        string column,
        double value,
        string code
    )
    {
        Outcome outcome = Run.Netsim("solve", Folders.Fault("epanet", file), "--json");

        Assert.Equal(0, outcome.Code);
        Assert.Equal(value, outcome.Row(table, id).Number(column), 0.005);
        Assert.Single(outcome.Findings(code));
    }

    [Fact]
    public void One_warning_lists_all_the_elements_of_its_cause()
    {
        string inp = SmallModel.With("Headloss D-W\n[PIPES]\nP3 A B 300 80\nP4 A B 300 80");

        IReadOnlyList<Finding> findings = SmallModel.Open(inp).Findings;

        Assert.Equal(["P3 P4", "P1 P2"], findings.Select(finding => string.Join(' ', finding.Elements)));
        Assert.Contains("P3 (line 13), P4 (line 14) in n.inp", findings[0].Message);
    }

    [Fact]
    public void A_value_that_is_doubtful_in_an_imported_model_is_refused_in_any_other_network()
    {
        Network imported = NetworkFile.Load(Folders.Fault("epanet", "closed-placeholder-pipe.inp"));
        string yaml = NetworkFile.ToYaml(imported).Replace("epanet_units: LPS", "");

        InputException error = Assert.Throws<InputException>(() => NetworkFile.Parse(yaml));

        Assert.Equal("pipes.P3.roughness", Assert.Single(error.Problems).Path);
    }

    /// <summary>Each pump lifts the 4 L/s of junction C from the reservoir at 50 m.</summary>
    [Theory]
    [InlineData("40 4", 40)]
    [InlineData("60 45 3 33.3333333 4", 33.3333)] // H = 60 − 15·(Q/3)²
    [InlineData("60 45 2 0 4.000001 9", 0)]
    [InlineData("40 2 SPEED 2", 160)]
    [InlineData("1", 25.504)] // 1 kW gives 10.2016 m at 10 L/s
    public void A_pump_may_have_the_bare_numbers_of_EPANET_1(string numbers, double lift) =>
        SmallModel.AssertHeadInEveryFormat(
            SmallModel.With($"[JUNCTIONS]\nC 0 4\n[PUMPS]\nU R C {numbers}"),
            "C",
            50 + lift
        );

    /// <summary>
    /// EPANET refuses or misreads these lines. As they are written, they leave the head at B as it is.
    /// </summary>
    [Theory]
    [InlineData("[VALVES]\nV A B 80 GPV G\n[CURVES]\nG 0 0\nG 1 1\n[STATUS]\nV Closed\nV 3", "no setting")]
    [InlineData("[CURVES]\nE 3 70\n[ENERGY]\nPump P1 Effic E", "not a pump")]
    [InlineData("[PUMPS]\nU A B HEAD H PATTERN N\n[CURVES]\nH 3 2\n[PATTERNS]\nN -1", "negative speed")]
    [InlineData("[CONTROLS]\nLINK P2 CLOSED IF NODE R ABOVE 9", "always met")]
    [InlineData("[CONTROLS]\nLINK P2 CLOSED IF NODE A ABOVE 9 DISABLED", "DISABLED")]
    [InlineData("[VALVES]\nV A B 80 GPV G\n[CURVES]\nG 0 0\nG 1 1\n[CONTROLS]\nLINK V CLOSED IF NODE A ABOVE 9", "GPV")]
    [InlineData("[VALVES]\nV A B 80 PCV 50 2\n[CONTROLS]\nLINK V 0 IF NODE A ABOVE 9", "PCV")]
    public void A_line_that_EPANET_treats_otherwise_gets_a_warning(string lines, string cause)
    {
        LoadedNetwork loaded = SmallModel.Open(SmallModel.With(lines));

        Assert.Contains(cause, Assert.Single(loaded.Findings, finding => finding.Code == "doubtful-line").Message);
        Assert.Equal(45.847, Run.Steady(loaded.Network).Head("B"), SmallModel.HeadTolerance);
    }

    [Theory]
    [InlineData("[JUNCTIONS]\nC 0 1\n[PIPES]\nP3 B", "has 2 values and needs 6")]
    [InlineData("[PIPES]\nP3,A,B,300,80,130", "not commas")]
    [InlineData("[PIPES]\nP3 A\nP4 A B 300 -80 130", "n.inp:13: [PIPES] P4: diameter")]
    [InlineData("[PUMPS]\nU A B 60 45 3", "has 3 numbers")]
    [InlineData("[PUMPS]\nU A B", "HEAD with a curve")]
    [InlineData("[VALVES]\nV A B 80 GPV", "GPV and a curve")]
    [InlineData("[PATTERNS]\nN 1\n[JUNCTIONS]\nC 0 much N", "'much' is not a number")]
    [InlineData("[VALVES]\nV1 A B 80 TCV 1\nV2 A B 80 TCV 1\n[STATUS]\nV1 V2 ajar", "'ajar' is not a number")]
    [InlineData("[LEAKAGE]\nP1 -1 0", "must not be negative")]
    public void What_cannot_be_run_is_refused_once(string lines, string message)
    {
        byte[] bytes = System.Text.Encoding.UTF8.GetBytes(SmallModel.With(lines));

        List<Problem> problems = NetworkReading.OfBytes(bytes, "n.inp", new LoadOptions()).Problems;

        Assert.Contains(message, Assert.Single(problems).ToString());
    }

    [Fact]
    public void Points_that_are_not_two_numbers_are_left_off_the_map()
    {
        LoadedNetwork loaded = SmallModel.Open(
            SmallModel.With("[COORDINATES]\nA 1 2\nB 3\nR NaN 4\ngone x\n[VERTICES]\nP1 NULL 0\nP1 5 6")
        );

        Assert.Equal([new PlanPoint(1, 2), null, null], loaded.Network.Nodes.Select(node => node.Position));
        Assert.Equal(new PlanPoint(5, 6), Assert.Single(loaded.Network.Links["P1"].Vertices));
        Assert.Equal(["B", "R", "P1"], Assert.Single(loaded.Findings).Elements.ToArray());
    }
}
