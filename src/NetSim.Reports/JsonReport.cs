using System.Buffers;
using System.Text.Json;

namespace NetSim.Reports;

/// <summary>A result as JSON, streamed, with a line for each row.</summary>
internal sealed class JsonReport : IDisposable
{
    private const string TableList = "table_names";

    private readonly ArrayBufferWriter<byte> buffer = new(1 << 14);
    private readonly Utf8JsonWriter json;
    private readonly Stream output;
    private readonly CancellationToken cancellation;

    private JsonReport(Stream output, CancellationToken cancellation) =>
        (this.output, this.cancellation, json) = (
            output,
            cancellation,
            new Utf8JsonWriter(buffer, new JsonWriterOptions { SkipValidation = true })
        );

    public static void Write(SolverRun run, Stream output, CancellationToken cancellation)
    {
        using var report = new JsonReport(output, cancellation);
        report.Write(run);
    }

    /// <summary>The tables that a result file has, from the list near its start. None where the file is anything else.</summary>
    public static List<string> TableNames(string path)
    {
        List<string> names = [];
        try
        {
            using FileStream stream = File.OpenRead(path);
            byte[] start = new byte[1 << 14];
            var reader = new Utf8JsonReader(
                start.AsSpan(0, stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)),
                isFinalBlock: false,
                default
            );
            bool isOurs =
                    reader.Read()
                    && reader.Read()
                    && reader.TokenType == JsonTokenType.PropertyName
                    && reader.ValueTextEquals("netsim"),
                listing = false;
            while (isOurs && reader.Read() && !(listing && reader.TokenType == JsonTokenType.EndArray))
            {
                if (
                    listing
                    && reader.TokenType == JsonTokenType.String
                    && reader.GetString() is { } name
                    && Table.IsValidName(name)
                )
                {
                    names.Add(name);
                }

                listing |= reader.TokenType == JsonTokenType.PropertyName && reader.ValueTextEquals(TableList);
            }
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or JsonException or InvalidOperationException)
        {
            names.Clear();
        }

        return names;
    }

    public void Dispose() => json.Dispose();

    private void Write(SolverRun run)
    {
        SolverResult result = run.Result;
        json.WriteStartObject();
        json.WriteNumber("netsim", 1);
        json.WriteString("solver", run.Solver);
        json.WriteBoolean("converged", result.Converged);
        json.WriteStartArray(TableList);
        foreach (Table table in result.Tables)
        {
            json.WriteStringValue(table.Name);
        }

        json.WriteEndArray();
        json.WriteString("name", run.Network.Settings.Name);
        json.WriteString("study", run.Study);
        json.WriteString("shift", run.Shift);
        NextLine(",\n "u8);
        json.WritePropertyName("summary");
        Column[] summary = [.. result.Summary.Select(value => value.AsColumn())];
        WriteRow(summary, Keys(summary), 0);
        NextLine(",\n "u8);
        json.WriteStartObject("tables");
        for (int index = 0; index < result.Tables.Length; index++)
        {
            Table table = result.Tables[index];
            Column[] columns = [.. table.Columns];
            JsonEncodedText[] keys = Keys(columns);
            NextLine(index == 0 ? "\n  "u8 : ",\n  "u8);
            WriteLines(table.Name, table.RowCount, row => WriteRow(columns, keys, row));
        }

        json.WriteEndObject();
        NextLine(",\n "u8);
        WriteLines("findings", result.Findings.Length, index => WriteFinding(json, result.Findings[index]));
        NextLine(",\n "u8);
        json.WriteStartObject("timing");
        json.WriteNumber("load_s", run.LoadTime.TotalSeconds);
        json.WriteNumber("solve_s", run.SolveTime.TotalSeconds);
        json.WriteEndObject();
        json.WriteEndObject();
        NextLine("\n"u8);
        output.Write(buffer.WrittenSpan);
    }

    public static void WriteFinding(Utf8JsonWriter json, Finding finding)
    {
        json.WriteStartObject();
        json.WriteString("severity", Cells.Word(finding.Severity));
        json.WriteString("code", finding.Code);
        json.WriteString("element", finding.Element);
        json.WriteString("message", finding.Message);
        json.WriteEndObject();
    }

    public static void WriteCell(Utf8JsonWriter json, Column column, int row)
    {
        if (column.Measure is null)
        {
            json.WriteStringValue(column.TextAt(row));
        }
        else
        {
            json.WriteRawValue(
                Cells.Number(column, row, UnitSystem.Metric, stackalloc byte[Cells.LongestNumber])
                    is { IsEmpty: false } number
                    ? number
                    : "null"u8,
                skipInputValidation: true
            );
        }
    }

    private static JsonEncodedText[] Keys(Column[] columns) =>
        Array.ConvertAll(columns, column => JsonEncodedText.Encode(column.Key(UnitSystem.Metric)));

    private void WriteLines(string name, int count, Action<int> write)
    {
        json.WriteStartArray(name);
        for (int index = 0; index < count; index++)
        {
            NextLine(index == 0 ? "\n   "u8 : ",\n   "u8);
            write(index);
        }

        json.WriteEndArray();
    }

    private void WriteRow(Column[] columns, JsonEncodedText[] keys, int row)
    {
        json.WriteStartObject();
        for (int index = 0; index < columns.Length; index++)
        {
            json.WritePropertyName(keys[index]);
            WriteCell(json, columns[index], row);
        }

        json.WriteEndObject();
    }

    /// <summary>The writer cannot break lines where it is told to, so it is restarted after each break, which also carries the comma.</summary>
    private void NextLine(ReadOnlySpan<byte> separator)
    {
        json.Flush();
        json.Reset();
        buffer.Write(separator);
        if (buffer.WrittenCount > 1 << 15)
        {
            cancellation.ThrowIfCancellationRequested();
            output.Write(buffer.WrittenSpan);
            buffer.ResetWrittenCount();
        }
    }
}
