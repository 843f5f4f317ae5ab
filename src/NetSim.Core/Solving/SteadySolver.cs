namespace NetSim;

/// <summary>
/// Finds steady states for other solvers and for programs. A solver imports it through MEF, and a program gets it from
/// the host. To write one, derive from <c>CustomSteadySolver</c> in the package NetSim.Analysis.
/// </summary>
public abstract class SteadySolver
{
    protected SteadySolver() { }

    /// <summary>
    /// Makes a session that can solve the network many times. The work that depends only on how the nodes are joined is
    /// done here, once.
    /// </summary>
    /// <exception cref="InputException">The solver cannot take this network.</exception>
    public abstract SteadySession Prepare(Network network, SteadyOptions options);

    /// <summary>Prepares a network with the default options.</summary>
    /// <exception cref="InputException">The solver cannot take this network.</exception>
    public SteadySession Prepare(Network network) => Prepare(network, new SteadyOptions());
}
