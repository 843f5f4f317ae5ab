using System.Text;
using static System.FormattableString;

namespace NetSim.Formats;

/// <summary>Survey points from a table with the columns x, y and z, or from lines of three bare numbers.</summary>
internal static class SurveyReader
{
    /// <summary>Two shots of one place may differ by this much, m.</summary>
    private const double SameLevel = 0.05;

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
    public static SurveyPoint[] Read(ReadOnlySpan<byte> text, string path, double? unit, Coordinates? coordinates)
    {
        string all = Encoding.UTF8.GetString(text);
        int position = 0;
        bool isBare = NumberRow.Next(text, ref position) is [(>= (byte)'0' and <= (byte)'9') or (byte)'-', ..] && !all.AsSpan(0, (all + "\n").IndexOf('\n', StringComparison.Ordinal)).ContainsAnyInRange('A', 'z');
        CsvTable table = isBare ? Bare(all, path) : CsvReader.Parse(all, path, Columns, key => Meaning(key).Column ?? key);
        string[] units = Array.ConvertAll(Columns, column => Meaning(table.Heading(column)).Unit);
        double? named = units[2] switch { "ft" or "feet" => UnitTable.Foot, "m" => 1, _ => null };
        if (named != (unit ?? named) && named is not null)
        {
            throw new InputException(new SourceLocation(path, 1), $"its levels are headed '{units[2]}', and the terrain's 'unit' is another. Take 'unit' out.");
        }

        if (units[0].Length > 0 && units[0] is "ft" or "feet" != (coordinates == Coordinates.Feet))
        {
            throw new InputException(new SourceLocation(path, 1), $"its x is headed '{units[0]}', and the network's coordinates are not. Set 'coordinates' at the top of the network file.");
        }

        double[][] values = Array.ConvertAll(Columns, table.RequiredNumbers);
        var points = new SurveyPoint[table.RowCount];
        double size = named ?? unit ?? TerrainCodec.UnitUnsaid(coordinates);
        for (int row = 0; row < points.Length; row++)
        {
            points[row] = new SurveyPoint(values[0][row], values[1][row], values[2][row] * size);
            if (points[row].Level is < -500 or > 9000)
            {
                table.Fail(row, "z", "is no level on land. If it marks a missing value, take the row out.");
            }
        }

        table.ThrowIfProblems();
        RefuseTwins(points, table);
        return points;
    }

    private static (string? Column, string Unit) Meaning(string key)
    {
        foreach (string unit in (string[])["", "m", "ft", "feet", "deg"])
        {
            if (key.EndsWith(unit, StringComparison.Ordinal) && Array.FindIndex(Spellings, names => Array.IndexOf(names, key[..^unit.Length]) >= 0) is >= 0 and var column)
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
            string[] cells = words.Length == 3 && !words[0].EndsWith(',') ? words : line.Split([' ', '\t', '\r', ';', ','], StringSplitOptions.RemoveEmptyEntries);
            rows.Add(cells.Length == 3 ? new CsvRow(index + 1, cells)
                : throw new InputException(new SourceLocation(path, index + 1), $"has {Words.Count(cells.Length, "value")}, and without a header each line must be x, y and z. Start the file with a row that names its columns."));
        }

        return new CsvTable(path, Columns, rows);
    }

    private static void RefuseTwins(SurveyPoint[] points, CsvTable table)
    {
        var seen = new Dictionary<long, int>(points.Length);
        for (int row = 0; row < points.Length; row++)
        {
            SurveyPoint point = points[row];
            long key = unchecked((BitConverter.DoubleToInt64Bits(point.X + 0.0) * 0x1E3779B97F4A7C15) ^ long.RotateLeft(BitConverter.DoubleToInt64Bits(point.Y + 0.0) * 0x2545F4914F6CDD1D, 29));
            if (!seen.TryAdd(key, row) && points[seen[key]] is var twin && twin.X == point.X && twin.Y == point.Y && Math.Abs(twin.Level - point.Level) > SameLevel)
            {
                table.Fail(row, "z", Invariant($"an earlier row has the level {twin.Level:0.###} m for the same place. Take one of the two out."));
            }
        }

        table.ThrowIfProblems();
    }
}
