namespace NetSim.Hydraulics;

/// <summary>Runs a lateral or a block on its own, at the inlet pressure that brings its outlets to a target.</summary>
internal sealed class TestBench(Network network, SteadySolver steady, CancellationToken cancellation)
{
    private const string Inlet = "inlet";

    private static readonly Reservoir Source = new()
    {
        Id = Inlet,
        Head = 0,
        Elevation = 0,
    };

    public Network Network => network;

    /// <summary>The solution, whose first node is the inlet, at level zero. Null where no pressure will do.</summary>
    public ExpandedState? Run(Irrigator irrigator, PressureTarget target)
    {
        Network alone = Alone(irrigator);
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

    public Network Alone(Irrigator irrigator) => Alone(network, irrigator, 0);

    /// <summary>A network of one block or dead-ended lateral of another, with the same ground, and its inlet at level zero and a fixed pressure.</summary>
    public static Network Alone(Network network, Irrigator irrigator, double pressure)
    {
        LateralDesign[] designs = irrigator.Sides;
        string?[] pipes = irrigator is Block block
            ? [.. block.Manifold.Concat(block.FarManifold).Select(section => section.Type), block.Feeder]
            : [];
        Irrigator detached = network.Site.Detached(irrigator) with { Closed = false };
        return new NetworkBuilder()
            .Settings(network.Settings with { Terrain = null, Crs = null })
            .Add(Source with { Head = pressure })
            .AddRange(
                designs
                    .SelectMany(design => design.Sections.Select(section => section.Type).Append(design.Type))
                    .Concat(pipes)
                    .OfType<string>()
                    .Distinct()
                    .Select(id => network.PipeTypes[id])
            )
            .AddRange(
                designs
                    .SelectMany(design => design.Sections.Select(section => section.Outlet).Append(design.Outlet))
                    .OfType<string>()
                    .Distinct()
                    .Select(id => network.OutletTypes[id])
            )
            .Add(detached is Block moved ? moved with { Inlet = Inlet } : (Lateral)detached with { From = Inlet })
            .Build();
    }
}
