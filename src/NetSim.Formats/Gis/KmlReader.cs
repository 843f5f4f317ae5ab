using System.Globalization;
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
    /// <summary>KML is always in longitude and latitude on WGS 84.</summary>
    public static CoordinateSystem SystemOfKml { get; } =
        CoordinateSystem.Degrees with
        {
            Name = "degrees of longitude and latitude, as KML always is",
            Datum = KnownDatums.Wgs84,
        };

    /// <exception cref="InputException">The text is not valid KML.</exception>
    public static GisFile Read(string text, string path)
    {
        XDocument document = ParseXml(text, path);
        List<GisShape> shapes = [];
        foreach (XElement placemark in Descendants(document, "Placemark"))
        {
            AddShapes(placemark, path, shapes);
        }

        shapes.RemoveAll(shape => shape.IsEmpty);
        IEnumerable<XElement> links = Descendants(document, "NetworkLink")
            .SelectMany(link => Descendants(link, "href"));
        return new GisFile(path, shapes)
        {
            System = SystemOfKml,
            IsKml = true,
            Links = links.Select(link => link.Value.Trim()).ToList(),
        };
    }

    private static XDocument ParseXml(string text, string path)
    {
        // XML allows nothing before its declaration, so blank lines there are passed over, and still counted.
        string xml = text.TrimStart();
        var settings = new XmlReaderSettings
        {
            LineNumberOffset = text.AsSpan(0, text.Length - xml.Length).Count('\n'),

            // These settings keep a file from expanding entities, and from making the parser fetch other files.
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
        };
        var names = new NameTable();
        var context = new XmlParserContext(names, new LenientNamespaces(names), xmlLang: null, XmlSpace.None);
        try
        {
            using var reader = XmlReader.Create(new StringReader(xml), settings, context);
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
        GisFeature feature = ReadFeature(placemark);
        foreach (XElement point in Descendants(placemark, "Point"))
        {
            shapes.Add(new GisShape(GisKind.Point, ReadRings(point, path), feature));
        }

        foreach (XElement line in Descendants(placemark, "LineString"))
        {
            shapes.Add(new GisShape(GisKind.Line, ReadRings(line, path), feature));
        }

        foreach (XElement track in Descendants(placemark, "Track"))
        {
            shapes.Add(new GisShape(GisKind.Line, [ReadTrack(track, path)], feature) { IsTrack = true });
        }

        foreach (XElement polygon in Descendants(placemark, "Polygon"))
        {
            IEnumerable<XElement> outline = Descendants(polygon, "outerBoundaryIs");
            IEnumerable<XElement> holes = Descendants(polygon, "innerBoundaryIs");
            PlanPoint[][] rings = outline.Concat(holes).SelectMany(boundary => ReadRings(boundary, path)).ToArray();
            shapes.Add(new GisShape(GisKind.Polygon, rings, feature));
        }
    }

    /// <summary>
    /// A placemark's attributes are its own name, then its <c>SimpleData</c> and <c>Data</c>, and last the name of the
    /// folder or the document that holds it.
    /// </summary>
    private static GisFeature ReadFeature(XElement placemark)
    {
        var feature = new GisFeature();
        feature.Add("name", TextOfChild(placemark, "name"));
        foreach (XElement data in Descendants(placemark, "SimpleData"))
        {
            feature.Add(data.Attribute("name")?.Value ?? "", data.Value);
        }

        foreach (XElement data in Descendants(placemark, "Data"))
        {
            feature.Add(data.Attribute("name")?.Value ?? "", TextOfChild(data, "value"));
        }

        if (placemark.Parent is { } folder)
        {
            feature.Add(GisFeature.FolderKey, TextOfChild(folder, "name"));
        }

        return feature;
    }

    /// <summary>The text of the first child with this name. It is empty if there is no such child.</summary>
    private static string TextOfChild(XElement parent, string name) =>
        parent.Elements().FirstOrDefault(child => child.Name.LocalName == name)?.Value ?? "";

    /// <summary>Reads each list of coordinates under an element as one ring.</summary>
    private static PlanPoint[][] ReadRings(XElement parent, string path)
    {
        List<PlanPoint[]> rings = [];
        foreach (XElement coordinates in Descendants(parent, "coordinates"))
        {
            // White space separates one position from the next, so the spaces that people type beside a comma must go.
            string[] positions = SplitAtSpaces(CommaWithSpaces().Replace(coordinates.Value, ","));
            rings.Add(Array.ConvertAll(positions, position => ReadPosition(position, coordinates, path)));
        }

        return rings.ToArray();
    }

    /// <summary>A track has an element for each position, with spaces between its numbers.</summary>
    private static PlanPoint[] ReadTrack(XElement track, string path)
    {
        List<PlanPoint> points = [];
        foreach (XElement fix in Descendants(track, "coord"))
        {
            // An empty element stands for a moment at which the receiver had no position.
            string position = string.Join(',', SplitAtSpaces(fix.Value));
            if (position.Length > 0)
            {
                points.Add(ReadPosition(position, fix, path));
            }
        }

        return points.ToArray();
    }

    private static string[] SplitAtSpaces(string text) =>
        text.Split(Array.Empty<char>(), StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Reads "longitude,latitude" or "longitude,latitude,altitude" from the text of an element.</summary>
    private static PlanPoint ReadPosition(string position, XElement element, string path)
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

        // A position that had spaces in it is not found again, and is reported on the element's first line.
        int offset = Math.Max(element.Value.IndexOf(position, StringComparison.Ordinal), 0);
        int line = ((IXmlLineInfo)element).LineNumber + element.Value.AsSpan(0, offset).Count('\n');
        throw new InputException(
            new SourceLocation(path, line),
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

    /// <summary>
    /// Accepts a prefix that the file never declares. ArcGIS writes "xsi:" so, and Google Earth opens such files.
    /// </summary>
    private sealed class LenientNamespaces(XmlNameTable names) : XmlNamespaceManager(names)
    {
        public override string LookupNamespace(string prefix) => base.LookupNamespace(prefix) ?? $"undeclared:{prefix}";
    }
}
