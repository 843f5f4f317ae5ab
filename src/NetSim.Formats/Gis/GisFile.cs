using System.Text;

namespace NetSim.Formats;

/// <summary>
/// The shapes in a GeoJSON, KML or KMZ file, from which a network takes the outlines of its fields, the routes of its
/// pipes and the places of its nodes.
/// </summary>
internal sealed class GisFile(string path, List<GisShape> shapes)
{
    public string FileName => path;

    public List<GisShape> Shapes => shapes;

    /// <summary>The coordinate system that the file is in by its own word, or null if it names none.</summary>
    public CoordinateSystem? System { get; init; }

    /// <summary>What a KML file's network links point to outside the file. NetSim does not follow such links.</summary>
    public List<string> Links { get; init; } = [];

    /// <summary>True for KML, which can hold nothing but longitudes and latitudes.</summary>
    public bool IsKml { get; init; }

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
                return KmzReader.Read(bytes, path, encoding, findings);
            }

            RefuseOtherGisFormats(path, namedAt);
            return Parse(TextDecoder.ToUtf8(bytes, path, encoding, findings), path);
        }
    }

    /// <summary>Finds the one shape that an element asks for.</summary>
    /// <param name="kind">The kind of shape that the element needs.</param>
    /// <param name="name">The name that the element gives, or null.</param>
    /// <param name="attribute">The attribute in which to look for the name, or null for any attribute.</param>
    /// <param name="element">The element's id, which stands for a name that is not given.</param>
    /// <param name="warn">Gets a message where the shape that is found may not be the one that was meant.</param>
    /// <exception cref="InputException">No shape matches, or several do.</exception>
    public GisShape Find(GisKind kind, string? name, string? attribute, string element, Action<string> warn)
    {
        List<GisShape> candidates = shapes.FindAll(shape => shape.Kind == kind);
        string noun = kind.ToString().ToLowerInvariant();
        if (candidates.Count == 0)
        {
            string remedy =
                Links.Count == 0
                    ? "Draw one in it."
                    : $"It links to '{Words.Clip(Links[0])}', which NetSim does not open. "
                        + "Save that layer as a KML file, and name that file.";
            throw new InputException($"{path} has no {noun}. {remedy}");
        }

        var finder = new ShapeFinder(path, noun, candidates, warn);
        if (attribute is not null)
        {
            return finder.WithAttribute(attribute, name ?? element);
        }

        return name is null ? finder.ForElement(element) : finder.Named(name);
    }

    private static void RefuseOtherGisFormats(string path, SourceLocation namedAt)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is ".shp" or ".gpkg" or ".dxf" or ".dwg" or ".gpx" or ".gml")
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
}
