namespace NetSim.Formats;

/// <summary>Gathers what a network's GIS files say of their coordinate systems, as the files are read.</summary>
/// <param name="findings">Gets a warning for a file whose numbers cannot be in the system that it names.</param>
internal sealed class StatedSystems(List<Finding> findings)
{
    private readonly List<NotedFile> files = [];

    /// <summary>Notes a file when it is first opened.</summary>
    /// <param name="file">The file.</param>
    /// <param name="namedAt">The line of the network that names it.</param>
    /// <param name="key">The path of the key that names it.</param>
    public void NoteFile(GisFile file, SourceLocation namedAt, string key)
    {
        var noted = new NotedFile(file, namedAt, key) { System = file.System };
        files.Add(noted);
        if (file is { IsKml: false, System.Unit: Coordinates.Degrees } && !PlacesIn(file).All(Projection.MayBeDegrees))
        {
            // A GIS writes this where a layer has been given the wrong system. The numbers leave no doubt of that.
            noted.System = null;
            string message =
                $"{file.FileName} says that it is in {file.System.Name}, and its numbers cannot be degrees. "
                + "What it says is not used. Give the layer its right system, and export it again.";
            findings.Add(Finding.Warning(SystemStatement.FindingCode, element: null, message));
        }
    }

    /// <summary>Notes that the network uses a shape of a file.</summary>
    /// <exception cref="InputException">The shape is from a KML file, and is not in degrees.</exception>
    public void NoteShape(GisFile file, GisShape shape)
    {
        PlanPoint first = shape.Rings[0][0];
        if (file.IsKml && !Projection.MayBeDegrees(first))
        {
            throw new InputException(
                $"{file.FileName} has the place {Projection.Name(Coordinates.Degrees, first)}, and KML is always in "
                    + "degrees, with the longitude first. Export the layer again, or save it as GeoJSON."
            );
        }

        NotedFile noted = files.Find(candidate => candidate.File == file)!;
        noted.Place ??= first;
    }

    /// <summary>
    /// A statement for each file that says or shows what it is in, in the order in which they were opened.
    /// </summary>
    public List<SystemStatement> Statements()
    {
        List<SystemStatement> statements = [];
        foreach (NotedFile noted in files)
        {
            if ((noted.System ?? SystemShownBy(noted.File)) is { } system)
            {
                statements.Add(
                    new SystemStatement(noted.File.FileName, system)
                    {
                        NamedAt = noted.NamedAt,
                        Key = noted.Key,
                        Place = noted.Place,
                    }
                );
            }
        }

        return statements;
    }

    private static IEnumerable<PlanPoint> PlacesIn(GisFile file) =>
        file.Shapes.SelectMany(shape => shape.Rings).SelectMany(ring => ring);

    private static bool HasOnePlace(GisFile file) => file.Shapes is [{ Kind: GisKind.Point }];

    /// <summary>
    /// By its standard, GeoJSON that names no system is in degrees on WGS 84. Programs write local grids in the same
    /// way, though. So such a file counts as degrees only where its numbers fit a farm in degrees, and would span under
    /// 2 m as metres. One point shows nothing by itself, so the files that hold one point each are judged together.
    /// </summary>
    private CoordinateSystem? SystemShownBy(GisFile file)
    {
        IEnumerable<GisFile> judged = HasOnePlace(file)
            ? files.Select(noted => noted.File).Where(other => other.System is null && HasOnePlace(other))
            : [file];
        if (!Projection.LooksLikeDegrees([.. judged.SelectMany(PlacesIn)], Projection.WidestFarm))
        {
            return null;
        }

        return CoordinateSystem.Degrees with
        {
            Name = "degrees of longitude and latitude, as GeoJSON without a 'crs' is",
        };
    }

    private sealed record NotedFile(GisFile File, SourceLocation NamedAt, string Key)
    {
        /// <summary>The system that the file names, unless its numbers rule that system out.</summary>
        public CoordinateSystem? System { get; set; }

        /// <summary>The first place that the network has taken from the file.</summary>
        public PlanPoint? Place { get; set; }
    }
}
