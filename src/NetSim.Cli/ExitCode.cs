namespace NetSim.Cli;

/// <summary>What the command tells the shell when it ends.</summary>
internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>The solver found no valid solution, or a fault that is not the input's stopped the run.</summary>
    public const int NoSolution = 1;

    public const int BadInput = 2;

    /// <summary>What shells report for a program that Ctrl-C ended: 128 plus the number of SIGINT.</summary>
    public const int Interrupted = 130;
}
