namespace NetSim.Hosting;

/// <summary>
/// The steady solver that the host hands to programs and plugins. It finds the laws that a network names before it
/// passes the network to the real solver, so that the caller can give it any network.
/// </summary>
internal sealed class BindingSteadySolver(SteadySolver solver, Func<Network, Network> bindLaws) : SteadySolver
{
    public override SteadySession Prepare(Network network, SteadyOptions options) =>
        solver.Prepare(bindLaws(network), options);
}
