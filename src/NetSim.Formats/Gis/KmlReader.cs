using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace NetSim.Formats;

/// <summary>Placemarks as Google Earth saves them. Altitudes are left out: they are zero for what is drawn on the ground.</summary>
internal static partial class KmlReader
{
    public static GisFile Read(string text, string path)
    {
        try
        {
            using var reader = XmlReader.Create(
                new StringReader(text.TrimStart()),
                new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null }
            );
            List<GisShape> shapes = [];
            foreach (
                XElement placemark in Under(
                    XDocument.Load(reader, System.Xml.Linq.LoadOptions.SetLineInfo),
                    "Placemark"
                )
            )
            {
                List<string> names =
                [
                    .. placemark
                        .Elements()
                        .Where(child => child.Name.LocalName == "name")
                        .Concat(Under(placemark, "SimpleData"))
                        .Concat(Under(placemark, "value"))
                        .Select(name => name.Value.Trim())
                        .Where(name => name.Length > 0),
                ];
                shapes.AddRange(
                    Under(placemark, "Point").Select(point => new GisShape(GisKind.Point, Rings(point, path), names))
                );
                shapes.AddRange(
                    Under(placemark, "LineString").Select(line => new GisShape(GisKind.Line, Rings(line, path), names))
                );
                shapes.AddRange(
                    Under(placemark, "Polygon")
                        .Select(polygon => new GisShape(
                            GisKind.Polygon,
                            [
                                .. Under(polygon, "outerBoundaryIs")
                                    .Concat(Under(polygon, "innerBoundaryIs"))
                                    .SelectMany(ring => Rings(ring, path)),
                            ],
                            names
                        ))
                );
            }

            return new GisFile(path, shapes.FindAll(shape => shape.Rings is [[_, ..], ..]), null);
        }
        catch (XmlException error)
        {
            throw new InputException(
                new SourceLocation(path, error.LineNumber),
                "this is not valid XML. Look for an unclosed tag or a bare '&', or save the KML again."
            );
        }
    }

    /// <summary>The KML inside a KMZ.</summary>
    public static byte[] Unpack(ReadOnlyMemory<byte> bytes, string path)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes.ToArray()));
            ZipArchiveEntry entry = archive.Entries.FirstOrDefault(entry =>
                entry.Name.EndsWith(".kml", StringComparison.OrdinalIgnoreCase) && entry.Length <= Limits.FileBytes
            ) ?? throw new InvalidDataException();
            byte[] kml = new byte[entry.Length];
            using Stream stream = entry.Open();
            stream.ReadExactly(kml);
            return kml;
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw new InputException(
                new SourceLocation(path, 0),
                "this archive is damaged, or holds no KML. Save it again as KML or KMZ."
            );
        }
    }

    private static IEnumerable<XElement> Under(XContainer parent, string name) =>
        parent.Descendants().Where(element => element.Name.LocalName == name);

    private static PlanPoint[][] Rings(XElement shape, string path) =>
        [
            .. Under(shape, "coordinates")
                .Select(list =>
                    Array.ConvertAll(
                        SpacedComma()
                            .Replace(list.Value, ",")
                            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries),
                        tuple =>
                            tuple.Split(',') is [var east, var north, ..] and { Length: <= 3 }
                            && double.TryParse(east, CultureInfo.InvariantCulture, out double x)
                            && double.TryParse(north, CultureInfo.InvariantCulture, out double y)
                                ? new PlanPoint(x, y)
                                : throw new InputException(
                                    new SourceLocation(path, ((IXmlLineInfo)list).LineNumber),
                                    $"'{Words.Clip(tuple)}' is not a position. Write longitude,latitude with a space before the next."
                                )
                    )
                ),
        ];

    [GeneratedRegex(@"\s*,\s*")]
    private static partial Regex SpacedComma();
}
