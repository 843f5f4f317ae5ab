using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;
using NetSim.Hosting;

namespace NetSim.Cli;

/// <summary>Writes the C# project of <c>netsim new plugin</c>, which has one small solver.</summary>
internal static partial class StarterPlugin
{
    /// <summary>
    /// The NuGet packages that a plugin is built against. The project refers to the last, which depends on the others.
    /// </summary>
    private static readonly string[] KitPackages = ["NetSim.Core", "NetSim.Hydraulics", "NetSim.Analysis"];

    /// <summary>The version of NetSim, without the commit that follows the '+'.</summary>
    private static string Version
    {
        get
        {
            var attribute = typeof(Solver).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>();
            return attribute!.InformationalVersion.Split('+')[0];
        }
    }

    public static void Write(string givenFolder, Terminal terminal)
    {
        string folder = Path.TrimEndingDirectorySeparator(givenFolder);
        PluginNames names = NamesFor(Path.GetFileName(folder));
        bool hasPackages = KitPackages.All(package => File.Exists(BundledPathOf(package)));
        WriteProject(folder, names, hasPackages, terminal.Cancellation);

        string project = StarterFiles.QuoteIfSpaced(folder);
        string output = StarterFiles.QuoteIfSpaced(Path.Combine(folder, "out"));
        string firstStep = "Build";
        if (!hasPackages)
        {
            string packageFiles = string.Join(", ", KitPackages.Select(FileNameOf));
            firstStep = $"Put {packageFiles} from 'dotnet pack' into its folder 'packages'. Then build";
        }

        terminal.Print($"Wrote {folder}, with the solver '{names.Solver}'. {firstStep} and run it with:");
        terminal.Print($"  dotnet publish {project} -o {output}");
        terminal.Print($"  netsim solve FILE --plugins {output} --solver {names.Solver}");
    }

    private static string FileNameOf(string package) => $"{package}.{Version}.nupkg";

    /// <summary>
    /// Where the installed tool keeps its copy of a package. The copy goes into the new project, which then builds
    /// without a NuGet feed for NetSim.
    /// </summary>
    private static string BundledPathOf(string package) => Path.Combine(AppContext.BaseDirectory, $"{package}.package");

    /// <exception cref="InputException">The name is not one for a C# project, or is taken.</exception>
    private static PluginNames NamesFor(string project)
    {
        string[] words = WordBreak().Split(project);
        string solver = string.Join('-', words).ToLowerInvariant();
        bool isReserved = project.StartsWith("NetSim", StringComparison.OrdinalIgnoreCase);
        if (!ProjectName().IsMatch(project) || isReserved || IsShippedSolver(solver))
        {
            throw new InputException(
                $"'{project}' cannot name a plugin. Use letters and digits, as in Leaks or FrostGuard, "
                    + "and no name that NetSim has for itself or its solvers."
            );
        }

        string type = string.Concat(words.Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
        return new PluginNames(project, solver, type);
    }

    private static bool IsShippedSolver(string name)
    {
        using var host = new NetSimHost();
        return host.Solvers.Any(shipped => shipped.Name == name);
    }

    private static void WriteProject(string folder, PluginNames names, bool hasPackages, CancellationToken cancellation)
    {
        string projectFile = Path.Combine(folder, $"{names.Project}.csproj");
        string solverFile = Path.Combine(folder, $"{names.Type}Solver.cs");
        string packagesFolder = Path.Combine(folder, "packages");
        string PackageFileOf(string package) => Path.Combine(packagesFolder, FileNameOf(package));
        StarterFiles.RequireFree([projectFile, solverFile, .. KitPackages.Select(PackageFileOf)]);

        var files = new Dictionary<string, byte[]>
        {
            [projectFile] = FillTemplate("Plugin.csproj.txt", names),
            [solverFile] = FillTemplate("StarterSolver.cs", names),
        };
        if (hasPackages)
        {
            foreach (string package in KitPackages)
            {
                files[PackageFileOf(package)] = File.ReadAllBytes(BundledPathOf(package));
            }
        }

        FileSet.Write(files, cancellation);

        // If the tool has no bundled packages, nothing was written into this folder. It must still exist, because the
        // user is told to put the packages there.
        Directory.CreateDirectory(packagesFolder);
    }

    private static byte[] FillTemplate(string template, PluginNames names)
    {
        string text = StarterFiles.ReadTemplate(template);
        text = text.Replace("\"starter\"", $"\"{names.Solver}\"", StringComparison.Ordinal);
        text = text.Replace("Starter", names.Type, StringComparison.Ordinal);
        text = text.Replace("$version$", Version, StringComparison.Ordinal);
        return Encoding.UTF8.GetBytes(text);
    }

    /// <summary>Words that each start with a letter, with a dot, an underscore or a hyphen between them.</summary>
    [GeneratedRegex("^[A-Za-z][A-Za-z0-9]*([._-][A-Za-z][A-Za-z0-9]*)*$")]
    private static partial Regex ProjectName();

    /// <summary>
    /// A word ends at a dot, an underscore or a hyphen, and before a capital that follows a small letter or a digit.
    /// </summary>
    [GeneratedRegex("(?<=[a-z0-9])(?=[A-Z])|[._-]")]
    private static partial Regex WordBreak();

    /// <summary>The names that follow from the one that the user gave.</summary>
    /// <param name="Project">As given, such as "frost_guard".</param>
    /// <param name="Solver">As <c>--solver</c> takes it, such as "frost-guard".</param>
    /// <param name="Type">For the namespace and the class, such as "FrostGuard".</param>
    private sealed record PluginNames(string Project, string Solver, string Type);
}
