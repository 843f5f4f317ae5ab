using NetSim.Formats;

namespace NetSim.Tests;

public class ControlOrderTests
{
    private const string ThirdPipeAndTank =
        "[PIPES]\nP3 A B 300 80 130\nP4 T A 9 9 130 Closed\n[TANKS]\nT 40 2 0 5 6\n";

    /// <summary>The lines at the odd places can act at time zero, and become the controls 1, 2 and 3.</summary>
    private static readonly string[] Controls =
    [
        "LINK P3 OPEN AT CLOCKTIME 10 PM",
        "LINK P3 CLOSED IF NODE T ABOVE 4",
        ";by night",
        "LINK P3 OPEN AT TIME 0",
        "LINK P3 CLOSED AT TIME 5",
        "LINK P3 OPEN IF NODE B BELOW 20",
        "LINK P3 OPEN AT TIME 7",
    ];

    [Theory]
    [InlineData("n.yaml")]
    [InlineData("n.nsim")]
    public void The_command_keeps_a_timed_control_before_a_level_control(string between)
    {
        using var scratch = new Scratch();
        string original = Folders.Fault("epanet", "control-order.inp");

        Run.Netsim("convert", original, scratch[between]);
        Run.Netsim("convert", scratch[between], scratch["back.inp"]);

        Assert.Equal(ControlsIn(File.ReadAllText(original)), ControlsIn(File.ReadAllText(scratch["back.inp"])));
    }

    [Fact]
    public void Any_order_of_many_controls_comes_back()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 20; trial++)
        {
            string[] lines = random.GetItems(Controls, 30);
            string yaml = NetworkFile.ToYaml(SmallModel.Open(ModelWith(lines)).Network);

            Assert.Equal(lines, ControlsIn(SmallModel.Write(NetworkFile.Parse(yaml), out _)));
        }
    }

    [Fact]
    public void A_changed_control_keeps_its_place_and_an_added_control_comes_last()
    {
        using var scratch = new Scratch();
        scratch.Write("n.inp", ModelWith(Controls));
        string overlay = scratch.Write(
            "n.yaml",
            "netsim: 1\nbase: n.inp\ncontrols: {1: ~, 3: {below: 25 m}, guard: {link: P2, status: open}}"
        );

        string[] written = ControlsIn(SmallModel.Write(NetworkFile.Load(overlay), out _));

        string[] expected =
        [
            Controls[0],
            .. Controls[2..5],
            "LINK P3 OPEN IF NODE B BELOW 25",
            Controls[6],
            "LINK P2 OPEN AT TIME 0",
        ];
        Assert.Equal(expected, written);
    }

    [Fact]
    public void Controls_that_the_user_has_reordered_are_written_in_the_new_order()
    {
        Network network = SmallModel.Open(ModelWith(Controls)).Network;
        Network reordered = network.ToBuilder().Remove<Control>("1").AddRange([network.Controls["1"]]).Build();

        string[] written = ControlsIn(SmallModel.Write(reordered, out _));

        Assert.Equal([Controls[0], .. Controls[2..6], Controls[1], Controls[6]], written);
    }

    /// <summary>EPANET gives 45.847 m at B while P3 is closed, and 48.092 m while it is open.</summary>
    [Theory]
    [InlineData("CLOSED AT TIME 0", "OPEN IF NODE T BELOW 3", 48.092)]
    [InlineData("OPEN IF NODE T BELOW 3", "CLOSED AT TIME 0", 45.847)]
    [InlineData("CLOSED AT CLOCKTIME 12 AM", "OPEN AT TIME 0", 48.092)]
    [InlineData("OPEN IF NODE T ABOVE 2", "CLOSED AT CLOCKTIME 24:00", 45.847)]
    [InlineData("OPEN IF NODE A ABOVE 9", "CLOSED AT TIME 0", 48.092)]
    public void At_time_zero_the_later_control_wins_but_a_pressure_is_tested_last(
        string first,
        string second,
        double head
    ) => SmallModel.AssertHeadInEveryFormat(ModelWith([$"LINK P3 {first}", $"LINK P3 {second}"]), "B", head);

    private static string ModelWith(string[] controls) =>
        SmallModel.With($"{ThirdPipeAndTank}[CONTROLS]\n{string.Join('\n', controls)}");

    private static string[] ControlsIn(string inp) =>
        [
            .. inp.Split('\n')
                .SkipWhile(line => line != "[CONTROLS]")
                .Skip(1)
                .TakeWhile(line => line is not ([] or ['[', ..])),
        ];
}
