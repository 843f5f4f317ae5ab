using System.Runtime.InteropServices;
using System.Text;
using NetSim.Cli;

using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = Encoding.UTF8;
}

using var terminal = new Terminal(
    Console.OpenStandardOutput(),
    Console.OpenStandardError(),
    errorIsScreen: () => !Console.IsErrorRedirected,
    stop.Token
);
return CommandLine.Run(args, terminal);

// The first Ctrl-C asks the command to stop. A second ends the process at once, in case a plugin ignores its token.
void Stop(PosixSignalContext signal)
{
    bool keepsProcessAlive = !stop.IsCancellationRequested;
    signal.Cancel = keepsProcessAlive;
    stop.Cancel();
}
