using System.CommandLine;
using System.Diagnostics;
using NetSim.Formats;
using NetSim.Hosting;
using NetSim.Reports;

namespace NetSim.Cli;

/// <summary>A command that reads a network, runs solvers on it, and reports the result.</summary>
internal abstract class RunCommand : Command
{
    private readonly Option<string> solver = new("--solver")
    {
        HelpName = "NAME",
        Description = "One of 'netsim solvers'. The default is looped.",
    };
    private readonly Option<string> study = new("--study")
    {
        HelpName = "NAME",
        Description = "Runs a study of the file: its solver, with its options.",
    };
    private readonly Option<string> shift = new("--shift")
    {
        HelpName = "NAME",
        Description = "Opens only what this shift runs, or solves 'all' in turn. Without it everything is open.",
    };
    private readonly Option<string[]> options = new("--option")
    {
        HelpName = "KEY=VALUE",
        Description =
            "Sets an option of the solver, as in outlets=north for every outlet of that block. May be repeated.",
    };
    private readonly Option<string> units = new("--units")
    {
        HelpName = "metric|us",
        Description = "The units of text and CSV. JSON is always metric.",
    };
    private readonly Option<bool> all = new("--all") { Description = "Prints every table, row and finding." };
    private readonly Option<bool> json = new("--json") { Description = "Prints the result as JSON." };
    private readonly Option<string> folder = new("--out")
    {
        HelpName = "DIR",
        Description = "Writes report.html, result.json and a CSV for each table.",
    };
    private readonly NetworkArguments network;
    private readonly PluginArguments plugins;
    private readonly Terminal terminal;

    protected RunCommand(string name, string description, Terminal terminal)
        : base(name, description)
    {
        this.terminal = terminal;
        foreach (Option option in new Option[] { solver, study, shift, options, units, all, json, folder })
        {
            Add(option);
        }

        (network, plugins) = (new NetworkArguments(this), new PluginArguments(this));
        SetAction(Run);
    }

    protected abstract SolverRun Run(NetSimHost host, LoadedNetwork loaded, RunRequest request, ParseResult parsed);

    private int Run(ParseResult parsed)
    {
        using NetSimHost host = plugins.Host(parsed, network.Encoding(parsed));
        string likelySolver = parsed.GetValue(solver) ?? NetSimHost.DefaultSolver;
        new Thread(() => host.WarmUp(likelySolver)) { IsBackground = true }.Start();

        SolverRun run;
        using (var progress = new ProgressLine(terminal, $"reading {network.Path(parsed)}"))
        {
            RunRequest request = Request(parsed) with { Progress = progress };
            long start = Stopwatch.GetTimestamp();
            NetworkReading reading = network.Read(parsed, terminal);
            LoadedNetwork loaded = reading.Loaded();
            TimeSpan loadTime = Stopwatch.GetElapsedTime(start);

            progress.Report(new SolveProgress("solving"));
            run = Run(host, loaded, request, parsed);

            // A comparison has each variant's own doubts.
            run = run with
            {
                LoadTime = loadTime,
                Result = run.Result with
                {
                    Findings =
                    [
                        .. this is CompareCommand ? reading.Findings.Except(loaded.Network.Findings) : reading.Findings,
                        .. run.Result.Findings,
                    ],
                },
            };
            if (parsed.GetValue(folder) is { } target)
            {
                progress.Report(new SolveProgress($"writing {target}"));
                Report.WriteFolder(run, target, terminal.Cancellation);
            }
        }

        foreach (PluginFailure failure in host.KnownFailures)
        {
            terminal.Error.WriteLine(Cells.Printable($"warning: {failure.Path}: {failure.Reason}"));
        }

        if (parsed.GetValue(json))
        {
            Report.WriteJson(run, terminal.Bytes, terminal.Cancellation);
        }
        else
        {
            Report.WriteText(run, terminal.Out, parsed.GetValue(all), terminal.Cancellation);
        }

        if (!run.Result.Converged && (parsed.GetValue(json) || !terminal.ErrorIsScreen))
        {
            terminal.Error.WriteLine(
                Cells.Printable(
                    $"error: no valid solution. {run.Result.Findings.FirstOrDefault(finding => finding.Severity == Severity.Error)?.Message}"
                )
            );
        }

        return run.Result.Converged ? ExitCode.Solved : ExitCode.NoSolution;
    }

    private RunRequest Request(ParseResult parsed) =>
        new()
        {
            Solver = parsed.GetValue(solver),
            Study = parsed.GetValue(study),
            Shift = parsed.GetValue(shift),
            Options = new DataMap(
                (parsed.GetValue(options) ?? []).Select(option => NetworkReading.ParseAssignment("--option", option))
            ),
            Units = parsed.GetValue(units)?.ToLowerInvariant() switch
            {
                null => null,
                "metric" or "si" => UnitSystem.Metric,
                "us" => UnitSystem.US,
                var other => throw new InputException($"--units: '{other}' is not known. Choose from: metric, us."),
            },
            WantsCharts = parsed.GetValue(folder) is not null,
            Cancellation = terminal.Cancellation,
        };
}
