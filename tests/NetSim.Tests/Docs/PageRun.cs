using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace NetSim.Tests;

/// <summary>
/// What happens when a reader types the commands of a page, in order, in a folder that has the example networks. Each
/// page is run once, however many tests look at it.
/// </summary>
internal sealed class PageRun
{
    private static readonly ConcurrentDictionary<string, Lazy<PageRun>> Runs = new();

    /// <summary>A line such as "sizing (2 s)", which only a slow run prints.</summary>
    private static readonly Regex ProgressLine = new(@"^.* \(\d+ s\)\n", RegexOptions.Multiline);

    /// <summary>The comment by which a page says that a command is meant to fail.</summary>
    private static readonly Regex ExitComment = new(@"# exits with (\d+)$");

    private PageRun() { }

    /// <summary>Each example of the page, with all that its commands printed.</summary>
    public List<(ConsoleExample Example, string Output)> Outputs { get; } = [];

    /// <summary>The text of each network file that a command names.</summary>
    public List<string> Networks { get; } = [];

    /// <summary>
    /// The run of a page. The test fails if a command ends with another exit code than the page says.
    /// </summary>
    public static PageRun Of(string page) => Runs.GetOrAdd(page, new Lazy<PageRun>(() => Follow(page))).Value;

    /// <summary>A scratch folder with a copy of the folder of example networks in it.</summary>
    public static Scratch FolderWithNetworks()
    {
        var scratch = new Scratch();
        foreach (string file in Directory.GetFiles(Folders.Networks, "*", SearchOption.AllDirectories))
        {
            scratch.Write(Path.GetRelativePath(Folders.Repository, file), File.ReadAllText(file));
        }

        return scratch;
    }

    private static PageRun Follow(string page)
    {
        var run = new PageRun();
        using Scratch scratch = FolderWithNetworks();
        foreach (ConsoleExample example in ManualPage.Read(page).ConsoleExamples())
        {
            var output = new StringBuilder();
            foreach (string command in example.Commands)
            {
                output.Append(Execute(command, scratch.Folder));
                run.Networks.AddRange(NetworksNamedIn(command, scratch));
            }

            run.Outputs.Add((example, output.ToString()));
        }

        return run;
    }

    /// <summary>Runs a command in a shell. Returns its standard output, and then its errors without progress.</summary>
    private static string Execute(string command, string folder)
    {
        string program = Path.Combine(AppContext.BaseDirectory, "netsim.dll");
        string script = "netsim() { dotnet \"$0\" \"$@\"; }; " + command;
        var start = new ProcessStartInfo("bash", ["-c", script, program])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start);

        // Both streams are read at once, because the command would block if either filled up.
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        output += ProgressLine.Replace(errors.Result, "");
        process.WaitForExit();

        Assert.True(
            process.ExitCode == ExpectedExitCode(command),
            $"{command}\nexits with {process.ExitCode}:\n{output}"
        );
        return output;
    }

    private static int ExpectedExitCode(string command)
    {
        Match comment = ExitComment.Match(command);
        return comment.Success ? int.Parse(comment.Groups[1].Value, CultureInfo.InvariantCulture) : 0;
    }

    private static IEnumerable<string> NetworksNamedIn(string command, Scratch scratch) =>
        command
            .Split(' ')
            .Where(word => word.EndsWith(".yaml", StringComparison.Ordinal) && File.Exists(scratch[word]))
            .Select(word => File.ReadAllText(scratch[word]));
}
