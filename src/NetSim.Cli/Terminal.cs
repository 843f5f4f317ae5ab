using System.Text;
using NetSim.Reports;

namespace NetSim.Cli;

/// <summary>The streams that a command writes to, and the token that Ctrl-C cancels.</summary>
internal sealed class Terminal(Stream output, Stream error, Func<bool> errorIsScreen, CancellationToken cancellation)
    : IDisposable
{
    /// <summary>The standard output as bytes, for JSON.</summary>
    public Stream Bytes => output;

    public TextWriter Out { get; } = OpenWriter(output, autoFlush: false);

    public TextWriter Error { get; } = OpenWriter(error, autoFlush: true);

    /// <summary>Whether a person watches the standard error, which otherwise goes to a file or a pipe.</summary>
    public bool ErrorIsScreen => errorIsScreen();

    public CancellationToken Cancellation => cancellation;

    /// <summary>
    /// Writes a line to the standard output, without any control characters that a user's names bring in.
    /// </summary>
    public void Print(string line) => Out.WriteLine(ConsoleText.Printable(line));

    /// <summary>Writes a line to the standard error, as <see cref="Print"/> does to the standard output.</summary>
    public void PrintError(string line) => Error.WriteLine(ConsoleText.Printable(line));

    public void Dispose()
    {
        Out.Dispose();
        Error.Dispose();
    }

    private static StreamWriter OpenWriter(Stream stream, bool autoFlush) =>
        new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true)
        {
            AutoFlush = autoFlush,
        };
}
