using System.Runtime.InteropServices;
using NetSim.Cli;

using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = System.Text.Encoding.UTF8;
}

using var terminal = new Terminal(
    Console.OpenStandardOutput(),
    Console.OpenStandardError(),
    () => !Console.IsErrorRedirected,
    stop.Token
);
return CommandLine.Run(args, terminal);

// A second Ctrl-C ends the process at once, in case a plugin does not look at its token.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}
