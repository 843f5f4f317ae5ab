namespace NetSim.Formats;

/// <summary>
/// Turns a document into a network and checks the network, or turns a network into a document. A document is the tree
/// of maps, lists and values that a YAML or <c>.nsim</c> file holds.
/// </summary>
internal static class NetworkBinder
{
    /// <summary>Reads a network, which is valid only if no problem has been added.</summary>
    /// <param name="document">The file, with its bases and overrides already applied.</param>
    /// <param name="problems">Receives the problems of reading, and then those of validation.</param>
    /// <param name="findings">Receives the warnings.</param>
    /// <param name="encoding">The code page of the files that the network names, if the user gave one.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static Network Read(
        DataMap document,
        List<Problem> problems,
        List<Finding> findings,
        string? encoding,
        CancellationToken cancellation
    )
    {
        var context = new ReadContext(problems, findings)
        {
            Coordinates = PeekCoordinates(document),
            Encoding = encoding,
        };
        List<Element> elements = [];
        NetworkSettings settings = ReadSettingsAndSections(document, context, elements, cancellation);
        CheckCrs(document, settings, context);

        NetworkParts parts = NetworkParts.Of(settings with { Crs = settings.Crs ?? context.Crs }, elements);

        // Once the limit of problems is reached, reading stops early, so the incomplete network is not validated.
        Network network = context.HasTooManyProblems
            ? NetworkAssembler.Draft(parts)
            : Validated(parts, document, context, problems);
        if (settings.Terrain is null)
        {
            WarnOfMissingElevations(network, findings);
        }

        return network;
    }

    /// <summary>Writes the version, the settings and each section that has elements.</summary>
    public static DataMap Write(Network network)
    {
        List<DataEntry> entries = [new DataEntry(DocumentKeys.Version, Codecs.Integer.Write(NetworkSchema.Version))];
        DataEntry? terrain = null;
        foreach (DataEntry setting in NetworkSchema.Settings.Entries(network.Settings))
        {
            if (setting.Key == DocumentKeys.Terrain)
            {
                terrain = setting;
            }
            else
            {
                entries.Add(setting);
            }
        }

        foreach (Section section in NetworkSchema.Sections)
        {
            DataMap elements = section.Write(network);
            if (elements.Count > 0)
            {
                entries.Add(new DataEntry(section.Key, elements));
            }
        }

        // The terrain goes last, so that a reader of the file need not scroll past its many levels.
        if (terrain is not null)
        {
            entries.Add(terrain);
        }

        return new DataMap(entries);
    }

    /// <summary>
    /// The kind of coordinates has to be known before any point is read. A fault in the key is ignored here, because
    /// it is reported when the settings are read.
    /// </summary>
    private static Coordinates? PeekCoordinates(DataMap document)
    {
        DataEntry? entry = document.FindKeyword(NetworkSchema.CoordinatesKey);
        if (entry is null)
        {
            return null;
        }

        var discarded = new ReadContext(problems: [], findings: []);
        bool isRead = NetworkSchema.CoordinateSystems.TryRead(entry.Value, discarded, out Coordinates coordinates);
        return isRead ? coordinates : null;
    }

    /// <summary>
    /// Returns the settings, and adds the elements to the list. A terrain, which is one of the settings, takes as long
    /// to read as all the rest, so with a terrain the two parts are read on two threads.
    /// </summary>
    private static NetworkSettings ReadSettingsAndSections(
        DataMap document,
        ReadContext context,
        List<Element> elements,
        CancellationToken cancellation
    )
    {
        var settings = new NetworkSettings();

        // A context is for one thread, so the settings get their own.
        var settingsContext = new ReadContext(problems: [], findings: [])
        {
            Coordinates = context.Coordinates,
            Encoding = context.Encoding,
        };
        Action[] parts =
        [
            () => NetworkSchema.Settings.TryRead(document, settingsContext, out settings),
            () => ReadSections(document, context, elements, cancellation),
        ];
        bool hasTerrain = document.FindKeyword(DocumentKeys.Terrain) is not null;
        int threads = hasTerrain ? parts.Length : 1;
        Workers.Run(threads, parts.Length, (_, index) => parts[index].Invoke(), cancellation);

        context.Absorb(settingsContext);
        return settings;
    }

    /// <summary>Sections are read in the order of the schema, whatever order the file gives them in.</summary>
    private static void ReadSections(
        DataMap document,
        ReadContext context,
        List<Element> elements,
        CancellationToken cancellation
    )
    {
        foreach (Section section in NetworkSchema.Sections)
        {
            foreach (DataEntry entry in document)
            {
                if (DocumentKeys.IsKeyword(entry.Key, section.Key))
                {
                    section.Read(entry.Value, context, elements, cancellation);
                }
            }
        }
    }

    /// <summary>
    /// Reports a problem if the network's <c>crs</c> differs from the coordinate reference system of its GIS files.
    /// </summary>
    private static void CheckCrs(DataMap document, NetworkSettings settings, ReadContext context)
    {
        if (settings.Crs is null || context.Crs is null)
        {
            return;
        }

        if (!settings.Crs.Equals(context.Crs, StringComparison.OrdinalIgnoreCase))
        {
            context.Fail(
                DocumentPath.Locate(document, NetworkSchema.CrsKey),
                $"is {settings.Crs}, and the GIS files are in {context.Crs}. "
                    + "Take it out, or save them in that projection.",
                NetworkSchema.CrsKey
            );
        }
    }

    /// <summary>
    /// A network with no elevations at all is meant to be level. Where only some junctions lack an elevation, the user
    /// has probably forgotten to give it.
    /// </summary>
    private static void WarnOfMissingElevations(Network network, List<Finding> findings)
    {
        List<string> idsWithoutElevation = [];
        bool anyHasElevation = false;
        foreach (Node node in network.Nodes)
        {
            if (node is Junction { HasElevation: true })
            {
                anyHasElevation = true;
            }
            else if (node is Junction)
            {
                idsWithoutElevation.Add(node.Id);
            }
        }

        if (anyHasElevation && idsWithoutElevation.Count > 0)
        {
            string message =
                $"No elevation is given for {Words.Some(idsWithoutElevation)}, so 0 m is used. "
                + "The other junctions have one.";
            findings.Add(Finding.Warning("no-elevation", idsWithoutElevation[0], message));
        }
    }

    /// <summary>Assembles the network, and adds each problem of validation at its line of the document.</summary>
    private static Network Validated(NetworkParts parts, DataMap document, ReadContext context, List<Problem> problems)
    {
        AssembledNetwork assembled = NetworkAssembler.Assemble(parts, context.Unread);
        foreach (Problem problem in assembled.Problems)
        {
            problems.Add(problem with { Location = DocumentPath.Locate(document, problem.Path) });
        }

        return assembled.Network;
    }
}
