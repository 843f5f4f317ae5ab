using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace NetSim.Formats;

/// <summary>
/// Reads the shapes of a KML file's placemarks, as Google Earth saves them. Altitudes are left out, because they are
/// zero for whatever is drawn on the ground.
/// </summary>
internal static partial class KmlReader
{
    /// <exception cref="InputException">The text is not valid KML.</exception>
    public static GisFile Read(string text, string path)
    {
        List<GisShape> shapes = [];
        foreach (XElement placemark in Descendants(ParseXml(text, path), "Placemark"))
        {
            AddShapes(placemark, path, shapes);
        }

        shapes.RemoveAll(shape => shape.IsEmpty);

        // KML is always in longitude and latitude.
        return new GisFile(path, shapes, crs: null);
    }

    /// <summary>Takes the first KML file out of a KMZ archive.</summary>
    /// <exception cref="InputException">The archive is damaged, or holds no KML file.</exception>
    public static byte[] Unpack(ReadOnlyMemory<byte> bytes, string path)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes.ToArray()));
            ZipArchiveEntry entry = archive.Entries.FirstOrDefault(IsKmlWithinLimit) ?? throw UnusableArchive(path);
            byte[] kml = new byte[entry.Length];
            using Stream stream = entry.Open();
            stream.ReadExactly(kml);
            return kml;
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw UnusableArchive(path);
        }
    }

    private static bool IsKmlWithinLimit(ZipArchiveEntry entry) =>
        entry.Name.EndsWith(".kml", StringComparison.OrdinalIgnoreCase) && entry.Length <= Limits.FileBytes;

    private static InputException UnusableArchive(string path) =>
        new(new SourceLocation(path, 0), "this archive is damaged, or holds no KML. Save it again as KML or KMZ.");

    private static XDocument ParseXml(string text, string path)
    {
        // These settings keep a file from expanding entities, and from making the parser fetch other files.
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        try
        {
            using var reader = XmlReader.Create(new StringReader(text.TrimStart()), settings);
            return XDocument.Load(reader, System.Xml.Linq.LoadOptions.SetLineInfo);
        }
        catch (XmlException error)
        {
            throw new InputException(
                new SourceLocation(path, error.LineNumber),
                "this is not valid XML. Look for an unclosed tag or a bare '&', or save the KML again."
            );
        }
    }

    private static void AddShapes(XElement placemark, string path, List<GisShape> shapes)
    {
        List<string> names = ReadNames(placemark);
        foreach (XElement point in Descendants(placemark, "Point"))
        {
            shapes.Add(new GisShape(GisKind.Point, ReadRings(point, path), names));
        }

        foreach (XElement line in Descendants(placemark, "LineString"))
        {
            shapes.Add(new GisShape(GisKind.Line, ReadRings(line, path), names));
        }

        foreach (XElement polygon in Descendants(placemark, "Polygon"))
        {
            IEnumerable<XElement> outline = Descendants(polygon, "outerBoundaryIs");
            IEnumerable<XElement> holes = Descendants(polygon, "innerBoundaryIs");
            PlanPoint[][] rings = outline.Concat(holes).SelectMany(boundary => ReadRings(boundary, path)).ToArray();
            shapes.Add(new GisShape(GisKind.Polygon, rings, names));
        }
    }

    /// <summary>
    /// The values by which a user may name a placemark: first its own name, and then its attributes, which KML holds in
    /// <c>SimpleData</c> or <c>value</c> elements.
    /// </summary>
    private static List<string> ReadNames(XElement placemark)
    {
        List<XElement> sources = placemark.Elements().Where(child => child.Name.LocalName == "name").ToList();
        sources.AddRange(Descendants(placemark, "SimpleData"));
        sources.AddRange(Descendants(placemark, "value"));

        List<string> names = sources.ConvertAll(source => source.Value.Trim());
        names.RemoveAll(name => name.Length == 0);
        return names;
    }

    /// <summary>Reads each list of coordinates under an element as one ring.</summary>
    private static PlanPoint[][] ReadRings(XElement parent, string path)
    {
        List<PlanPoint[]> rings = [];
        foreach (XElement coordinates in Descendants(parent, "coordinates"))
        {
            var location = new SourceLocation(path, ((IXmlLineInfo)coordinates).LineNumber);

            // White space separates one position from the next, so the spaces that people type beside a comma must go.
            string text = CommaWithSpaces().Replace(coordinates.Value, ",");
            string[] positions = text.Split(Array.Empty<char>(), StringSplitOptions.RemoveEmptyEntries);
            rings.Add(Array.ConvertAll(positions, position => ReadPosition(position, location)));
        }

        return rings.ToArray();
    }

    /// <summary>Reads "longitude,latitude" or "longitude,latitude,altitude".</summary>
    private static PlanPoint ReadPosition(string position, SourceLocation location)
    {
        string[] parts = position.Split(',');
        if (
            parts.Length is 2 or 3
            && double.TryParse(parts[0], CultureInfo.InvariantCulture, out double longitude)
            && double.TryParse(parts[1], CultureInfo.InvariantCulture, out double latitude)
        )
        {
            return new PlanPoint(longitude, latitude);
        }

        throw new InputException(
            location,
            $"'{Words.Clip(position)}' is not a position. Write longitude,latitude with a space before the next."
        );
    }

    /// <summary>
    /// The elements with this name at any depth. The namespace is ignored, since KML has had several.
    /// </summary>
    private static IEnumerable<XElement> Descendants(XContainer parent, string name) =>
        parent.Descendants().Where(element => element.Name.LocalName == name);

    [GeneratedRegex(@"\s*,\s*")]
    private static partial Regex CommaWithSpaces();
}
