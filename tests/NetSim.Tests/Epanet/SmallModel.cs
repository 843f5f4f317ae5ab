using NetSim.Formats;

namespace NetSim.Tests;

/// <summary>A reservoir and two pipes in EPANET's format. A test adds lines, since a heading may be repeated.</summary>
internal static class SmallModel
{
    /// <summary>
    /// EPANET's heads are given to a millimetre, and its iteration stops about as far from the solution.
    /// </summary>
    public const double HeadTolerance = 2e-3;

    private const string Text = """
        [JUNCTIONS]
        A 0 0
        B 5 4
        [RESERVOIRS]
        R 50
        [PIPES]
        P1 R A 300 100 130
        P2 A B 300 80 130
        [OPTIONS]
        Units LPS

        """;

    public static string With(string lines) => Text + lines;

    public static LoadedNetwork Open(string inp)
    {
        using var scratch = new Scratch();
        return NetworkFile.Open(scratch.Write("n.inp", inp), new LoadOptions());
    }

    /// <summary>The text of the EPANET file that a network is written as.</summary>
    public static string Write(Network network, out IReadOnlyList<Finding> findings)
    {
        using var scratch = new Scratch();
        findings = NetworkFile.Save(network, scratch["n.inp"]);
        return File.ReadAllText(scratch["n.inp"]);
    }

    /// <summary>
    /// Asserts the head at a node in the model, as a base, and after each conversion of a round trip.
    /// </summary>
    public static void AssertHeadInEveryFormat(string inp, string node, double head, double tolerance = HeadTolerance)
    {
        using var scratch = new Scratch();
        Network network = NetworkFile.Load(scratch.Write("n.inp", inp));
        Network overBase = NetworkFile.Load(scratch.Write("over.yaml", "netsim: 1\nbase: n.inp"));
        Assert.Equal(head, Run.Steady(network).Head(node), tolerance);
        Assert.Equal(head, Run.Steady(overBase).Head(node), tolerance);
        foreach (string file in new[] { "a.yaml", "b.nsim", "c.inp" })
        {
            NetworkFile.Save(network, scratch[file]);
            network = NetworkFile.Load(scratch[file]);
            Assert.Equal(head, Run.Steady(network).Head(node), tolerance);
        }
    }
}
