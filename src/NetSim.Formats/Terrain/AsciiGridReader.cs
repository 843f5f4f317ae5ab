using System.Text;
using static System.FormattableString;

namespace NetSim.Formats;

/// <summary>
/// Reads a terrain from an ESRI ASCII grid. Such a file has a header of keywords with numbers, and then the levels of
/// the cells, row after row from the north.
/// </summary>
internal static class AsciiGridReader
{
    // No ground lies outside these levels, whether in metres or in feet. A number outside them, such as −9999, is taken
    // for a gap (a cell with no known level), even if the header gives no NODATA_value.
    private const double LowestLevel = -2000;
    private const double HighestLevel = 30_000;

    /// <summary>No keyword is nearly this many bytes long, so the rest of a longer word need not be decoded.</summary>
    private const int LongestWordDecoded = 60;

    /// <summary>True if the text begins with a keyword of a grid's header.</summary>
    public static bool Recognises(ReadOnlySpan<byte> text)
    {
        int position = 0;
        ReadOnlySpan<byte> firstWord = NumberRow.NextWord(text, ref position);
        return AsciiGridHeader.IsKeyword(AsKeyword(firstWord));
    }

    /// <param name="text">The whole file, in UTF-8.</param>
    /// <param name="path">The file's name, for messages.</param>
    /// <param name="unit">The size in metres of the unit of the levels.</param>
    /// <exception cref="InputException">The header or the levels are wrong.</exception>
    public static GridTerrain Read(ReadOnlySpan<byte> text, string path, double unit)
    {
        AsciiGridHeader header = ReadHeader(text, path, out int headerEnd);
        string? unmetNeed = header.FindUnmetNeed();
        if (unmetNeed is not null)
        {
            throw new InputException(
                new SourceLocation(path, 1),
                $"the grid's header needs {unmetNeed}. Add or correct that, or export the grid again."
            );
        }

        double[] levels = ReadLevels(text, headerEnd, header, unit, path);
        return new GridTerrain(header.SouthWest, header.CellWidth, header.CellHeight, (int)header.Columns, levels);
    }

    private static AsciiGridHeader ReadHeader(ReadOnlySpan<byte> text, string path, out int headerEnd)
    {
        var header = new AsciiGridHeader();
        int position = 0;
        while (true)
        {
            headerEnd = position;
            ReadOnlySpan<byte> word = NumberRow.NextWord(text, ref position);
            if (!IsMeantAsKeyword(word))
            {
                return header;
            }

            string keyword = AsKeyword(word);
            if (!AsciiGridHeader.IsKeyword(keyword))
            {
                string suggestion = Words.Suggest(keyword, AsciiGridHeader.Keywords);
                string message = $"'{Words.Clip(keyword)}' is not a keyword of an ESRI ASCII grid. {suggestion}";
                throw RefusalAt(text, position, path, message);
            }

            ReadOnlySpan<byte> nextWord = NumberRow.NextWord(text, ref position);
            if (!NumberRow.TryParse(nextWord, out double number))
            {
                throw RefusalAt(text, position, path, $"'{keyword}' needs a number after it.");
            }

            header[keyword] = number;
        }
    }

    /// <summary>The level of each cell in metres, with NaN for a gap.</summary>
    private static double[] ReadLevels(
        ReadOnlySpan<byte> text,
        int position,
        AsciiGridHeader header,
        double unit,
        string path
    )
    {
        // A wrong header could ask for a huge array. Each level takes at least two bytes of the file, a digit and a
        // space, so the array is capped at the number of levels that the file could hold.
        double promisedCount = header.Columns * header.Rows;
        int mostThatFit = (text.Length / 2) + 1;
        double[] levels = LargeArray.Of<double>((int)Math.Min(promisedCount, mostThatFit));

        double gapMarker = header.GapMarker;
        int count = 0;
        while (true)
        {
            ReadOnlySpan<byte> word = NumberRow.NextWord(text, ref position);
            if (word.IsEmpty)
            {
                break;
            }

            if (!NumberRow.TryParse(word, out double level))
            {
                throw RefusalAt(text, position, path, DescribeWrongLevel(word));
            }

            // Levels beyond the promised count are only counted, for the message below.
            if (count < levels.Length)
            {
                bool isGap = level == gapMarker || level is < LowestLevel or > HighestLevel;
                levels[count] = isGap ? double.NaN : level * unit;
            }

            count++;
        }

        if (count != promisedCount)
        {
            throw RefusalAt(text, position, path, DescribeWrongCount(count, header));
        }

        return levels;
    }

    /// <summary>
    /// True for a word that begins with a letter, except for one such as "nan" that reads as a number.
    /// </summary>
    private static bool IsMeantAsKeyword(ReadOnlySpan<byte> word)
    {
        bool beginsLikeName = !word.IsEmpty && word[0] >= 'A' && word[0] <= 'z';
        return beginsLikeName && !NumberRow.TryParse(word, out _);
    }

    /// <summary>Keywords are read in any letter case, and in the British spelling "xllcentre" too.</summary>
    private static string AsKeyword(ReadOnlySpan<byte> word)
    {
        string typed = Encoding.UTF8.GetString(word[..Math.Min(word.Length, LongestWordDecoded)]);
        return typed.ToLowerInvariant().Replace("centre", "center", StringComparison.Ordinal);
    }

    private static string DescribeWrongLevel(ReadOnlySpan<byte> word) =>
        $"'{Words.Clip(Encoding.UTF8.GetString(word))}' is not a level. Write a number, or the grid's NODATA_value.";

    private static string DescribeWrongCount(int count, AsciiGridHeader header) =>
        Invariant($"the grid has {count:N0} levels, and its header promises {header.Columns} × {header.Rows}. ")
        + "It may be cut short: export it again.";

    private static InputException RefusalAt(ReadOnlySpan<byte> text, int position, string path, string message) =>
        new(new SourceLocation(path, TextDecoder.LineAt(text, position)), message);
}
