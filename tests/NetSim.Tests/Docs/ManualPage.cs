using System.Text.RegularExpressions;

namespace NetSim.Tests;

/// <summary>A page of the manual, taken apart into its prose and its fenced blocks.</summary>
/// <param name="Name">The path from the root of the repository, with forward slashes.</param>
/// <param name="Text">The Markdown.</param>
internal sealed record ManualPage(string Name, string Text)
{
    private static readonly Regex FencedBlock = new(
        @"^ *```(?<language>\w*)\n(?<content>.*?)^ *```$",
        RegexOptions.Multiline | RegexOptions.Singleline
    );

    /// <summary>The names of the README and of every page under docs, at any depth.</summary>
    public static IEnumerable<string> Names =>
        Directory
            .GetFiles(Path.Combine(Folders.Repository, "docs"), "*.md", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Folders.Repository, file).Replace('\\', '/'))
            .Append("README.md")
            .Order(StringComparer.Ordinal);

    public static IEnumerable<ManualPage> All => Names.Select(Read);

    /// <summary>Everything outside the fenced blocks.</summary>
    public string Prose => FencedBlock.Replace(Text, "");

    public static ManualPage Read(string name)
    {
        string text = File.ReadAllText(Path.Combine(Folders.Repository, name));
        return new ManualPage(name, text.ReplaceLineEndings("\n"));
    }

    /// <summary>The content of each fenced block in a language.</summary>
    public IEnumerable<string> Blocks(string language) =>
        FencedBlock
            .Matches(Text)
            .Where(block => block.Groups["language"].Value == language)
            .Select(block => block.Groups["content"].Value);

    /// <summary>
    /// Each sh block that calls netsim. A text block that comes next, with only blank lines between the two, is what
    /// the page says that those commands print.
    /// </summary>
    public List<ConsoleExample> ConsoleExamples()
    {
        var examples = new List<ConsoleExample>();
        foreach (Match block in FencedBlock.Matches(Text))
        {
            if (block.Groups["language"].Value != "sh")
            {
                continue;
            }

            string[] commands = NetsimCommands(block.Groups["content"].Value);
            if (commands.Length > 0)
            {
                examples.Add(new ConsoleExample(commands, TextBlockAfter(block)));
            }
        }

        return examples;
    }

    private static string[] NetsimCommands(string script)
    {
        string withoutContinuations = script.Replace("\\\n", "");
        return withoutContinuations
            .Split('\n', StringSplitOptions.TrimEntries)
            .Where(line => line.StartsWith("netsim ", StringComparison.Ordinal))
            .ToArray();
    }

    private string TextBlockAfter(Match block)
    {
        Match next = block.NextMatch();
        if (next.Groups["language"].Value != "text")
        {
            return null;
        }

        string between = Text[(block.Index + block.Length)..next.Index];
        return string.IsNullOrWhiteSpace(between) ? next.Groups["content"].Value : null;
    }
}

/// <summary>The netsim commands of one sh block, and the output that the page shows for them, or null.</summary>
internal sealed record ConsoleExample(string[] Commands, string ShownOutput);
