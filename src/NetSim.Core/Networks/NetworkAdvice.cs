namespace NetSim;

/// <summary>Gathers the findings about input that is valid, but probably not what its author meant.</summary>
internal static class NetworkAdvice
{
    /// <summary>The findings of <see cref="Network.Findings"/>.</summary>
    public static List<Finding> Doubts(Network network)
    {
        Site site = network.Site;
        List<Finding> findings = [];
        var elements = new ElementAdvice(site, findings);
        elements.AddForTypesNodesAndLinks();

        // Fields are checked only if the places are to scale, and not just a sketch.
        if (site.IsToScale)
        {
            new FieldAdvice(site, findings).AddAll();
        }

        if (site.Terrain is { } terrain)
        {
            new TerrainAdvice(site, terrain, findings).AddAll();
        }

        elements.AddForIrrigators();
        return findings;
    }

    /// <summary>A warning for each group of nodes that no source can feed.</summary>
    public static IEnumerable<Finding> GroupsWithoutSource(Network network)
    {
        foreach (IReadOnlyList<string> group in network.Graph.ZonesWithoutSource())
        {
            string message = $"Nothing joins {Words.Some(group)} to a reservoir or a tank.";
            yield return Finding.Warning("isolated", group[0], message);
        }
    }
}
