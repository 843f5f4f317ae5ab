using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>The way that most of the water takes from the scene of an event: down from a pump, or back from a valve to the source.</summary>
internal sealed class MainLine
{
    public MainLine(StartingState start, Scenario scenario, int scene)
    {
        (Circuit circuit, SteadySolution solution) = (start.Compiled.Circuit, start.State.Solution);
        int[] pumps = [.. scenario.Trips.Keys.Concat(scenario.Speeds.Keys).Where(pump => circuit.To[pump] == scene)];
        (Scene, IsPumped, HashSet<int> seen, int node) = (
            scene,
            pumps.Length > 0 || circuit.Demand[scene] < 0,
            [scene],
            scene
        );
        ILookup<int, int> linksAt = circuit.EdgesAt(
            Enumerable
                .Range(0, start.Network.Links.Count)
                .Where(link =>
                    circuit.Pipe[link] is not null
                    || (start.Network.Links[link] is Valve && !scenario.Valves.ContainsKey(link))
                )
        );
        while (
            double.IsNaN(circuit.FixedHead[node])
            && linksAt[node]
                .Where(link => !seen.Contains(circuit.OtherEnd(link, node)) && Along(link) >= 0)
                .OrderByDescending(Along)
                .FirstOrDefault(-1)
                is int next
                    and >= 0
        )
        {
            Links.Add((next, circuit.From[next] == node));
            seen.Add(node = circuit.OtherEnd(next, node));
        }

        (Reach Reach, double Flow)[] pipes =
        [
            .. Links
                .Where(step => circuit.Pipe[step.Link] is not null)
                .Select(step => (circuit.Pipe[step.Link]!, Math.Abs(solution.Flow(step.Link)))),
        ];
        Length = pipes.Sum(pipe => pipe.Reach.Length);
        (WaveSpeed, Velocity) = (
            Length / pipes.Sum(pipe => pipe.Reach.Length / start.WaveSpeed(pipe.Reach.Type)),
            pipes.Sum(pipe => pipe.Reach.Length * pipe.Flow / pipe.Reach.Law.Area) / Length
        );
        (Flow, Diameter) =
            pipes.Length == 0 ? (0, 0)
            : pipes.MaxBy(pipe => pipe.Flow * Math.Sqrt(pipe.Reach.Length)) is var main
                ? (main.Flow, main.Reach.Type.Diameter)
            : default;
        (Pressure, StaticHead) = (
            start.Heads[scene] - circuit.Elevation[scene],
            start.Heads[node] - circuit.Elevation[scene]
        );

        double Along(int link) => (circuit.From[link] == node == IsPumped ? 1 : -1) * solution.Flow(link);
    }

    public int Scene { get; }

    public bool IsPumped { get; }

    public List<(int Link, bool IsForward)> Links { get; } = [];

    public double Length { get; }

    public double WaveSpeed { get; }

    /// <summary>The mean along its length.</summary>
    public double Velocity { get; }

    public double Flow { get; }

    public double Diameter { get; }

    /// <summary>At the scene, in the steady state.</summary>
    public double Pressure { get; }

    /// <summary>Of its far end over the scene.</summary>
    public double StaticHead { get; }

    public double Phase => 2 * Length / WaveSpeed;

    public double Joukowsky => WaveSpeed * Velocity / Si.Gravity;

    public double RiseByPhase(double closing) =>
        closing <= Phase ? Joukowsky : Joukowsky * Length / ((WaveSpeed * closing) - Length);

    /// <summary>The rise, or with a sign of −1 the drop, of a slow change. NaN where the formula does not hold.</summary>
    public double ByInertia(double closing, int sign) =>
        closing > Phase
        && StaticHead > 0
        && Length * Velocity / (Si.Gravity * StaticHead * closing) is < 1 and double sigma
            ? 2 * sigma * StaticHead / (1 - (sign * sigma))
            : double.NaN;
}
