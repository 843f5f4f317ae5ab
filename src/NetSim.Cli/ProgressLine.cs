using System.Diagnostics;
using NetSim.Reports;
using static System.FormattableString;

namespace NetSim.Cli;

/// <summary>Says what is going on, once a command has taken a second: in place on a screen, and a line now and then in a log.</summary>
internal sealed class ProgressLine : IProgress<SolveProgress>, IDisposable
{
    private readonly Terminal terminal;
    private readonly Lock gate = new();
    private readonly ManualResetEvent done = new(false);
    private volatile SolveProgress latest;
    private int shownLength;

    public ProgressLine(Terminal terminal, string stage)
    {
        (this.terminal, latest) = (terminal, new SolveProgress(stage));

        // A timer would wait for the thread pool, which a solver keeps busy.
        new Thread(Show) { IsBackground = true }.Start();
    }

    public void Report(SolveProgress value) => latest = value;

    public void Dispose()
    {
        lock (gate)
        {
            done.Set();
            if (shownLength > 0)
            {
                terminal.Error.Write($"\r{new string(' ', shownLength)}\r");
                shownLength = 0;
            }
        }
    }

    private void Show()
    {
        long start = Stopwatch.GetTimestamp();
        for (int wait = 1000; !done.WaitOne(wait); wait = terminal.ErrorIsScreen ? 200 : 5000)
        {
            lock (gate)
            {
                if (done.WaitOne(0))
                {
                    return;
                }

                SolveProgress now = latest;
                string line =
                    Words.Clip(Cells.Printable(now.Stage))
                    + Invariant(
                        $"{(now.Fraction is null ? "" : ", ")}{now.Fraction:0 %} ({Stopwatch.GetElapsedTime(start).TotalSeconds:0} s)"
                    );
                terminal.Error.Write(
                    terminal.ErrorIsScreen
                        ? "\r" + line.PadRight(shownLength = Math.Max(shownLength, line.Length))
                        : line + Environment.NewLine
                );
            }
        }
    }
}
