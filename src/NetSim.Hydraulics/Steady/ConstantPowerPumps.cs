namespace NetSim.Hydraulics;

/// <summary>
/// A pump of constant power has no limit to its head or to its flow. This class finds the pumps that a solve has driven
/// towards either extreme.
/// </summary>
internal static class ConstantPowerPumps
{
    /// <summary>In a solve that has failed, a constant-power pump with less head than this has run away, m.</summary>
    private const double LeastHeadInFailure = 0.01;

    /// <summary>
    /// A solve may also meet its tolerances while such a pump runs away, because the pump's head soon gets too small to
    /// tell from none. That is taken to have happened below this head, m.
    /// </summary>
    private const double LeastHeadInSolution = 1e-5;

    /// <summary>
    /// A constant-power pump gives some head at any flow. If nothing takes that head away, as between two reservoirs at
    /// one level, the flow grows for ever. That is a better explanation of a failure than the size of its residuals.
    /// </summary>
    public static Convergence BlameRunaway(ExpandedNetwork expanded, SteadyOutcome outcome)
    {
        double leastHead = outcome.Convergence.Converged ? LeastHeadInSolution : LeastHeadInFailure;
        foreach (int link in Running(expanded))
        {
            double head = -expanded.Circuit.PumpOrValve[link]!.Law.Loss(outcome.Solution.Flow(link), out _);
            if (head < leastHead)
            {
                string id = expanded.NameOfEdge(link);
                string message =
                    $"No steady state was found: pump {id} has a constant power and nothing to work against, so its "
                    + "flow has no limit. Give it a curve, or put in the pipe that it pumps through.";
                return outcome.Convergence with
                {
                    Converged = false,
                    Causes = [Finding.Error("no-steady-state", id, message)],
                };
            }
        }

        return outcome.Convergence;
    }

    /// <summary>The pumps whose flow is so small that their head has reached its limit.</summary>
    public static List<int> Stalled(ExpandedNetwork expanded, SteadySolution solution)
    {
        Circuit circuit = expanded.Circuit;
        List<int> stalled = [];
        foreach (int link in Running(expanded))
        {
            double head = solution.Head(circuit.To[link]) - solution.Head(circuit.From[link]);
            if (head >= PumpLaws.MostHead)
            {
                stalled.Add(link);
            }
        }

        return stalled;
    }

    /// <summary>The links that are pumps of constant power, and are not shut.</summary>
    private static List<int> Running(ExpandedNetwork expanded)
    {
        PumpOrValve?[] pumpsAndValves = expanded.Circuit.PumpOrValve;
        List<int> pumps = [];
        for (int link = 0; link < expanded.NamedLinks.Length; link++)
        {
            bool hasConstantPower = pumpsAndValves[link] is { Law.HasConstantPower: true };
            if (hasConstantPower && expanded.Circuit.Passage[link] != Passage.None)
            {
                pumps.Add(link);
            }
        }

        return pumps;
    }
}
