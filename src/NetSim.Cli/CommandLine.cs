using System.CommandLine;
using NetSim.Hosting;
using NetSim.Reports;

namespace NetSim.Cli;

internal static class ExitCode
{
    public const int Solved = 0;
    public const int NoSolution = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;
}

/// <summary>Parses the arguments, runs a command, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class CommandLine
{
    private const int MostProblemsShown = 200;

    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand("Irrigation network simulation, exact to the emitter.")
        {
            new SolveCommand(terminal),
            new CompareCommand(terminal),
            new CheckCommand(terminal),
            new ConvertCommand(terminal),
            new SolversCommand(terminal),
            new NewCommand(terminal),
            new SchemaCommand(terminal),
        };
        try
        {
            ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Errors.Count > 0)
            {
                return Usage(parsed, terminal, arguments.Length == 0);
            }

            int code = parsed.Invoke(Streams(terminal.Out, terminal));
            terminal.Out.Flush();
            return code;
        }
        catch (InputException error)
        {
            WriteProblems(terminal, error.Problems);
            return ExitCode.BadInput;
        }
        catch (Exception error)
        {
            terminal.Error.WriteLine(
                error switch
                {
                    _ when terminal.Cancellation.IsCancellationRequested => "Interrupted. No file was changed.",
                    _ when Environment.GetEnvironmentVariable("NETSIM_TRACE") is { Length: > 0 } => error.ToString(),
                    OutOfMemoryException =>
                        "error: this machine has too little memory for this network. Solve a part of it at a time.",
                    PluginFailedException => Cells.Printable($"error: {error.Message}"),
                    IOException => $"error: the output could not be written: {error.Message}",
                    _ =>
                        $"error: an internal fault stopped the run: {error.Message} Set NETSIM_TRACE=1 for the details to report.",
                }
            );
            return terminal.Cancellation.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.NoSolution;
        }
    }

    private static InvocationConfiguration Streams(TextWriter output, Terminal terminal) =>
        new()
        {
            Output = output,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };

    private static void WriteProblems(Terminal terminal, IReadOnlyList<Problem> problems)
    {
        foreach (string line in problems.Take(MostProblemsShown).Select(problem => $"error: {problem}"))
        {
            terminal.Error.WriteLine(Cells.Printable(line));
        }

        if (problems.Count > 1)
        {
            terminal.Error.WriteLine(
                problems.Count > MostProblemsShown
                    ? $"These are the first {MostProblemsShown} problems."
                    : $"{problems.Count} problems."
            );
        }
    }

    private static int Usage(ParseResult parsed, Terminal terminal, bool showHelp)
    {
        Command command = parsed.CommandResult.Command;
        if (showHelp)
        {
            command.Parse("--help").Invoke(Streams(terminal.Error, terminal));
            return ExitCode.BadInput;
        }

        // A mistyped flag is taken for the file, and then it is the file that seems out of place.
        string? stray = parsed
            .Tokens.Where(token => token.Type == System.CommandLine.Parsing.TokenType.Argument)
            .Select(token => token.Value)
            .FirstOrDefault(value => value.StartsWith("--", StringComparison.Ordinal))
            ?? (parsed.UnmatchedTokens is [var first, ..] ? first : null);
        IEnumerable<string> known =
            command is RootCommand
                ? command.Subcommands.Select(child => child.Name)
                : command.Options.Select(option => option.Name);
        terminal.Error.WriteLine(
            Cells.Printable(
                stray is null ? $"error: {parsed.Errors[0].Message}"
                : command is RootCommand || stray.StartsWith('-')
                    ? $"error: '{stray}' is not known here. {Words.Suggest(stray, known)}"
                : $"error: '{stray}' is one argument too many. Put a value in quotes if it has a space."
            )
        );
        terminal.Error.WriteLine($"See 'netsim {(command is RootCommand ? "" : command.Name + " ")}--help'.");
        return ExitCode.BadInput;
    }
}
