namespace NetSim.Formats;

/// <summary>
/// Brings together all that is said of a network's coordinates: by its keys <c>coordinates</c> and <c>crs</c>, by its
/// terrain, and by its GIS files. What a file says is used. Where two sources disagree, the message names both.
/// </summary>
internal sealed class CoordinateAgreement
{
    /// <summary>
    /// A small rig in metres is drawn from about [0, 0]. Nodes that lie close together and further from there than this
    /// are more likely to be in degrees.
    /// </summary>
    private const double ReachOfSmallRig = 3;

    private readonly NetworkParts parts;
    private readonly DataMap document;
    private readonly ReadContext context;
    private readonly List<Finding> findings;

    /// <summary>What the GIS files and the terrain say.</summary>
    private readonly List<SystemStatement> ofFiles;

    /// <summary>What the key <c>crs</c> says, or null.</summary>
    private readonly SystemStatement? ofCrs;

    /// <param name="parts">The network as it has been read.</param>
    /// <param name="document">The document that it was read from.</param>
    /// <param name="context">The context of that reading, which gets any problems.</param>
    /// <param name="findings">Gets any warnings and notes.</param>
    public CoordinateAgreement(NetworkParts parts, DataMap document, ReadContext context, List<Finding> findings)
    {
        this.parts = parts;
        this.document = document;
        this.context = context;
        this.findings = findings;
        ofFiles = context.Systems.Statements();
        if (context.Terrain?.Statement is { } ofTerrain)
        {
            ofFiles.Add(ofTerrain);
        }

        // A 'crs' with no colon is not a name at all, which validation reports.
        if (parts.Settings.Crs is { } crs && crs.Contains(':', StringComparison.Ordinal))
        {
            ofCrs = OfKey(NetworkSchema.CrsKey, KnownSystems.Named(crs));
        }
    }

    /// <summary>True once <see cref="Settle"/> has reported two sources that cannot both be right.</summary>
    public bool HasConflict { get; private set; }

    /// <summary>
    /// The coordinates for which a network without the key <c>coordinates</c> must be read again, or null if the first
    /// reading stands. That reading took feet for metres, and took a survey by its eastings.
    /// </summary>
    public Coordinates? CoordinatesToReadWith()
    {
        if (IsStated(Coordinates.Feet))
        {
            return Coordinates.Feet;
        }

        if (context.Terrain is not { Terrain.IsInDegrees: false } terrain)
        {
            return null;
        }

        bool needsDegrees =
            IsStated(Coordinates.Degrees) || (terrain.HasDegreesToo && NetworkMap.PlacesLookLikeDegrees(parts));
        return needsDegrees ? Coordinates.Degrees : null;
    }

    /// <summary>
    /// Reports the sources that disagree, and gives the network the coordinates that its files state.
    /// </summary>
    public NetworkParts Settle()
    {
        if (ofFiles.Count > 0)
        {
            CompareSources();
        }

        NetworkSettings settings = parts.Settings with { Crs = parts.Settings.Crs ?? CodeOfFiles() };
        if (settings.Crs is null)
        {
            WarnOfSystemWithoutCode();
        }

        SystemStatement? source = ofFiles.Find(statement => statement.System.Unit is not null);
        if (source is null && ofCrs?.System.Unit == Coordinates.Feet && settings.Coordinates is null)
        {
            source = ofCrs;
        }

        if (source is null)
        {
            WarnOfLongMainInDegrees();
            return parts with { Settings = settings };
        }

        // Giving a network coordinates makes its places count. Where they are only a sketch, they stay one.
        Coordinates? unit = source.System.Unit;
        if (settings.Coordinates is null && unit != Coordinates.Feet && !NetworkMap.NeedsScale(parts))
        {
            WarnOfMixedSketch(source);
            return parts with { Settings = settings };
        }

        return parts with
        {
            Settings = settings with { Coordinates = settings.Coordinates ?? unit },
            CoordinatesSource = new CoordinatesSource(source.Source, source.Place),
        };
    }

    private SystemStatement OfKey(string key, CoordinateSystem system) =>
        new($"'{key}'", system)
        {
            NamedAt = DocumentPath.Locate(document, key),
            Key = key,
            IsKey = true,
        };

    private bool IsStated(Coordinates unit) =>
        ofCrs?.System.Unit == unit || ofFiles.Exists(statement => statement.System.Unit == unit);

    /// <summary>
    /// The code of the files' system. Degrees on WGS 84 or near it need none, as a GIS takes those by default.
    /// </summary>
    private string? CodeOfFiles()
    {
        IEnumerable<CoordinateSystem> systems = ofFiles.Select(statement => statement.System);
        return systems
            .Where(system => system is not { Unit: Coordinates.Degrees, Datum.IsNearWgs84: true })
            .FirstOrDefault(system => system.Code is not null)
            ?.Code;
    }

