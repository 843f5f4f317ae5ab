using System.CommandLine;
using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;
using NetSim.Formats;
using NetSim.Hosting;
using NetSim.Reports;

namespace NetSim.Cli;

internal sealed partial class NewCommand : Command
{
    private readonly Terminal terminal;

    public NewCommand(Terminal terminal)
        : base("new", "Writes a commented network, or a plugin's project, to start from.")
    {
        this.terminal = terminal;
        Add(Kind("network", "Writes NAME.yaml: a small farm with comments.", Network));
        Add(Kind("plugin", "Writes a C# project with a solver into the folder NAME.", Plugin));
    }

    private static string Version =>
        typeof(Solver)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    private static Command Kind(string kind, string description, Action<string> write)
    {
        var name = new Argument<string>("NAME");
        var command = new Command(kind, description) { name };
        command.SetAction(parsed => write(parsed.GetRequiredValue(name)));
        return command;
    }

    private static string Template(string name)
    {
        using var reader = new StreamReader(typeof(NewCommand).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static string Quoted(string path) => path.Any(char.IsWhiteSpace) ? $"\"{path}\"" : path;

    [GeneratedRegex("^[A-Za-z][A-Za-z0-9]*([._-][A-Za-z][A-Za-z0-9]*)*$")]
    private static partial Regex ProjectName();

    [GeneratedRegex("(?<=[a-z0-9])(?=[A-Z])|[._-]")]
    private static partial Regex WordBreak();

    private void Network(string name)
    {
        string path = FileFormats.Of(name) switch
        {
            FileFormat.Yaml => name,
            null when Path.GetFileName(name).Trim().Length > 0 => name + ".yaml",
            _ => throw new InputException($"'{name}' is no name for a YAML file. Give one such as my-farm."),
        };
        string title = string.Concat(Path.GetFileNameWithoutExtension(path).Where(letter => !char.IsControl(letter)))
            .Replace("'", "''", StringComparison.Ordinal);
        Write([
            (
                path,
                Encoding.UTF8.GetBytes(
                    Template("network.yaml").Replace("name: Starter", $"name: '{title}'", StringComparison.Ordinal)
                )
            ),
        ]);
        terminal.Out.WriteLine(Cells.Printable($"Wrote {path}. Solve it with: netsim solve {Quoted(path)}"));
    }

    private void Plugin(string given)
    {
        (string folder, string project) = (
            Path.TrimEndingDirectorySeparator(given),
            Path.GetFileName(Path.TrimEndingDirectorySeparator(given))
        );
        string[] words = WordBreak().Split(project);
        (string solver, string type) = (
            string.Join('-', words).ToLowerInvariant(),
            string.Concat(words.Select(word => word.Length == 0 ? "" : char.ToUpperInvariant(word[0]) + word[1..]))
        );
        using var host = new NetSimHost();
        if (
            !ProjectName().IsMatch(project)
            || project.StartsWith("NetSim", StringComparison.OrdinalIgnoreCase)
            || host.Solvers.Any(shipped => shipped.Name == solver)
        )
        {
            throw new InputException(
                $"'{project}' cannot name a plugin. Use letters and digits, as in Leaks or FrostGuard, and no name that NetSim has for itself or its solvers."
            );
        }

        // The contract's package comes with the tool, so that the project builds with no feed to set up.
        string package = Path.Combine(AppContext.BaseDirectory, "NetSim.Core.package"),
            name = $"NetSim.Core.{Version}.nupkg",
            output = Path.Combine(folder, "out");
        Write([
            (Path.Combine(folder, $"{project}.csproj"), Filled("Plugin.csproj.txt")),
            (Path.Combine(folder, $"{type}Solver.cs"), Filled("StarterSolver.cs")),
            (Path.Combine(folder, "packages", name), File.Exists(package) ? File.ReadAllBytes(package) : null),
        ]);
        Directory.CreateDirectory(Path.Combine(folder, "packages"));
        terminal.Out.WriteLine(
            Cells.Printable(
                $"Wrote {folder}, with the solver '{solver}'. {(File.Exists(package) ? "Build" : $"Put {name} from 'dotnet pack' into its folder 'packages'. Then build")} and run it with:"
            )
        );
        terminal.Out.WriteLine(Cells.Printable($"  dotnet publish {Quoted(folder)} -o {Quoted(output)}"));
        terminal.Out.WriteLine(Cells.Printable($"  netsim solve FILE --plugins {Quoted(output)} --solver {solver}"));

        byte[] Filled(string template) =>
            Encoding.UTF8.GetBytes(
                Template(template)
                    .Replace("\"starter\"", $"\"{solver}\"", StringComparison.Ordinal)
                    .Replace("Starter", type, StringComparison.Ordinal)
                    .Replace("$version$", Version, StringComparison.Ordinal)
            );
    }

    private void Write((string Path, byte[]? Content)[] wanted)
    {
        using var files = new OutputFiles(terminal.Cancellation);
        if (wanted.FirstOrDefault(file => Path.Exists(file.Path)).Path is { } taken)
        {
            throw new InputException(
                new SourceLocation(taken, 0),
                "this is there already, and was left as it is. Choose another name."
            );
        }

        foreach ((string path, byte[]? content) in wanted.Where(file => file.Content is not null))
        {
            files.Write(path, stream => stream.Write(content));
        }

        files.Commit();
    }
}
