using System.Text;

namespace NetSim.Formats;

internal enum GisKind
{
    Point,
    Line,
    Polygon,
}

/// <summary>One point, line or polygon. A polygon's first ring is its outline, and the others are its holes.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Rings">A point or a line has one.</param>
/// <param name="Names">What its feature may be called by, its proper name first.</param>
internal sealed record GisShape(GisKind Kind, PlanPoint[][] Rings, List<string> Names);

/// <summary>The shapes in a GeoJSON, KML or KMZ file.</summary>
internal sealed class GisFile(string path, List<GisShape> shapes, string? crs)
{
    /// <summary>The map projection that the file names, or null for none or for degrees.</summary>
    public string? Crs => crs;

    public static GisFile Read(string path, SourceLocation namedAt, string? encoding, List<Finding> findings) =>
        InputFile.Read(path, namedAt, bytes =>
        {
            ReadOnlyMemory<byte> text = TextDecoder.ToUtf8(
                bytes.Span.StartsWith("PK\u0003\u0004"u8)
                    ? KmlReader.Unpack(bytes, path)
                    : Textual(bytes, path, namedAt),
                path,
                encoding,
                findings
            );
            return text.Span.TrimStart(" \t\r\n"u8) switch
            {
                [(byte)'<', ..] => KmlReader.Read(Encoding.UTF8.GetString(text.Span), path),
                [(byte)'{' or (byte)'/', ..] => GeoJsonReader.Read(text, path),
                _ => throw new InputException(
                    new SourceLocation(path, 1),
                    "this is neither GeoJSON nor KML. Save the layer in one of those formats."
                ),
            };
        });

    /// <summary>The shape with this name. Without one, the only shape of its kind, or else that named as the element is.</summary>
    /// <exception cref="InputException">There is not exactly one.</exception>
    public GisShape Find(GisKind kind, string? name, string element)
    {
        (List<GisShape> ofKind, string noun) = (
            shapes.FindAll(shape => shape.Kind == kind),
            kind.ToString().ToLowerInvariant()
        );
        List<GisShape> found =
            name is null && ofKind.Count == 1
                ? ofKind
                : Named(ofKind, name ?? element, byAnyAttribute: name is not null);
        if (found.Count == 1)
        {
            return found[0];
        }

        string[] names = [.. ofKind.Select(shape => shape.Names.FirstOrDefault()).OfType<string>().Distinct()];
        throw new InputException(
            ofKind.Count == 0 ? $"{path} has no {noun}. Draw one in it."
            : found.Count > 1
                ? $"{path} has {found.Count} {noun}s named '{name ?? element}', or one in several parts. Give each part a name of its own."
            : names.Length == 0
                ? $"{path} has {Words.Count(ofKind.Count, noun)}, and none has a name. Give each a 'name', or keep one in a file."
            : name is null
                ? $"{path} has {ofKind.Count} {noun}s, and none is named '{element}'. Say which, as in {{file: {Path.GetFileName(path)}, name: {names[0]}}}."
            : $"{path} has no {noun} named '{Words.Clip(name)}'. {Words.Suggest(name, names)}"
        );
    }

    /// <summary>An element's id must not meet a stray attribute, as a junction "5" would an elevation.</summary>
    private static List<GisShape> Named(List<GisShape> shapes, string name, bool byAnyAttribute) =>
        shapes.FindAll(shape => shape.Names is [var proper, ..] && proper == name) is { Count: > 0 } exact
            ? exact
            : shapes.FindAll(shape =>
                shape.Names.Take(byAnyAttribute ? int.MaxValue : 1).Contains(name, StringComparer.OrdinalIgnoreCase)
            );

    private static ReadOnlyMemory<byte> Textual(ReadOnlyMemory<byte> bytes, string path, SourceLocation namedAt) =>
        Path.GetExtension(path).ToLowerInvariant() is ".shp" or ".gpkg" or ".dxf" or ".dwg"
            ? throw new InputException(
                namedAt,
                $"NetSim does not read '{path}'. Save the layer as GeoJSON or KML, as QGIS does under Export."
            )
            : bytes;
}