    /// <summary>A network keeps its system only as a code, so a system without one is lost on saving.</summary>
    private void WarnOfSystemWithoutCode()
    {
        SystemStatement? uncoded = ofFiles.Find(statement =>
            statement.System
                is { Code: null }
                    and ({ Datum: not null } or { Grid: not null })
                    and not { Unit: Coordinates.Degrees, Datum.IsNearWgs84: true }
        );
        if (uncoded is not null)
        {
            string message =
                $"{uncoded}, for which NetSim knows no code. A network or a map that is saved from this one will not "
                + "name its system. Look up the system's EPSG code, and give it as 'crs' at the top of the file.";
            findings.Add(Finding.Warning(SystemStatement.FindingCode, element: null, message));
        }
    }

    /// <summary>
    /// Compares each source with all those before it. A source is reported once, for its gravest difference.
    /// </summary>
    private void CompareSources()
    {
        // Many files in one system say the same thing, and need only one message.
        List<SystemStatement> sources = [.. ofFiles.DistinctBy(statement => statement.System)];
        int fileCount = sources.Count;
        if (ofCrs is not null)
        {
            sources.Add(ofCrs);
        }

        if (parts.Settings.Coordinates is { } given)
        {
            sources.Add(OfKey(NetworkSchema.CoordinatesKey, CoordinateSystem.Of(given)));
        }

        for (int index = 1; index < sources.Count; index++)
        {
            // Validation compares the two keys with each other.
            CompareWithEarlier(sources[index], sources[..Math.Min(index, fileCount)]);
        }
    }

    private void CompareWithEarlier(SystemStatement source, List<SystemStatement> earlier)
    {
        SystemDifference? gravest = null;
        string both = "";
        foreach (SystemStatement other in earlier)
        {
            SystemDifference? difference = SystemComparison.Compare(source.System, other.System);
            if (difference is not null && (gravest is null || difference.Severity > gravest.Severity))
            {
                gravest = difference;
                both = $"{source}, and {other}. {difference.Reason}";
            }
        }

        if (gravest?.Severity == Severity.Error)
        {
            string remedy = source.IsKey
                ? $"Have a GIS save the file in the network's system, or correct '{source.Key}' if that is wrong."
                : "Have a GIS save both in one system.";
            HasConflict = true;
            context.Add(
                new Problem
                {
                    Location = source.NamedAt,
                    Path = source.Key,
                    Message = $"{both} {remedy}",
                }
            );
        }
        else if (gravest is not null)
        {
            string message = $"{both} The places are used as they stand.";
            findings.Add(
                new Finding
                {
                    Severity = gravest.Severity,
                    Code = SystemStatement.FindingCode,
                    Message = message,
                }
            );
        }
    }

    /// <summary>In a sketch no number depends on the places, so degrees among metres spoil only the plan.</summary>
    private void WarnOfMixedSketch(SystemStatement source)
    {
        if (source is not { System.Unit: Coordinates.Degrees, Place: { } onFarm })
        {
            return;
        }

        Node? stray = parts.Nodes.FirstOrDefault(node =>
            node.Position is { } place && !Projection.AreOnOneFarm(place, onFarm)
        );
        if (stray is not null)
        {
            string message =
                $"{source}, and the 'xy' of {stray.Id} is nowhere near its places. The plan and the map are wrong. "
                + "Give all places in one system.";
            findings.Add(Finding.Warning(SystemStatement.FindingCode, stray.Id, message));
        }
    }

    /// <summary>
    /// Typed nodes are guessed to be in degrees only if they span less than 0.2. The ends of a main of 20 km span more
    /// than that, and would be measured as 0.2 m without a word.
    /// </summary>
    private void WarnOfLongMainInDegrees()
    {
        if (parts.Settings is not { Coordinates: null, Terrain: null, Crs: null } || !NetworkMap.NeedsScale(parts))
        {
            return;
        }

        PlanPoint[] places = NetworkMap.GivenPlacesOfNodes(parts);
        bool mayBeDegrees =
            Projection.LooksLikeDegrees(places, Projection.WidestFarm)
            && Math.Max(Math.Abs(places[0].X), Math.Abs(places[0].Y)) > ReachOfSmallRig;
        bool hasField = parts.Irrigators.Any(irrigator => irrigator is Block { Field: not null });
        if (mayBeDegrees && !hasField && !NetworkMap.PlacesLookLikeDegrees(parts))
        {
            const string Message =
                "The nodes' places are taken as metres, and lie within 2 m of each other. They could also be degrees. "
                + "Put 'coordinates: degrees' or 'coordinates: metres' at the top of the file.";
            findings.Add(Finding.Warning(SystemStatement.FindingCode, element: null, Message));
        }
    }
}
