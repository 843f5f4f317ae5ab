namespace NetSim;

/// <summary>The rules that every link shares. The rules for each kind of link are called from here.</summary>
internal static class LinkRules
{
    /// <param name="check">Collects the problems.</param>
    /// <param name="pipes">The rules for pipes, which remember the types in use.</param>
    /// <param name="link">The link.</param>
    /// <param name="index">The position of the link in the network.</param>
    public static void Check(Checker check, PipeRules pipes, Link link, int index)
    {
        CheckEnds(check, link, index);

        // A network may have millions of links, and this test is much quicker than Checker.Defined.
        check.That(link.Mode is >= LinkMode.Automatic and <= LinkMode.Closed, "status", Checker.NotAllowed);
        check.Vertices(link.Vertices);
        switch (link)
        {
            case Pipe pipe:
                pipes.CheckPipe(pipe);
                break;
            case Pump pump:
                PumpRules.Check(check, pump);
                break;
            case Valve valve:
                ValveRules.Check(check, valve);
                break;
        }
    }

    private static void CheckEnds(Checker check, Link link, int index)
    {
        NetworkParts network = check.Network;
        int from = network.LinkFrom[index];
        int to = network.LinkTo[index];
        if (from < 0 || to < 0)
        {
            check.Refers(link.From ?? "", network.Nodes, "from", "node");
            check.Refers(link.To ?? "", network.Nodes, "to", "node");
        }
        else if (from == to)
        {
            check.Fail("to", "is the same node as 'from'. A link joins two different nodes.");
        }
    }
}
