using System.CommandLine;
using System.CommandLine.Parsing;

namespace NetSim.Cli;

/// <summary>Explains arguments that could not be parsed, and suggests the name that was probably meant.</summary>
internal static class UsageError
{
    public static void Write(ParseResult parsed, Terminal terminal)
    {
        Command command = parsed.CommandResult.Command;
        string helpCommand = command is RootCommand ? "netsim --help" : $"netsim {command.Name} --help";
        terminal.PrintError($"error: {Explain(parsed, command)}");
        terminal.PrintError($"See '{helpCommand}'.");
    }

    private static string Explain(ParseResult parsed, Command command)
    {
        string? stray = FindStrayArgument(parsed);
        if (stray is null)
        {
            return parsed.Errors[0].Message;
        }

        if (command is RootCommand)
        {
            return NotKnown(stray, command.Subcommands);
        }

        if (stray.StartsWith('-'))
        {
            return NotKnown(stray, command.Options);
        }

        return $"'{stray}' is one argument too many. Put a value in quotes if it has a space.";
    }

    private static string? FindStrayArgument(ParseResult parsed)
    {
        // The parser takes a mistyped flag for the name of the network file, and then reports the real file name as an
        // extra argument. So an argument that looks like a flag is looked for first.
        foreach (Token token in parsed.Tokens)
        {
            if (token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal))
            {
                return token.Value;
            }
        }

        return parsed.UnmatchedTokens.Count > 0 ? parsed.UnmatchedTokens[0] : null;
    }

    private static string NotKnown(string stray, IEnumerable<Symbol> known) =>
        $"'{stray}' is not known here. {Words.Suggest(stray, known.Select(symbol => symbol.Name))}";
}
