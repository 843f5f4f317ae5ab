using System.Text;

namespace NetSim.Formats;

/// <summary>
/// Guesses the code page of a file that is not Unicode, from its high bytes: those beyond ASCII, from 0x80 up.
/// </summary>
/// <remarks>
/// Western text has its accented letters one by one among ASCII letters. Windows puts those letters above 0xBF, and
/// DOS puts them below 0xA6. In Cyrillic and Chinese whole words are high bytes, so the high bytes come in unbroken
/// runs. Only in Chinese do they always come in pairs, which reach down into the range from 0xA1 to 0xBF.
/// </remarks>
internal static class CodePageDetector
{
    private const int WindowsWestern = 1252;
    private const int DosWestern = 850;
    private const int WindowsCyrillic = 1251;
    private const int SimplifiedChinese = 936;

    private const byte FirstHighByte = 0x80;

    /// <summary>The Windows code page for Cyrillic has its lower-case letters from this byte up.</summary>
    private const byte FirstLowerCaseCyrillic = 0xE0;

    /// <summary>Western text hardly ever has this many accented letters in a row.</summary>
    private const int ShortestLongRun = 4;

    /// <summary>Every code page that <see cref="Detect"/> can give.</summary>
    public static int[] CodePages => [WindowsWestern, DosWestern, WindowsCyrillic, SimplifiedChinese];

    public static Encoding Detect(ReadOnlySpan<byte> text)
    {
        int codePage = ChooseCodePage(CountHighBytes(text));
        return CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;
    }

    private static int ChooseCodePage(HighByteCounts counts)
    {
        bool isMostlyInLongRuns = 2 * counts.InLongRuns > counts.Total;
        if (!isMostlyInLongRuns)
        {
            return counts.DosLetters > counts.WindowsLetters ? DosWestern : WindowsWestern;
        }

        // A Chinese character is two bytes, so every run has an even length. Cyrillic words may all happen to have an
        // even length too, but then most of the bytes are in the range of the Cyrillic lower-case letters.
        bool isAllInPairs = counts.RunsOfOddLength == 0;
        bool hasLittleLowerCase = 2 * counts.LowerCaseCyrillic < counts.Total;
        return isAllInPairs && hasLittleLowerCase ? SimplifiedChinese : WindowsCyrillic;
    }

    private static HighByteCounts CountHighBytes(ReadOnlySpan<byte> text)
    {
        var counts = new HighByteCounts();
        int runLength = 0;
        for (int position = 0; position < text.Length; position++)
        {
            if (text[position] >= FirstHighByte)
            {
                counts.AddByte(text[position], IsInsideWord(text, position));
                runLength++;
            }
            else if (runLength > 0)
            {
                counts.AddRun(runLength);
                runLength = 0;
            }
        }

        counts.AddRun(runLength);
        return counts;
    }

    /// <summary>True for a byte with an ASCII letter on each side.</summary>
    private static bool IsInsideWord(ReadOnlySpan<byte> text, int position) =>
        position > 0
        && position + 1 < text.Length
        && char.IsAsciiLetter((char)text[position - 1])
        && char.IsAsciiLetter((char)text[position + 1]);

    /// <summary>True for a byte that is an accented letter in DOS, and is not a common sign in Windows.</summary>
    private static bool SuggestsDos(byte value, bool isInsideWord) =>
        value switch
        {
            // These are ü, é, â and ä. The next byte, 0x85, is left out because it is the ellipsis in Windows.
            >= 0x81 and <= 0x84 => true,

            // These are the letters from å to É, and then í, ó, ñ and Ñ.
            >= 0x86 and <= 0x90 => true,
            0xA1 or 0xA2 or 0xA4 or 0xA5 => true,

            // These are ö, á and ú. In Windows they are a closing quote, a no-break space and the pound sign, which
            // do not stand inside words.
            0x94 or 0xA0 or 0xA3 => isInsideWord,
            _ => false,
        };

    /// <summary>True for a byte that in Windows is an accented letter, or one of the signs °, ² and ³.</summary>
    private static bool SuggestsWindows(byte value) => value is >= 0xC0 or 0xB0 or 0xB2 or 0xB3;

    /// <summary>How many of a file's high bytes there are of each sort that tells the code pages apart.</summary>
    private sealed class HighByteCounts
    {
        public int Total { get; private set; }

        public int DosLetters { get; private set; }

        public int WindowsLetters { get; private set; }

        public int LowerCaseCyrillic { get; private set; }

        public int InLongRuns { get; private set; }

        public int RunsOfOddLength { get; private set; }

        public void AddByte(byte value, bool isInsideWord)
        {
            Total++;
            if (SuggestsDos(value, isInsideWord))
            {
                DosLetters++;
            }

            if (SuggestsWindows(value))
            {
                WindowsLetters++;
            }

            if (value >= FirstLowerCaseCyrillic)
            {
                LowerCaseCyrillic++;
            }
        }

        /// <summary>Counts a run of high bytes that has ended. A length of zero counts for nothing.</summary>
        public void AddRun(int length)
        {
            if (length >= ShortestLongRun)
            {
                InLongRuns += length;
            }

            if (int.IsOddInteger(length))
            {
                RunsOfOddLength++;
            }
        }
    }
}
