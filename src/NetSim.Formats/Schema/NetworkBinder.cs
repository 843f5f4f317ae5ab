namespace NetSim.Formats;

/// <summary>Between a document tree and a network.</summary>
internal static class NetworkBinder
{
    /// <summary>The network, which is valid only if no problem was added.</summary>
    public static Network Read(DataMap document, List<Problem> problems, List<Finding> findings, CancellationToken cancellation)
    {
        var context = new ReadContext(problems);
        var elements = new List<Element>();
        NetworkSchema.Settings.TryRead(document, context, out NetworkSettings settings);
        foreach (Section section in NetworkSchema.Sections)
        {
            foreach (DataEntry entry in document.Where(entry => entry.Key.Equals(section.Key, StringComparison.OrdinalIgnoreCase)))
            {
                section.Read(entry.Value, context, elements, cancellation);
            }
        }

        var network = new Network(settings, elements);
        if (!context.IsFull)
        {
            problems.AddRange(NetworkValidator.Validate(network, context.Unread).Select(problem => problem with { Location = DocumentPath.Locate(document, problem.Path) }));
        }

        findings.AddRange(MissingElevations(document));
        return network;
    }

    public static DataMap Write(Network network) => new(
    [
        new DataEntry("netsim", Codecs.Integer.Write(NetworkSchema.Version)),
        .. NetworkSchema.Settings.Entries(network.Settings),
        .. NetworkSchema.Sections.Select(section => new DataEntry(section.Key, section.Write(network))).Where(entry => entry.Value is not DataMap { Count: 0 }),
    ]);

    /// <summary>A network with no elevations at all is level. One that lacks a few has probably forgotten them.</summary>
    private static IEnumerable<Finding> MissingElevations(DataMap document)
    {
        DataMap junctions = document.FindKeyword("junctions")?.Value as DataMap ?? DataMap.Empty;
        string[] without = [.. junctions.Where(entry => (entry.Value as DataMap)?.FindKeyword("elevation") is null).Select(entry => entry.Key)];
        if (without.Length > 0 && without.Length < junctions.Count)
        {
            yield return Finding.Warning("no-elevation", without[0], $"No elevation is given for {Words.Some(without)}, so 0 m is used. The other junctions have one.");
        }
    }
}
