using System.Text;

namespace NetSim.Cli;

/// <summary>The streams that a command writes to, and the token that Ctrl-C cancels.</summary>
internal sealed class Terminal(Stream output, Stream error, Func<bool> errorIsScreen, CancellationToken cancellation)
    : IDisposable
{
    public Stream Bytes => output;

    public TextWriter Out { get; } = new StreamWriter(output, new UTF8Encoding(false), leaveOpen: true);

    public TextWriter Error { get; } =
        new StreamWriter(error, new UTF8Encoding(false), leaveOpen: true) { AutoFlush = true };

    public bool ErrorIsScreen => errorIsScreen();

    public CancellationToken Cancellation => cancellation;

    public void Dispose()
    {
        Out.Dispose();
        Error.Dispose();
    }
}
