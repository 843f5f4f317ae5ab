using System.Text;
using NetSim.Formats;

namespace NetSim.Hosting;

/// <summary>One thing that a comparison varies, and the values that it takes.</summary>
/// <param name="Path">
/// What is varied: a path in the network file as <c>--set</c> takes it, the name of an option of the solver, or one of
/// the words "solver", "study" and "shift".
/// </param>
/// <param name="Values">The values, each as it would be typed in the file.</param>
public sealed record Variation(string Path, IReadOnlyList<string> Values)
{
    /// <summary>Reads "PATH=V1,V2". A comma inside brackets or quotes belongs to its value.</summary>
    /// <exception cref="InputException">The text has no path, or one of its values is empty.</exception>
    public static Variation Parse(string text)
    {
        var location = new SourceLocation($"--vary {Words.Clip(text)}", 0);
        int equalsSign = text.IndexOf('=', StringComparison.Ordinal);
        if (equalsSign <= 0)
        {
            throw new InputException(
                location,
                "needs a path, '=' and values with commas between them. Put the whole in quotes if it has a space."
            );
        }

        string path = text[..equalsSign].Trim();
        List<string> values = SplitValues(text[(equalsSign + 1)..]);
        if (values.Contains(""))
        {
            throw new InputException(location, "has an empty value. Look for a comma too many.");
        }

        return new Variation(path, values);
    }

    /// <summary>The variation that tries each of the four layouts on the block with this id.</summary>
    public static Variation Layouts(string block) => new($"blocks.{block}.layout", Enum.GetNames<BlockLayout>());

    /// <summary>Reads each value as YAML, and pairs it with the path.</summary>
    /// <exception cref="InputException">A value is not valid YAML.</exception>
    internal DataEntry[] ReadValues()
    {
        var entries = new DataEntry[Values.Count];
        for (int index = 0; index < entries.Length; index++)
        {
            List<Problem> problems = [];
            DataNode value = YamlReader.ReadValue(Values[index], $"--vary {Path}", problems);
            if (problems.Count > 0)
            {
                throw new InputException(problems);
            }

            entries[index] = new DataEntry(Path, value) { Location = value.Location };
        }

        return entries;
    }

    /// <summary>Splits at each comma that is outside brackets and quotes, and trims the parts.</summary>
    private static List<string> SplitValues(string list)
    {
        List<string> values = [];
        var value = new StringBuilder();
        int bracketDepth = 0;
        bool isInQuotes = false;
        foreach (char letter in list)
        {
            if (isInQuotes)
            {
                isInQuotes = letter != '"';
            }
            else if (letter == '"')
            {
                // Outside brackets, a quote that follows other text is the mark for inches, as in 2".
                isInQuotes = bracketDepth > 0 || string.IsNullOrWhiteSpace(value.ToString());
            }
            else if (letter is '[' or '{')
            {
                bracketDepth++;
            }
            else if (letter is ']' or '}')
            {
                bracketDepth--;
            }
            else if (letter == ',' && bracketDepth == 0)
            {
                values.Add(value.ToString().Trim());
                value.Clear();
                continue;
            }

            value.Append(letter);
        }

        values.Add(value.ToString().Trim());
        return values;
    }
}
