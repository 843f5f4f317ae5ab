using System.Buffers;
using System.Text;

namespace NetSim.Reports;

/// <summary>A table as RFC 4180 CSV in UTF-8, with the unit in each header.</summary>
internal static class CsvReport
{
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;\"\r\n\t");

    public static void Write(Table table, UnitSystem units, Stream output, CancellationToken cancellation)
    {
        Column[] columns = [.. table.Columns];
        var buffer = new ArrayBufferWriter<byte>();
        Span<byte> digits = stackalloc byte[Cells.LongestNumber];
        for (int row = -1; row < table.RowCount; row++)
        {
            for (int index = 0; index < columns.Length; index++)
            {
                Column column = columns[index];
                if (row >= 0 && column.Measure is not null)
                {
                    buffer.Write(Cells.Number(column, row, units, digits));
                }
                else
                {
                    Encoding.UTF8.GetBytes(Escape(row < 0 ? column.Key(units) : column.TextAt(row) ?? ""), buffer);
                }

                buffer.Write(index + 1 < columns.Length ? ","u8 : "\n"u8);
            }

            if (buffer.WrittenCount > 1 << 15 || row + 1 == table.RowCount)
            {
                cancellation.ThrowIfCancellationRequested();
                output.Write(buffer.WrittenSpan);
                buffer.ResetWrittenCount();
            }
        }
    }

    /// <summary>An apostrophe goes before text that a spreadsheet would run as a formula.</summary>
    private static string Escape(string text)
    {
        if (text is ['\t' or '\r', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..])
        {
            text = "'" + text;
        }

        return text.AsSpan().ContainsAny(NeedsQuotes)
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }
}
