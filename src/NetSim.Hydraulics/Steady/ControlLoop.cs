namespace NetSim.Hydraulics;

/// <summary>Applies a network's controls round any steady solver.</summary>
internal sealed class ControlLoop(ExpandedNetwork compiled)
{
    /// <summary>A pressure this near a threshold has reached it, m.</summary>
    private const double Margin = 1.5e-4;

    private const int MostRounds = 20;

    private readonly Network network = compiled.Network;

    /// <summary>The links as they were before a control changed them, and the control that did so last.</summary>
    private readonly Dictionary<int, (Link Before, Control By)> changed = [];

    /// <summary>Undoes what the controls did, so that a change to a link is made to the link as its user knows it.</summary>
    public void Restore(Action<int> linkChanged)
    {
        if (changed.Count == 0)
        {
            return;
        }

        foreach ((int link, (Link before, _)) in changed)
        {
            compiled.Replace(link, before);
            linkChanged(link);
        }

        changed.Clear();
    }

    /// <param name="solve">Solves the circuit as it stands.</param>
    /// <param name="linkChanged">Told of each link that is replaced.</param>
    public ExpandedState Solve(Func<ExpandedState> solve, Action<int> linkChanged)
    {
        if (network.Controls.Count == 0)
        {
            return solve();
        }

        Restore(linkChanged);
        Apply(
            node => compiled.Circuit.FixedHead[node] - compiled.Circuit.Elevation[node],
            unconditional: true,
            linkChanged
        );
        for (int round = 0; ; round++)
        {
            ExpandedState state = solve();
            string[] switched = !state.Convergence.Converged
                ? []
                : Apply(node => JunctionPressure(state, node), unconditional: false, linkChanged);
            if (switched.Length == 0 || round == MostRounds)
            {
                Convergence convergence =
                    switched.Length == 0
                        ? state.Convergence
                        : state.Convergence with
                        {
                            Converged = false,
                            Causes =
                            [
                                Finding.Error(
                                    "valves-cycling",
                                    switched[0],
                                    $"The controls keep switching {Words.Some(switched)}: each state calls for another. Move their thresholds apart."
                                ),
                            ],
                        };
                return new ExpandedState(compiled, state.Solution, convergence) { Notes = [.. Notes()] };
            }
        }
    }

    private static bool IsSame(Link a, Link b) =>
        a with { Mode = default } == b with { Mode = default }
        && (a.Mode == b.Mode || (a is Pipe or Pump && a.Mode != LinkMode.Closed && b.Mode != LinkMode.Closed));

    /// <summary>An isolated junction is below every threshold.</summary>
    private double JunctionPressure(ExpandedState state, int node) =>
        compiled.Nodes[node] is not Junction ? double.NaN
        : double.IsNaN(state.Pressure(node)) ? double.NegativeInfinity
        : state.Pressure(node);

    /// <summary>Returns the links that end up different.</summary>
    private string[] Apply(Func<int, double> pressureAt, bool unconditional, Action<int> linkChanged)
    {
        var wanted = new Dictionary<int, (Link Link, Control By)>();
        foreach (Control control in network.Controls)
        {
            double pressure = control.Node is null ? double.NaN : pressureAt(network.Nodes.IndexOf(control.Node));
            if (
                control.Node is null
                    ? unconditional
                    : pressure >= control.Above - Margin || pressure <= control.Below + Margin
            )
            {
                int link = network.Links.IndexOf(control.Link);
                wanted[link] = (control.Apply(wanted.GetValueOrDefault(link).Link ?? compiled.Links[link])!, control);
            }
        }

        var switched = new List<string>();
        foreach (
            (int link, (Link now, Control by)) in wanted.Where(entry =>
                !IsSame(entry.Value.Link, compiled.Links[entry.Key])
            )
        )
        {
            changed[link] = (changed.GetValueOrDefault(link).Before ?? compiled.Links[link], by);
            compiled.Replace(link, now);
            linkChanged(link);
            switched.Add(now.Id);
        }

        return [.. switched];
    }

    private IEnumerable<Finding> Notes() =>
        changed.Values.Select(change =>
            Finding.Info(
                "control-acted",
                change.By.Link,
                $"Control {change.By.Id} has {change.By.Mode switch { LinkMode.Closed => "closed", LinkMode.Open => "opened", _ => "changed the setting of" }} {change.By.Link}."
            )
        );
}
