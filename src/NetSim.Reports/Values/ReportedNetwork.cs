namespace NetSim.Reports;

/// <summary>Chooses the network that a report draws.</summary>
internal static class ReportedNetwork
{
    /// <summary>The network that the solver made, as a design does, or else the network that it was given.</summary>
    public static Network Of(SolverRun run) => run.Result.Network ?? run.Network;
}
