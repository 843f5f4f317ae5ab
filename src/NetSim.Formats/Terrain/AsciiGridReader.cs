using System.Text;
using static System.FormattableString;

namespace NetSim.Formats;

/// <summary>The ESRI ASCII grid: a header of keywords, then the levels row after row from the north.</summary>
internal static class AsciiGridReader
{
    /// <summary>No ground lies outside these, in metres or feet. Files that do not name their mark for a gap use such values for it.</summary>
    private const double Lowest = -2000,
        Highest = 30_000;

    private static readonly string[] Keywords =
    [
        "ncols",
        "nrows",
        "xllcorner",
        "yllcorner",
        "xllcenter",
        "yllcenter",
        "cellsize",
        "dx",
        "dy",
        "nodata_value",
    ];

    public static bool Recognises(ReadOnlySpan<byte> text)
    {
        int position = 0;
        return Keywords.Contains(Keyword(NumberRow.Next(text, ref position)));
    }

    /// <param name="text">The file.</param>
    /// <param name="path">Its name, for messages.</param>
    /// <param name="unit">The size of the unit of its levels.</param>
    public static GridTerrain Read(ReadOnlySpan<byte> text, string path, double unit)
    {
        double[] header = new double[Keywords.Length];
        Array.Fill(header, double.NaN);
        int position = 0;
        for (
            int ahead = 0;
            NumberRow.Next(text, ref ahead) is [>= (byte)'A' and <= (byte)'z', ..] word
                && !NumberRow.TryParse(word, out _);
            position = ahead
        )
        {
            int key = Array.IndexOf(Keywords, Keyword(word));
            if (key < 0 || !NumberRow.TryParse(NumberRow.Next(text, ref ahead), out header[key]))
            {
                throw Fault(
                    text,
                    ahead,
                    path,
                    key < 0
                        ? $"'{Words.Clip(Keyword(word))}' is not a keyword of an ESRI ASCII grid. {Words.Suggest(Keyword(word), Keywords)}"
                        : $"'{Keywords[key]}' needs a number after it."
                );
            }
        }

        (double columns, double rows, double width, double height) = (
            header[0],
            header[1],
            double.IsNaN(header[6]) ? header[7] : header[6],
            double.IsNaN(header[6]) ? header[8] : header[6]
        );
        var southWest = new PlanPoint(
            double.IsNaN(header[4]) ? header[2] + (width / 2) : header[4],
            double.IsNaN(header[5]) ? header[3] + (height / 2) : header[5]
        );
        string? wrong =
            !(columns >= 2 && columns % 1 == 0) ? "ncols, a whole number from 2"
            : !(rows >= 2 && rows % 1 == 0) ? "nrows, a whole number from 2"
            : !(width > 0 && height > 0) ? "cellsize, above zero"
            : !double.IsFinite(southWest.X + southWest.Y) ? "xllcorner and yllcorner"
            : null;
        if (wrong is not null)
        {
            throw new InputException(
                new SourceLocation(path, 1),
                $"the grid's header needs {wrong}. Add or correct that, or export the grid again."
            );
        }

        double[] levels = LargeArray.Of<double>((int)Math.Min(columns * rows, (text.Length / 2) + 1));
        int count = 0;
        for (ReadOnlySpan<byte> word; !(word = NumberRow.Next(text, ref position)).IsEmpty; count++)
        {
            double level = NumberRow.TryParse(word, out double value)
                ? value
                : throw Fault(
                    text,
                    position,
                    path,
                    $"'{Words.Clip(Encoding.UTF8.GetString(word))}' is not a level. Write a number, or the grid's NODATA_value."
                );
            if (count < levels.Length)
            {
                levels[count] = level == header[9] || level is < Lowest or > Highest ? double.NaN : level * unit;
            }
        }

        return count == columns * rows
            ? new GridTerrain(southWest, width, height, (int)columns, levels)
            : throw Fault(
                text,
                position,
                path,
                Invariant(
                    $"the grid has {count:N0} levels, and its header promises {columns} × {rows}. It may be cut short: export it again."
                )
            );
    }

    private static string Keyword(ReadOnlySpan<byte> word) =>
        Encoding
            .UTF8.GetString(word[..Math.Min(word.Length, 60)])
            .ToLowerInvariant()
            .Replace("centre", "center", StringComparison.Ordinal);

    private static InputException Fault(ReadOnlySpan<byte> text, int position, string path, string message) =>
        new(new SourceLocation(path, text[..position].Count((byte)'\n') + 1), message);
}
