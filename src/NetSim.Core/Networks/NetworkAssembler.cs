namespace NetSim;

/// <summary>A network with the problems that validation found in it. It may be solved only if there are none.</summary>
internal sealed record AssembledNetwork(Network Network, List<Problem> Problems);

/// <summary>
/// Turns the parts of a network into a network, in steps that alternate between geometry and validation.
/// </summary>
internal static class NetworkAssembler
{
    /// <param name="parts">The settings and the elements.</param>
    /// <param name="unread">The paths of values that a reader could not read, and has already complained of.</param>
    public static AssembledNetwork Assemble(NetworkParts parts, IReadOnlySet<string>? unread = null)
    {
        Site site = SiteBuilder.Build(parts);

        // Only an irrigator whose own keys are valid can be laid, and only laying it shows whether it fits the land.
        var rules = new NetworkRules(site, unread);
        List<Irrigator> soundIrrigators = rules.CheckBeforeLaying();
        List<PlanOutcome> outcomes = IrrigatorPlanner.AllOnSite(soundIrrigators, site);
        rules.CheckPlans(outcomes);
        rules.CheckOperation();

        var network = new Network(site.Parts, site.WithPlans(outcomes));
        return new AssembledNetwork(network, rules.Problems);
    }

    /// <summary>
    /// A network that is not validated and has no irrigators laid, for a reader that has already found more problems
    /// than it can report. It must not be solved.
    /// </summary>
    public static Network Draft(NetworkParts parts)
    {
        Site site = SiteBuilder.Build(parts);
        return new Network(site.Parts, site);
    }
}
