using System.Text;

namespace NetSim.Formats;

/// <summary>
/// Builds the terrain that a network describes, from a grid or survey file, or from levels that are typed into the
/// network file.
/// </summary>
/// <param name="description">What the network says under <c>terrain</c>.</param>
/// <param name="coordinates">The value of the network's <c>coordinates</c> key, or null if it has none.</param>
/// <param name="encoding">The code page of the terrain's file, if the user gave one.</param>
internal sealed class TerrainBuilder(TerrainDescription description, Coordinates? coordinates, string? encoding)
{
    /// <summary>The number that follows the byte order at the start of a TIFF file.</summary>
    private const byte TiffMark = 42;

    /// <summary>The number that stands in place of <see cref="TiffMark"/> in a BigTIFF file.</summary>
    private const byte BigTiffMark = 43;

    /// <summary>The size in metres of the unit of the levels, or null if the network gives no unit.</summary>
    private double? GivenUnitSize =>
        description.Unit switch
        {
            TerrainDescription.Feet => UnitTable.Foot,
            TerrainDescription.Metres => 1,
            _ => null,
        };

    /// <param name="namedAt">The line of the network that names the terrain's file.</param>
    /// <exception cref="InputException">The description or the file cannot be used.</exception>
    public Terrain Build(SourceLocation namedAt)
    {
        if (description.MaxDistance <= 0)
        {
            throw new InputException("'max_distance' must be more than zero.");
        }

        if (description.File is not null)
        {
            string path = InputFile.ResolvePath(namedAt, description.File);
            return InputFile.Read(path, namedAt, bytes => ParseFile(bytes, path));
        }

        double unitSize = GivenUnitSize ?? LevelUnit.Assume(coordinates);
        if (description is { Points: { } points, Rows: null })
        {
            return BuildSurvey(ToSurveyPoints(points, unitSize));
        }

        if (description is { Points: null, Rows: { Length: > 0 } rows, SouthWest: { } southWest, Cell: { } cell })
        {
            return new GridTerrain(southWest, cell.X, cell.Y, rows[0].Length, ToGridLevels(rows, unitSize));
        }

        throw new InputException("needs a 'file', or 'points', or a grid of 'south_west', 'cell' and 'rows'.");
    }

    /// <summary>
    /// A TIFF starts with "II" (little-endian) or "MM" (big-endian), and then the number 42 or 43 as two bytes in that
    /// byte order.
    /// </summary>
    private static bool IsTiff(ReadOnlySpan<byte> bytes)
    {
        bool isLittleEndian = bytes is [(byte)'I', (byte)'I', TiffMark or BigTiffMark, 0, ..];
        bool isBigEndian = bytes is [(byte)'M', (byte)'M', 0, TiffMark or BigTiffMark, ..];
        return isLittleEndian || isBigEndian;
    }

    private static SurveyPoint[] ToSurveyPoints(double[][] rows, double unitSize)
    {
        var points = new SurveyPoint[rows.Length];
        for (int index = 0; index < rows.Length; index++)
        {
            if (rows[index] is not [double x, double y, double level])
            {
                throw new InputException("each of its 'points' needs x, y and z, as in [0, 0, 101.2].");
            }

            points[index] = new SurveyPoint(x, y, level * unitSize);
        }

        return points;
    }

    /// <summary>The levels in metres, row after row in one array.</summary>
    private static double[] ToGridLevels(double[][] rows, double unitSize)
    {
        int columns = rows[0].Length;
        if (rows.Any(row => row.Length != columns))
        {
            throw new InputException("its 'rows' differ in length. Write nan for a level that is not known.");
        }

        var levels = new double[rows.Length * columns];
        for (int row = 0; row < rows.Length; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                levels[(row * columns) + column] = rows[row][column] * unitSize;
            }
        }

        return levels;
    }

    private Terrain ParseFile(ReadOnlyMemory<byte> bytes, string path)
    {
        if (IsTiff(bytes.Span))
        {
            throw new InputException(
                $"'{path}' is a GeoTIFF. Convert it to an ESRI ASCII grid, as 'gdal_translate -of AAIGrid' does."
            );
        }

        // Only numbers are taken from a terrain, so a finding about the code page of its text would be of no use.
        ReadOnlySpan<byte> text = TextDecoder.ToUtf8(bytes, path, encoding, findings: []).Span;
        CheckProjection(Path.ChangeExtension(path, ".prj"));
        if (AsciiGridReader.Recognises(text))
        {
            return AsciiGridReader.Read(text, path, GivenUnitSize ?? LevelUnit.Assume(coordinates));
        }

        return SurveyReader.Read(text, path, GivenUnitSize, coordinates, BuildSurvey);
    }

    /// <summary>
    /// Refuses a projection in which lengths would come out wrong: Web Mercator, or feet where the network does not
    /// give its <c>coordinates</c>. A GIS saves the projection in a <c>.prj</c> file beside the terrain. That file is
    /// not parsed, but only searched for a few words.
    /// </summary>
    private void CheckProjection(string path)
    {
        if (!File.Exists(path))
        {
            return;
        }

        string text = InputFile
            .Read(path, namedAt: null, bytes => Encoding.Latin1.GetString(bytes.Span))
            .ToLowerInvariant();

        // The EPSG's name for Web Mercator is "Pseudo-Mercator".
        if (Mentions("pseudo") || Mentions("web_mercator"))
        {
            throw new InputException(
                $"{path} names the Web Mercator projection, which stretches lengths. "
                    + "Reproject the terrain to UTM, or to longitude and latitude."
            );
        }

        if (coordinates is null && (Mentions("foot") || Mentions("feet")))
        {
            throw new InputException(
                $"{path} speaks of feet. Put 'coordinates: feet', or 'coordinates: metres', "
                    + "at the top of the network file, and give the terrain's 'unit'."
            );
        }

        bool Mentions(string word) => text.Contains(word, StringComparison.Ordinal);
    }

    private SurveyTerrain BuildSurvey(SurveyPoint[] points) =>
        new(points, CoordinatesOf(points), description.MaxDistance);

    /// <summary>
    /// The unit of a survey's x and y. Degrees are recognised from the numbers themselves. Feet cannot be told from
    /// metres that way, so the network's <c>coordinates</c> key decides between those two.
    /// </summary>
    private Coordinates CoordinatesOf(SurveyPoint[] points)
    {
        var places = new PlanPoint[points.Length];
        for (int index = 0; index < points.Length; index++)
        {
            places[index] = new PlanPoint(points[index].X, points[index].Y);
        }

        if (Projection.LooksLikeDegrees(places))
        {
            return Coordinates.Degrees;
        }

        return coordinates == Coordinates.Feet ? Coordinates.Feet : Coordinates.Metres;
    }
}
