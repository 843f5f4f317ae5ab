using System.Text;

namespace NetSim.Formats;

/// <summary>
/// The shapes in a GeoJSON, KML or KMZ file, from which a network takes the outlines of its fields, the routes of its
/// pipes and the places of its nodes.
/// </summary>
internal sealed class GisFile(string path, List<GisShape> shapes, string? crs)
{
    /// <summary>
    /// The coordinate reference system that the file names, such as "EPSG:32636". It is null where the file names
    /// none, or names longitude and latitude.
    /// </summary>
    public string? Crs => crs;

    /// <summary>The first bytes of a ZIP archive. A KMZ file is a KML file in such an archive.</summary>
    private static ReadOnlySpan<byte> ZipSignature => "PK\u0003\u0004"u8;

    /// <summary>Reads a file, and tells its format from its content.</summary>
    /// <param name="path">The file to read.</param>
    /// <param name="namedAt">Where the network names the file.</param>
    /// <param name="encoding">The code page to use if the file is not Unicode, or null to infer it.</param>
    /// <param name="findings">Gets a note if a code page was inferred.</param>
    /// <exception cref="InputException">The file cannot be read, or is in none of the three formats.</exception>
    public static GisFile Read(string path, SourceLocation namedAt, string? encoding, List<Finding> findings)
    {
        return InputFile.Read(path, namedAt, ReadShapes);

        GisFile ReadShapes(ReadOnlyMemory<byte> bytes)
        {
            if (bytes.Span.StartsWith(ZipSignature))
            {
                bytes = KmlReader.Unpack(bytes, path);
            }
            else
            {
                RefuseOtherGisFormats(path, namedAt);
            }

            return Parse(TextDecoder.ToUtf8(bytes, path, encoding, findings), path);
        }
    }

    /// <summary>
    /// Finds the one shape that an element asks for. If the element gives no name, it gets the file's only shape of
    /// the kind, or else the shape whose name is the element's id.
    /// </summary>
    /// <param name="kind">The kind of shape that the element needs.</param>
    /// <param name="name">The name that the element gives, or null.</param>
    /// <param name="element">The element's id.</param>
    /// <exception cref="InputException">No shape matches, or several do.</exception>
    public GisShape Find(GisKind kind, string? name, string element)
    {
        List<GisShape> candidates = shapes.FindAll(shape => shape.Kind == kind);
        string noun = kind.ToString().ToLowerInvariant();
        if (candidates.Count == 0)
        {
            throw new InputException($"{path} has no {noun}. Draw one in it.");
        }

        if (name is null && candidates.Count == 1)
        {
            return candidates[0];
        }

        // Only a name that the user gave is looked for in all the attributes. An element's id could match one by
        // chance: the junction "5" would match a point whose elevation is 5.
        string wantedName = name ?? element;
        List<GisShape> matches = FindByName(candidates, wantedName, searchAllAttributes: name is not null);
        if (matches.Count == 0)
        {
            throw new InputException(DescribeNoMatch(candidates, noun, name, element));
        }

        if (matches.Count > 1)
        {
            throw new InputException(
                $"{path} has {matches.Count} {noun}s named '{wantedName}', or one in several parts. "
                    + "Give each part a name of its own."
            );
        }

        return matches[0];
    }

    private static void RefuseOtherGisFormats(string path, SourceLocation namedAt)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is ".shp" or ".gpkg" or ".dxf" or ".dwg")
        {
            throw new InputException(
                namedAt,
                $"NetSim does not read '{path}'. Save the layer as GeoJSON or KML, as QGIS does under Export."
            );
        }
    }

    private static GisFile Parse(ReadOnlyMemory<byte> text, string path)
    {
        ReadOnlySpan<byte> content = text.Span.TrimStart(" \t\r\n"u8);
        if (content.StartsWith("<"u8))
        {
            return KmlReader.Read(Encoding.UTF8.GetString(text.Span), path);
        }

        // A slash opens a comment, which may come before the JSON.
        if (content.StartsWith("{"u8) || content.StartsWith("/"u8))
        {
            return GeoJsonReader.Read(text, path);
        }

        throw new InputException(
            new SourceLocation(path, 1),
            "this is neither GeoJSON nor KML. Save the layer in one of those formats."
        );
    }

    /// <summary>
    /// The shapes whose first name (<c>ProperName</c>) is exactly this name. If there are none, the shapes that match
    /// in any letter case: by any of their attributes if <c>searchAllAttributes</c> is set, and otherwise by their
    /// first name.
    /// </summary>
    private static List<GisShape> FindByName(List<GisShape> candidates, string name, bool searchAllAttributes)
    {
        List<GisShape> exactMatches = candidates.FindAll(shape => shape.ProperName == name);
        if (exactMatches.Count > 0)
        {
            return exactMatches;
        }

        if (searchAllAttributes)
        {
            return candidates.FindAll(shape => shape.Names.Contains(name, StringComparer.OrdinalIgnoreCase));
        }

        return candidates.FindAll(shape => name.Equals(shape.ProperName, StringComparison.OrdinalIgnoreCase));
    }

    private string DescribeNoMatch(List<GisShape> candidates, string noun, string? name, string element)
    {
        string[] properNames = candidates.Select(shape => shape.ProperName).OfType<string>().Distinct().ToArray();
        if (properNames.Length == 0)
        {
            return $"{path} has {Words.Count(candidates.Count, noun)}, and none has a name. "
                + "Give each a 'name', or keep one in a file.";
        }

        if (name is null)
        {
            return $"{path} has {candidates.Count} {noun}s, and none is named '{element}'. "
                + $"Say which, as in {{file: {Path.GetFileName(path)}, name: {properNames[0]}}}.";
        }

        return $"{path} has no {noun} named '{Words.Clip(name)}'. {Words.Suggest(name, properNames)}";
    }
}
