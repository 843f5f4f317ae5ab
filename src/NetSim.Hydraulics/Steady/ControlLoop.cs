namespace NetSim.Hydraulics;

/// <summary>
/// Applies a network's controls around the solves of a session. Controls on tanks and reservoirs act before the first
/// solve, since those levels are known. Controls on junctions act on a solution, which is then solved again.
/// </summary>
/// <param name="expanded">The network whose links the controls change.</param>
/// <param name="handling">Whether the controls' changes are undone before the next solve, or kept.</param>
/// <param name="linkChanged">Is called with the index of each link that is replaced.</param>
internal sealed class ControlLoop(ExpandedNetwork expanded, ControlHandling handling, Action<int> linkChanged)
{
    /// <summary>
    /// A junction's pressure this near to a threshold has reached it, m. It is about EPANET's 0.0005 ft, and allows for
    /// the error of a solve, as when a valve holds the pressure at the very threshold.
    /// </summary>
    private const double JunctionMargin = 1.5e-4;

    /// <summary>
    /// The level in a tank is known exactly, so its margin covers only the rounding in a head less an elevation, m.
    /// </summary>
    private const double LevelMargin = 1e-9;

    /// <summary>Controls that still switch links after this many further solves are taken to be cycling.</summary>
    private const int MostRounds = 20;

    private readonly Network network = expanded.Network;

    /// <summary>
    /// For each link that controls changed in the last solve, by index: the link as it was before, and the last control
    /// that acted on it.
    /// </summary>
    private readonly Dictionary<int, ControlledLink> originals = [];

    /// <summary>What the controls did in the last solve.</summary>
    public IReadOnlyList<Finding> Notes()
    {
        var notes = new List<Finding>();
        foreach (ControlledLink original in originals.Values)
        {
            Control control = original.By;
            string action = control.Mode switch
            {
                LinkMode.Closed => "closed",
                LinkMode.Open => "opened",
                _ => "changed the setting of",
            };
            notes.Add(
                Finding.Info("control-acted", control.Link, $"Control {control.Id} has {action} {control.Link}.")
            );
        }

        return notes;
    }

    /// <summary>
    /// Forgets which controls acted in the last solve. With <see cref="ControlHandling.Afresh"/>, it also undoes what
    /// they did.
    /// </summary>
    public void Reset()
    {
        if (handling == ControlHandling.Afresh)
        {
            foreach ((int link, ControlledLink original) in originals)
            {
                Replace(link, original.Link);
            }
        }

        originals.Clear();
    }

    /// <summary>Solves until no control wants to act.</summary>
    /// <param name="solveOnce">Solves the network with its links as they stand.</param>
    public SteadyOutcome Solve(Func<SteadyOutcome> solveOnce)
    {
        Reset();
        ApplyControls(solution: null);
        for (int round = 0; ; round++)
        {
            SteadyOutcome outcome = solveOnce();
            if (!outcome.Convergence.Converged)
            {
                return outcome;
            }

            List<string> switched = ApplyControls(outcome.Solution);
            if (switched.Count == 0)
            {
                return outcome;
            }

            if (round == MostRounds)
            {
                Convergence cycling = outcome.Convergence with { Converged = false, Causes = [Cycling(switched)] };
                return new SteadyOutcome(outcome.Solution, cycling);
            }
        }
    }

    private static Finding Cycling(List<string> links) =>
        Finding.Error(
            "valves-cycling",
            links[0],
            $"The controls keep switching {Words.Some(links)}: each state calls for another. "
                + "Move their thresholds apart."
        );

    /// <summary>For a pipe or a pump, open and automatic are the same mode.</summary>
    private static bool ActsAlike(Link first, Link second)
    {
        bool neitherIsClosed = first.Mode != LinkMode.Closed && second.Mode != LinkMode.Closed;
        bool modesAgree = first.Mode == second.Mode || (first is Pipe or Pump && neitherIsClosed);
        return modesAgree && first with { Mode = default } == second with { Mode = default };
    }

    /// <summary>Lets each control that is triggered act, in order. Returns the links that end up different.</summary>
    /// <param name="solution">Gives the pressures at junctions. It is null before the first solve.</param>
    private List<string> ApplyControls(SteadySolution? solution)
    {
        var wanted = new Dictionary<int, ControlledLink>();
        foreach (Control control in network.Controls)
        {
            if (IsTriggered(control, solution))
            {
                int link = network.Links.IndexOf(control.Link);
                Link soFar = wanted.GetValueOrDefault(link)?.Link ?? expanded.NamedLinks[link];
                wanted[link] = new ControlledLink(control.Apply(soFar)!, control);
            }
        }

        var switched = new List<string>();
        foreach ((int link, ControlledLink change) in wanted)
        {
            Link present = expanded.NamedLinks[link];
            if (!ActsAlike(change.Link, present))
            {
                originals[link] = new ControlledLink(originals.GetValueOrDefault(link)?.Link ?? present, change.By);
                Replace(link, change.Link);
                switched.Add(present.Id);
            }
        }

        return switched;
    }

    private bool IsTriggered(Control control, SteadySolution? solution)
    {
        // A control that watches no node always applies, and acts once, before the first solve.
        if (control.Node is null)
        {
            return solution is null;
        }

        ExpandedNode node = expanded.Nodes[network.Nodes.IndexOf(control.Node)];
        if (solution is null)
        {
            return node.FixedHead is double head && HasReached(control, head - node.Elevation, LevelMargin);
        }

        // A junction that no source reaches has NaN for its head. MaxNumber turns that into minus infinity, which is
        // below every threshold.
        double pressure = double.MaxNumber(solution.Head(node.Index) - node.Elevation, double.NegativeInfinity);
        return !node.IsSource && HasReached(control, pressure, JunctionMargin);
    }

    /// <summary>A threshold that the control does not give is null, and is never reached.</summary>
    private static bool HasReached(Control control, double pressure, double margin) =>
        pressure >= control.Above - margin || pressure <= control.Below + margin;

    private void Replace(int link, Link replacement)
    {
        expanded.ReplaceLink(link, replacement);
        linkChanged(link);
    }

    /// <summary>A version of a link, and a control that acted on that link.</summary>
    private sealed record ControlledLink(Link Link, Control By);
}
