using System.Text;

namespace NetSim.Formats;

/// <summary>Survey points from a table with the columns x, y and z, or from lines of three bare numbers.</summary>
internal static class SurveyReader
{
    private static readonly string[] Columns = ["x", "y", "z"];

    private static readonly string[][] Spellings =
    [
        ["x", "easting", "east", "e", "longitude", "lon", "long", "lng", "pointx", "xcoord"],
        ["y", "northing", "north", "n", "latitude", "lat", "pointy", "ycoord"],
        ["z", "elevation", "elev", "level", "height", "altitude", "alt", "h", "rl", "pointz", "zcoord"],
    ];

    /// <param name="text">The file.</param>
    /// <param name="path">Its name, for messages.</param>
    /// <param name="unit">The size of the unit of its levels, or null if the network does not say.</param>
    /// <param name="coordinates">What the network says of its coordinates.</param>
    /// <param name="triangulate">Makes the terrain.</param>
    public static SurveyTerrain Read(
        ReadOnlySpan<byte> text,
        string path,
        double? unit,
        Coordinates? coordinates,
        Func<SurveyPoint[], SurveyTerrain> triangulate
    )
    {
        int firstRow = 0;
        while (
            text[firstRow..] is [not ((>= (byte)'0' and <= (byte)'9') or (byte)'-'), ..]
            && text[firstRow..].IndexOf((byte)'\n') is >= 0 and var end
        )
        {
            firstRow += end + 1;
        }

        // Most surveys are a header and plain numbers, which need no text made of each cell. Whatever else a file has, the whole table finds.
        try
        {
            if (
                firstRow > 0
                && Table(Encoding.UTF8.GetString(text[..firstRow]), path) is { RowCount: 0 } header
                && PlainPoints(text[firstRow..], header, LevelUnitSize(header, path, unit, coordinates)) is { } plain
            )
            {
                return triangulate(plain);
            }
        }
        catch (InputException)
        {
            // It is found again below, with its line.
        }

        string all = Encoding.UTF8.GetString(text);
        bool isBare =
            all.Split('\n').Select(line => line.Trim()).FirstOrDefault(line => line is [not '#', ..])
                is [(>= '0' and <= '9') or '-', ..] first
            && first.Count(char.IsDigit) > first.Count(char.IsLetter);
        CsvTable table = isBare ? Bare(all, path) : Table(all, path);
        (double[][] values, var points, double size) = (
            Array.ConvertAll(Columns, table.RequiredNumbers),
            new SurveyPoint[table.RowCount],
            LevelUnitSize(table, path, unit, coordinates)
        );
        for (int row = 0; row < points.Length; row++)
        {
            points[row] = new SurveyPoint(values[0][row], values[1][row], values[2][row] * size);
        }

        foreach ((int row, string fault) in SurveyTerrain.Faults(points))
        {
            table.Fail(row, "z", fault);
        }

        table.ThrowIfProblems();
        return triangulate(points);
    }

    private static CsvTable Table(string text, string path) =>
        CsvReader.Parse(text, path, Columns, key => Meaning(key).Column ?? key);

    private static double LevelUnitSize(CsvTable table, string path, double? unit, Coordinates? coordinates)
    {
        (string ofX, string ofZ) = (Meaning(table.Heading("x")).Unit, Meaning(table.Heading("z")).Unit);
        if (table.Headings?.Where(heading => Meaning(heading).Column == "z").ToArray() is [var one, var other, ..])
        {
            throw new InputException(
                new SourceLocation(path, 1),
                $"both '{one}' and '{other}' could be the level. Take one out, or rename it."
            );
        }

        double? named = ofZ switch
        {
            "ft" or "feet" => UnitTable.Foot,
            "m" => 1,
            _ => null,
        };
        return named is not null && unit is not null && named != unit
                ? throw new InputException(
                    new SourceLocation(path, 1),
                    $"its levels are headed '{ofZ}', and the terrain's 'unit' is another. Take 'unit' out."
                )
            : ofX.Length > 0 && ofX is "ft" or "feet" != (coordinates == Coordinates.Feet)
                ? throw new InputException(
                    new SourceLocation(path, 1),
                    $"its x is headed '{ofX}', and the network's coordinates are not. Set 'coordinates' at the top of the network file."
                )
            : named ?? unit ?? LevelUnit.Assume(coordinates);
    }

    /// <summary>Null unless each line has a cell for each column, with commas between them, and numbers for x, y and z.</summary>
    private static SurveyPoint[]? PlainPoints(ReadOnlySpan<byte> text, CsvTable header, double unit)
    {
        int[] parts = Array.ConvertAll(header.Columns.ToArray(), column => Array.IndexOf(Columns, column));
        (var points, double[] values, int count, int column, int start) = (
            new SurveyPoint[Lines(text)],
            new double[3],
            0,
            0,
            0
        );
        for (int at = 0; at <= text.Length; at++)
        {
            int letter = at < text.Length ? text[at] : '\n';
            if (letter is ',' or '\n' or '"' or '#')
            {
                if (
                    letter != (column < parts.Length - 1 ? ',' : '\n')
                    || (
                        parts[column] >= 0
                        && !NumberRow.TryParse(
                            text[start..(at > start && text[at - 1] == '\r' ? at - 1 : at)],
                            out values[parts[column]]
                        )
                    )
                )
                {
                    return null;
                }

                (start, column) = (at + 1, (column + 1) % parts.Length);
                if (column == 0)
                {
                    points[count++] = new SurveyPoint(values[0], values[1], values[2] * unit);
                }
            }
        }

        return points;
    }

    private static int Lines(ReadOnlySpan<byte> text)
    {
        int lines = 1;
        foreach (byte letter in text)
        {
            lines += letter == '\n' ? 1 : 0;
        }

        return lines;
    }

    private static (string? Column, string Unit) Meaning(string key)
    {
        foreach (string unit in (string[])["", "m", "ft", "feet", "deg"])
        {
            if (
                key.EndsWith(unit, StringComparison.Ordinal)
                && Array.FindIndex(Spellings, names => Array.IndexOf(names, key[..^unit.Length]) >= 0)
                    is >= 0
                        and var column
            )
            {
                return (Columns[column], unit);
            }
        }

        return (null, "");
    }

    private static CsvTable Bare(string text, string path)
    {
        List<CsvRow> rows = [];
        foreach ((int index, string line) in text.Split('\n').Index().Where(line => line.Item.Trim() is [not '#', ..]))
        {
            string[] words = line.Split([' ', '\t', '\r', ';'], StringSplitOptions.RemoveEmptyEntries);
            string[] cells =
                words.Length == 3 && !words[0].EndsWith(',')
                    ? words
                    : line.Split([' ', '\t', '\r', ';', ','], StringSplitOptions.RemoveEmptyEntries);
            rows.Add(
                cells.Length == 3
                    ? new CsvRow(index + 1, cells)
                    : throw new InputException(
                        new SourceLocation(path, index + 1),
                        $"has {Words.Count(cells.Length, "value")}, and without a header each line must be x, y and z. Start the file with a row that names its columns."
                    )
            );
        }

        return new CsvTable(path, Columns, rows);
    }
}
