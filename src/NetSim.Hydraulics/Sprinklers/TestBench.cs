namespace NetSim.Hydraulics;

/// <summary>Runs a lateral or a block on its own, at the inlet pressure that brings its outlets to a target.</summary>
internal sealed class TestBench(Network network, SteadySolver steady, CancellationToken cancellation)
{
    private const string Inlet = IsolatedNetwork.Inlet;

    private static readonly Reservoir Source = new()
    {
        Id = Inlet,
        Head = 0,
        Elevation = 0,
    };

    public Network Network => network;

    /// <summary>The solution, whose first node is the inlet, at level zero. Null where no pressure will do.</summary>
    public ExpandedState? Run(Irrigator irrigator, PressureTarget target) => Run(Alone(irrigator), target);

    /// <summary>The same for a network that is already isolated.</summary>
    public ExpandedState? Run(Network alone, PressureTarget target)
    {
        (SteadySession session, ExpandedState? state) = (
            steady.Prepare(alone, new SteadyOptions { Threads = 1 }),
            null
        );
        double pressure = HeadSearch.Least(
            head =>
            {
                session.Change(Source with { Head = head });
                state = (ExpandedState)session.Solve(cancellation);
                return state.Convergence.Converged ? target.Margin(state, state.Compiled.Zones[0]) : double.NaN;
            },
            target.For(new OutletLaw(alone.OutletTypes[0] with { Law = null }))
        );
        return double.IsNaN(pressure) ? null : state;
    }

    public Network Alone(Irrigator irrigator) => network.Isolate(irrigator, 0);
}
