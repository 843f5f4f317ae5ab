using System.Text.Json;

namespace NetSim.Reports;

/// <summary>Reads the <c>result.json</c> of an earlier run, to learn which CSV files that run left beside it.</summary>
internal static class EarlierResult
{
    /// <summary>A result may be very large, and the names of its tables stand within this many bytes.</summary>
    private const int BytesToRead = 16 * 1024;

    /// <summary>The list is empty if the file is missing, cannot be read, or is not a result of NetSim.</summary>
    public static List<string> ReadTableNames(string path)
    {
        try
        {
            using FileStream stream = File.OpenRead(path);
            byte[] start = new byte[BytesToRead];
            int length = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            var reader = new Utf8JsonReader(start.AsSpan(0, length), isFinalBlock: false, state: default);
            if (!StartsAsResult(ref reader) || !SkipToKey(ref reader, JsonReport.TableNamesKey))
            {
                return [];
            }

            return ReadNames(ref reader);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or JsonException or InvalidOperationException)
        {
            return [];
        }
    }

    private static bool StartsAsResult(ref Utf8JsonReader reader)
    {
        // The first token of a result is its opening brace, and the second is its first key.
        bool hasSecondToken = reader.Read() && reader.Read();
        return hasSecondToken && IsAtKey(ref reader, JsonReport.VersionKey);
    }

    private static bool SkipToKey(ref Utf8JsonReader reader, string key)
    {
        while (reader.Read())
        {
            if (IsAtKey(ref reader, key))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsAtKey(ref Utf8JsonReader reader, string key) =>
        reader.TokenType == JsonTokenType.PropertyName && reader.ValueTextEquals(key);

    private static List<string> ReadNames(ref Utf8JsonReader reader)
    {
        var names = new List<string>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            string? name = reader.TokenType == JsonTokenType.String ? reader.GetString() : null;

            // Each name leads to a file that may be removed, so a name such as "../notes" must not get through.
            if (name is not null && Table.IsValidName(name))
            {
                names.Add(name);
            }
        }

        return names;
    }
}
