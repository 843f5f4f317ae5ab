using System.IO.Compression;
using System.Text;

namespace NetSim.Formats;

/// <summary>
/// Reads a KMZ file, which is a ZIP archive of KML files. Google Earth saves one KML file in it. GDAL and QGIS save one
/// for each layer, and a main file that only links to those. So the shapes of all the files are taken together.
/// </summary>
internal static class KmzReader
{
    /// <exception cref="InputException">
    /// The archive is damaged, holds no KML file, or holds one that is wrong.
    /// </exception>
    public static GisFile Read(ReadOnlyMemory<byte> bytes, string path, string? encoding, List<Finding> findings)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes.ToArray()));
            List<ZipArchiveEntry> entries = archive.Entries.Where(IsKml).ToList();
            RequireUsable(entries, path);

            List<GisFile> layers = entries.ConvertAll(entry => ReadEntry(entry, path, encoding, findings));
            IEnumerable<string> links = layers.SelectMany(layer => layer.Links);
            return new GisFile(path, layers.SelectMany(layer => layer.Shapes).ToList())
            {
                System = KmlReader.SystemOfKml,
                IsKml = true,
                Links = links.Where(link => !entries.Exists(entry => IsLinkTo(link, entry))).ToList(),
            };
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw Refusal(path, "is damaged. Save it again as KML or KMZ.");
        }
    }

    /// <summary>When macOS packs a file, it adds a binary one whose name has "._" in front.</summary>
    private static bool IsKml(ZipArchiveEntry entry) =>
        entry.Name.EndsWith(".kml", StringComparison.OrdinalIgnoreCase)
        && !entry.Name.StartsWith("._", StringComparison.Ordinal);

    private static bool IsLinkTo(string link, ZipArchiveEntry entry) =>
        Uri.UnescapeDataString(link).EndsWith(entry.FullName, StringComparison.OrdinalIgnoreCase);

    private static void RequireUsable(List<ZipArchiveEntry> entries, string path)
    {
        if (entries.Count == 0)
        {
            throw Refusal(path, "holds no KML file. Save the layer as KML, KMZ or GeoJSON.");
        }

        if (entries.Sum(entry => (double)entry.Length) > Limits.FileBytes)
        {
            throw Refusal(path, "is too large to unpack. Save only the farm's own shapes in it.");
        }
    }

    private static GisFile ReadEntry(ZipArchiveEntry entry, string path, string? encoding, List<Finding> findings)
    {
        byte[] bytes = new byte[entry.Length];
        using Stream stream = entry.Open();
        stream.ReadExactly(bytes);

        // A line number is of use only with the name of the file inside the archive.
        string innerPath = $"{path}/{entry.FullName}";
        ReadOnlyMemory<byte> text = TextDecoder.ToUtf8(bytes, innerPath, encoding, findings);
        return KmlReader.Read(Encoding.UTF8.GetString(text.Span), innerPath);
    }

    private static InputException Refusal(string path, string complaint) =>
        new(new SourceLocation(path, 0), $"this archive {complaint}");
}
