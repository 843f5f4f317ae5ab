using System.Diagnostics;
using NetSim.Reports;
using static System.FormattableString;

namespace NetSim.Cli;

/// <summary>
/// Says what is going on, once a command has taken a second. On a screen it rewrites one line, and in a log it adds a
/// line from time to time.
/// </summary>
internal sealed class ProgressLine : IProgress<SolveProgress>, IDisposable
{
    // How long to wait before the first line, and then between lines on a screen and in a log.
    private const int QuietMilliseconds = 1000;
    private const int MillisecondsOnScreen = 200;
    private const int MillisecondsInLog = 5000;

    private readonly Terminal terminal;

    /// <summary>Keeps a line from being shown after <see cref="Dispose"/> has cleared the screen's line.</summary>
    private readonly Lock gate = new();

    private readonly ManualResetEvent finished = new(false);
    private volatile SolveProgress latest;

    /// <summary>The length of the longest line shown on the screen, which a shorter line must cover.</summary>
    private int shownLength;

    private ProgressLine(Terminal terminal, string stage)
    {
        this.terminal = terminal;
        latest = new SolveProgress(stage);
    }

    public static ProgressLine Start(Terminal terminal, string stage)
    {
        var line = new ProgressLine(terminal, stage);

        // A timer would wait for the thread pool, which a solver keeps busy.
        new Thread(line.ShowUntilFinished) { IsBackground = true }.Start();
        return line;
    }

    public void Report(SolveProgress value) => latest = value;

    public void Report(string stage) => latest = new SolveProgress(stage);

    public void Dispose()
    {
        lock (gate)
        {
            finished.Set();
            if (shownLength > 0)
            {
                terminal.Error.Write($"\r{new string(' ', shownLength)}\r");
                shownLength = 0;
            }
        }
    }

    private static string Describe(SolveProgress progress, TimeSpan elapsed)
    {
        string stage = Words.Clip(ConsoleText.Printable(progress.Stage));
        string share = progress.Fraction is null ? "" : Invariant($", {progress.Fraction:0 %}");
        return Invariant($"{stage}{share} ({elapsed.TotalSeconds:0} s)");
    }

    private void ShowUntilFinished()
    {
        long start = Stopwatch.GetTimestamp();
        int wait = QuietMilliseconds;
        while (!finished.WaitOne(wait))
        {
            lock (gate)
            {
                bool finishedMeanwhile = finished.WaitOne(0);
                if (finishedMeanwhile)
                {
                    return;
                }

                Show(Describe(latest, Stopwatch.GetElapsedTime(start)));
            }

            wait = terminal.ErrorIsScreen ? MillisecondsOnScreen : MillisecondsInLog;
        }
    }

    private void Show(string line)
    {
        if (terminal.ErrorIsScreen)
        {
            shownLength = Math.Max(shownLength, line.Length);
            terminal.Error.Write("\r" + line.PadRight(shownLength));
        }
        else
        {
            terminal.Error.Write(line + Environment.NewLine);
        }
    }
}
