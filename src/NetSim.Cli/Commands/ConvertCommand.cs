using System.CommandLine;
using NetSim.Formats;
using NetSim.Hosting;
using NetSim.Reports;

namespace NetSim.Cli;

internal sealed class ConvertCommand : Command
{
    private readonly Argument<string> target = new("OUT")
    {
        Description = "The file to write. Its extension gives the format.",
    };
    private readonly NetworkArguments network;
    private readonly PluginArguments plugins;
    private readonly Terminal terminal;

    public ConvertCommand(Terminal terminal)
        : base("convert", "Writes a network in another format, with its base merged in.")
    {
        (this.terminal, network, plugins) = (terminal, new NetworkArguments(this, "IN"), new PluginArguments(this));
        Add(target);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(target);
        FileFormat format = FileFormats.ToWrite(path);
        using NetSimHost host = plugins.Host(parsed);
        NetworkReading reading;
        using (var progress = new ProgressLine(terminal, $"reading {network.Path(parsed)}"))
        {
            reading = network.Read(parsed, terminal);
            Network valid = format == FileFormat.Epanet ? host.WithLaws(reading.Valid()) : reading.Valid();
            progress.Report(new SolveProgress($"writing {path}"));
            reading.Findings.RemoveAll(finding => finding.Code == "not-simulated");
            reading.Findings.AddRange(NetworkFile.Save(valid, path, terminal.Cancellation));
        }

        terminal.Out.WriteLine(Cells.Printable($"Wrote {path}."));
        TextReport.WriteFindings(terminal.Out, reading.Findings, full: true);
        return ExitCode.Solved;
    }
}
