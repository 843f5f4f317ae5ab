namespace NetSim.Formats;

/// <summary>
/// Builds the terrain that a network describes, from a grid or survey file, or from levels that are typed into the
/// network file.
/// </summary>
/// <param name="description">What the network says under <c>terrain</c>.</param>
/// <param name="coordinates">The coordinates of the network, or null if they are not known.</param>
/// <param name="encoding">The code page of the terrain's file, if the user gave one.</param>
internal sealed class TerrainBuilder(TerrainDescription description, Coordinates? coordinates, string? encoding)
{
    /// <summary>The number that follows the byte order at the start of a TIFF file.</summary>
    private const byte TiffMark = 42;

    /// <summary>The number that stands in place of <see cref="TiffMark"/> in a BigTIFF file.</summary>
    private const byte BigTiffMark = 43;

    /// <param name="namedAt">The line of the network that names the terrain's file.</param>
    /// <exception cref="InputException">The description or the file cannot be used.</exception>
    public TerrainReading Build(SourceLocation namedAt)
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

        RefuseColumns("levels that are typed in");
        double unitSize = LevelUnit.Settle(GivenUnits(), coordinates);
        if (description is { Points: { } typedPoints, Rows: null })
        {
            SurveyPoint[] points = ToSurveyPoints(typedPoints, unitSize);
            Coordinates unitOfPlaces = TerrainPlaces.Of(points, stated: null, coordinates);
            return new TerrainReading(new SurveyTerrain(points, unitOfPlaces, description.MaxDistance));
        }

        if (description is { Points: null, Rows: { Length: > 0 } rows, SouthWest: { } southWest, Cell: { } cell })
        {
            var grid = new GridTerrain(southWest, cell.X, cell.Y, rows[0].Length, ToGridLevels(rows, unitSize));
            return new TerrainReading(TerrainPlaces.Placed(grid, stated: null, coordinates));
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

    private static TerrainReading ReadGrid(ReadOnlySpan<byte> text, TerrainSource source)
    {
        List<LevelUnit> units = [.. source.LevelUnits];
        if (GdalNotes.LevelUnitBeside(source.Path) is { } noted)
        {
            units.Add(noted);
        }

        double unitSize = LevelUnit.Settle(units, source.Prj?.System.Unit ?? source.Coordinates);
        GridTerrain grid = AsciiGridReader.Read(text, source.Path, unitSize);
        return new TerrainReading(TerrainPlaces.Placed(grid, source.Prj, source.Coordinates))
        {
            Statement = source.Prj,
        };
    }

    /// <summary>The unit that the network gives the levels, in a list that is empty if it gives none.</summary>
    private List<LevelUnit> GivenUnits()
    {
        if (description.Unit is null)
        {
            return [];
        }

        return
        [
            new LevelUnit("the terrain's 'unit'", description.Unit == TerrainDescription.Feet ? UnitTable.Foot : 1),
        ];
    }

    private void RefuseColumns(string kindOfTerrain)
    {
        if (description.Columns is not null)
        {
            throw new InputException(
                $"'columns' is for the file of a survey, and not for {kindOfTerrain}. Take it out."
            );
        }
    }

    private TerrainReading ParseFile(ReadOnlyMemory<byte> bytes, string path)
    {
        if (IsTiff(bytes.Span))
        {
            throw new InputException(
                $"'{path}' is a GeoTIFF. Convert it to an ESRI ASCII grid, as 'gdal_translate -of AAIGrid' does."
            );
        }

        List<Finding> findings = [];
        ReadOnlySpan<byte> text = TextDecoder.ToUtf8(bytes, path, encoding, findings).Span;
        TerrainSource source = DescribeSource(path, findings);
        TerrainReading reading;
        if (AsciiGridReader.Recognises(text))
        {
            RefuseColumns("a grid");
            reading = ReadGrid(text, source);
        }
        else
        {
            reading = new SurveyReader(source, description.Columns, description.MaxDistance).Read(text);
        }

        return reading with
        {
            Findings = [.. findings, .. reading.Findings],
        };
    }

    /// <summary>
    /// Gathers what the network, and any <c>.prj</c> file beside the terrain, say of the terrain's file.
    /// </summary>
    private TerrainSource DescribeSource(string path, List<Finding> findings)
    {
        List<LevelUnit> units = GivenUnits();
        if (PrjFile.Beside(path, findings) is not { } prj)
        {
            return new TerrainSource(path, coordinates, Prj: null, units);
        }

        if (prj.LevelUnit is { } length)
        {
            units.Insert(0, new LevelUnit(prj.File, length));
        }

        return new TerrainSource(path, coordinates, new SystemStatement(prj.File, prj.Places), units);
    }
}
