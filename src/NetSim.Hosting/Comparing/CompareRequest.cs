using NetSim.Formats;

namespace NetSim.Hosting;

/// <summary>The values that one thing takes in a comparison.</summary>
/// <param name="Path">A path of the network file as <c>--set</c> takes it, an option of the solver, "solver" or "shift".</param>
/// <param name="Values">Each as it would be typed in the file.</param>
public sealed record Variation(string Path, IReadOnlyList<string> Values)
{
    /// <summary>Reads "PATH=V1,V2". A comma inside brackets or quotes belongs to its value.</summary>
    /// <exception cref="InputException">The text has no path or no values.</exception>
    public static Variation Parse(string text)
    {
        var location = new SourceLocation($"--vary {Words.Clip(text)}", 0);
        if (text.Split('=', 2) is not [{ Length: > 0 } path, string list])
        {
            throw new InputException(
                location,
                "needs a path, '=' and values with commas between them. Put the whole in quotes if it has a space."
            );
        }

        (List<string> values, int depth, bool quoted) = ([""], 0, false);
        foreach (char letter in list)
        {
            // A quote that follows a number is the mark for inches.
            quoted ^= letter == '"' && (quoted || values[^1].Trim().Length == 0 || depth > 0);
            depth +=
                quoted ? 0
                : letter is '[' or '{' ? 1
                : letter is ']' or '}' ? -1
                : 0;
            if (letter == ',' && depth == 0 && !quoted)
            {
                values.Add("");
            }
            else
            {
                values[^1] += letter;
            }
        }

        return values.TrueForAll(value => value.Trim().Length > 0)
            ? new Variation(path.Trim(), [.. values.Select(value => value.Trim())])
            : throw new InputException(location, "has an empty value. Look for a comma too many.");
    }

    /// <summary>The four layouts of a block.</summary>
    public static Variation Layouts(string block) => new($"blocks.{block}.layout", Enum.GetNames<BlockLayout>());

    internal DataEntry Entry(int value)
    {
        List<Problem> problems = [];
        DataNode node = YamlReader.ReadValue(Values[value], $"--vary {Path}", problems);
        return problems.Count == 0
            ? new DataEntry(Path, node) { Location = node.Location }
            : throw new InputException(problems);
    }
}

public sealed record CompareRequest
{
    public required IReadOnlyList<Variation> Variations { get; init; }

    /// <summary>What each variant runs.</summary>
    public RunRequest Run { get; init; } = new();

    /// <summary>The summary value to rank by, such as "eu_percent", with ":min" or ":max" after it to say which is best. Uniformity by default.</summary>
    public string? Rank { get; init; }

    /// <summary>Only every <see cref="Shards"/>th variant runs, starting from this one. Shard 0 is the same as the last.</summary>
    public int Shard { get; init; }

    public int Shards { get; init; } = 1;
}
