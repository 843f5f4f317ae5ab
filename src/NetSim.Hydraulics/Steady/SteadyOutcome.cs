namespace NetSim.Hydraulics;

/// <summary>
/// What one solve of a <see cref="SteadyMethod"/> came to: its heads and flows, and whether they are valid.
/// </summary>
public sealed class SteadyOutcome(SteadySolution solution, Convergence convergence)
{
    public SteadySolution Solution => solution;

    public Convergence Convergence => convergence;

    /// <summary>
    /// Checks a solution against every law of the network, and calls it converged only if it meets them all within the
    /// tolerances. If a method overlooks something, such as a kind of valve, the outcome is then an error that names
    /// the element.
    /// </summary>
    /// <param name="network">The network that was solved.</param>
    /// <param name="solution">What the method found.</param>
    /// <param name="options">Gives the tolerances.</param>
    /// <param name="iterations">How many steps the method took, for the report.</param>
    public static SteadyOutcome Checked(
        ExpandedNetwork network,
        SteadySolution solution,
        SteadyOptions options,
        int iterations
    ) => new(solution, new SolutionCheck(network, solution, options).Measure(iterations));
}
