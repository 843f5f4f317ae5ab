namespace NetSim.Formats;

/// <summary>Between a document tree and a network.</summary>
internal static class NetworkBinder
{
    /// <summary>The network, which is valid only if no problem was added.</summary>
    public static Network Read(
        DataMap document,
        List<Problem> problems,
        List<Finding> findings,
        string? encoding,
        CancellationToken cancellation
    )
    {
        Coordinates? coordinates =
            document.FindKeyword("coordinates") is { } given
            && NetworkSchema.CoordinateSystems.TryRead(given.Value, new ReadContext([], []), out Coordinates said)
                ? said
                : null;
        ReadContext context = new(problems, findings) { Coordinates = coordinates, Encoding = encoding },
            ofSettings = new([], []) { Coordinates = coordinates, Encoding = encoding };
        (List<Element> elements, NetworkSettings settings) = ([], new());

        // A terrain takes as long to read as all the rest.
        Workers.Run(
            document.FindKeyword("terrain") is null ? 1 : 2,
            2,
            (_, part) =>
            {
                if (part == 0)
                {
                    NetworkSchema.Settings.TryRead(document, ofSettings, out settings);
                }
                else
                {
                    ReadSections(document, context, elements, cancellation);
                }
            },
            cancellation
        );
        context.Absorb(ofSettings);
        if (
            settings.Crs is { } typed
            && context.Crs is { } read
            && !typed.Equals(read, StringComparison.OrdinalIgnoreCase)
        )
        {
            context.Fail(
                DocumentPath.Locate(document, "crs"),
                $"is {typed}, and the GIS files are in {read}. Take it out, or save them in that projection.",
                "crs"
            );
        }

        var network = new Network(settings with { Crs = settings.Crs ?? context.Crs }, elements);
        if (!context.IsFull)
        {
            problems.AddRange(
                NetworkValidator
                    .Validate(network, context.Unread)
                    .Select(problem => problem with { Location = DocumentPath.Locate(document, problem.Path) })
            );
        }

        findings.AddRange(settings.Terrain is null ? MissingElevations(network) : []);
        return network;
    }

    /// <summary>A terrain is long, and goes last.</summary>
    public static DataMap Write(Network network)
    {
        DataEntry[] settings = [.. NetworkSchema.Settings.Entries(network.Settings)];
        return new([
            new DataEntry("netsim", Codecs.Integer.Write(NetworkSchema.Version)),
            .. settings.Where(entry => entry.Key != "terrain"),
            .. NetworkSchema
                .Sections.Select(section => new DataEntry(section.Key, section.Write(network)))
                .Where(entry => entry.Value is not DataMap { Count: 0 }),
            .. settings.Where(entry => entry.Key == "terrain"),
        ]);
    }

    private static void ReadSections(
        DataMap document,
        ReadContext context,
        List<Element> elements,
        CancellationToken cancellation
    )
    {
        foreach (Section section in NetworkSchema.Sections)
        {
            foreach (
                DataEntry entry in document.Where(entry =>
                    entry.Key.Equals(section.Key, StringComparison.OrdinalIgnoreCase)
                )
            )
            {
                section.Read(entry.Value, context, elements, cancellation);
            }
        }
    }

    /// <summary>A network with no elevations at all is level. One that lacks a few has probably forgotten them.</summary>
    private static IEnumerable<Finding> MissingElevations(Network network)
    {
        string[] without =
        [
            .. network.Nodes.Where(node => node is Junction { HasElevation: false }).Select(node => node.Id),
        ];
        if (without.Length > 0 && network.Nodes.Any(node => node is Junction { HasElevation: true }))
        {
            yield return Finding.Warning(
                "no-elevation",
                without[0],
                $"No elevation is given for {Words.Some(without)}, so 0 m is used. The other junctions have one."
            );
        }
    }
}
