namespace NetSim;

/// <summary>
/// A network on its land: where things stand, and the levels and lengths that follow. It is made before the network is known to be
/// valid, and gives null or NaN for what it cannot work out. Validation says why, and fills in the rows.
/// </summary>
internal sealed class Site
{
    private readonly Network network;
    private readonly Dictionary<string, BlockPlan> fields = [];
    private readonly Dictionary<string, LateralDesign> laterals = [];
    private readonly HashSet<string> placedByManifold = [];
    private readonly PlanPoint?[]? places;
    private PipeGround?[]? grounds;

    /// <param name="network">With its elements in place.</param>
    /// <param name="isComplete">Every level and length is known to be given, which saves a pass over an imported model.</param>
    public Site(Network network, bool isComplete)
    {
        (this.network, Terrain) = (network, network.Settings.Terrain);
        Field? field = (
            network.Irrigators.FirstOrDefault(irrigator => irrigator is Block { Field.Boundary.IsEmpty: false })
            as Block
        )?.Field;
        IsToScale =
            Terrain is not null
            || field is not null
            || network.Settings.Coordinates is not null
            || (!isComplete && network.Links.Any(link => link is Pipe { HasLength: false }));
        bool looksLikeDegrees =
            !IsToScale ? "EPSG:4326".Equals(network.Settings.Crs, StringComparison.OrdinalIgnoreCase)
            : field is not null ? Projection.LooksLikeDegrees(field.Boundary.AsSpan())
            : Terrain?.IsInDegrees ?? Projection.LooksLikeDegrees(Positions(), span: 0.2);
        Coordinates = network.Settings.Coordinates ?? (looksLikeDegrees ? Coordinates.Degrees : Coordinates.Metres);
        places = IsToScale ? Places() : null;
    }

    public Terrain? Terrain { get; }

    public LevelStore Store { get; } = new();

    public Coordinates Coordinates { get; }

    /// <summary>Something is measured from the coordinates, so they are more than a sketch.</summary>
    public bool IsToScale { get; }

    public static InputException Refusal(string key, string message) =>
        new([new Problem { Path = key, Message = message }]);

    /// <summary>Gives the network's junctions the levels, and its pipes the lengths, that they were not given.</summary>
    public void Settle()
    {
        for (int node = 0; node < network.Nodes.Count; node++)
        {
            if (network.Nodes[node] is Junction { HasElevation: false } junction)
            {
                network.Nodes.Settle(
                    node,
                    junction.OnGround(
                        Terrain is null ? 0
                        : PlaceOf(node) is { } place ? Terrain.LevelAt(place)
                        : double.NaN
                    )
                );
            }
        }

        grounds = Terrain is null ? null : new PipeGround?[network.Links.Count];
        for (int link = 0; link < network.Links.Count && IsToScale; link++)
        {
            if (network.Links[link] is Pipe pipe)
            {
                double length = Measure(link);
                network.Links.Settle(link, pipe.HasLength ? pipe : pipe.Measured(length));
            }
        }
    }

    public PlanPoint? PlaceOf(int node) =>
        node < 0 ? null
        : places is null ? network.Nodes[node].Position
        : places[node];

    /// <exception cref="NoGroundException">The terrain has none there.</exception>
    public double LevelOf(PlanPoint place) =>
        Terrain!.LevelAt(place) is var level && double.IsNaN(level) ? throw new NoGroundException(place) : level;

    public PipeGround? GroundOf(int link) => link < grounds?.Length ? grounds[link] : null;

    public Route? RouteOf(int link) =>
        RouteOf(network.LinkFrom[link], network.Links[link].Vertices.AsSpan(), network.LinkTo[link]);

    public Route? RouteOf(Lateral lateral)
    {
        (int from, PlanPoint[] bends) = (network.Nodes.IndexOf(lateral.From), [.. lateral.Vertices]);
        if (lateral.To is not null || bends.Length == 0 || PlaceOf(from) is not { } inlet)
        {
            return lateral.To is null ? null : RouteOf(from, bends, network.Nodes.IndexOf(lateral.To));
        }

        bool drawnBackwards =
            IsToScale && Apart(inlet, bends[^1]) < Math.Min(FieldCutter.Beside, Apart(inlet, bends[0]) / 2);
        return new Route(Coordinates, [inlet, .. drawnBackwards ? bends.Reverse() : bends]);
    }

    public BlockPlan PlanOf(Block block) => block.Field is null ? BlockPlan.OfRectangle(block) : fields[block.Id];

    /// <summary>The blocks with the same field as this one, as the arms of a manifold that is fed in its middle have.</summary>
    public List<Block> Sharing(Block block) =>
        [
            .. network
                .Irrigators.OfType<Block>()
                .Where(other =>
                    ReferenceEquals(other, block)
                    || (
                        other.Field?.Boundary[0] == block.Field!.Boundary[0]
                        && other.Field.Boundary.SequenceEqual(block.Field.Boundary)
                        && other.Field.Holes.Length == block.Field.Holes.Length
                    )
                ),
        ];

    /// <summary>Blocks that share a field share its area, by the parts that they reach.</summary>
    public double AreaOf(Block block, BlockPlan plan) =>
        plan.Cut is { } cut
            ? cut.Area * cut.Reached / Sharing(block).Sum(other => PlanOf(other).Cut!.Reached)
            : plan.WateredArea;

    public bool IsPlacedByManifold(Block block) => placedByManifold.Contains(block.Id);

    /// <summary>Why the terrain has no level at a place, and the remedy, to follow "it lies".</summary>
    public string WhyNoLevel(PlanPoint place) =>
        Terrain!.WhyNone(place, Coordinates)
        + (
            double.IsNaN(Terrain.LevelAt(new(place.Y, place.X))) || Terrain.Surrounds(place)
                ? ""
                : " With its two numbers swapped it would lie inside: east, or longitude, comes first."
        );

    /// <summary>Its design, with the ground under it where it follows the terrain.</summary>
    public LateralDesign DesignOf(Lateral lateral) => laterals.GetValueOrDefault(lateral.Id) ?? lateral.Design;

    /// <inheritdoc cref="FieldCutter.Cut(Site, Block, PlanPoint?, double)"/>
    public BlockPlan Lay(Block block)
    {
        BlockPlan plan = block.Plan
            ?? FieldCutter.Cut(
                this,
                block,
                PlaceOf(network.Nodes.IndexOf(block.Inlet)),
                network.Nodes[block.Inlet].Datum
            );
        lock (fields)
        {
            return fields[block.Id] = plan;
        }
    }

    /// <exception cref="NoGroundException">It is to follow the terrain, and a part of it has no level.</exception>
    public void Lay(Lateral lateral, Placing placing, bool onTerrain)
    {
        LateralDesign design = lateral.Design with { Placing = placing };
        laterals[lateral.Id] = onTerrain
            ? design with
            {
                Ground = RowGround.Along(this, design, lateral.To is not null, network.Nodes[lateral.From].Datum),
            }
            : design;
    }

    /// <summary>A copy that keeps its rows and the rises under them in a network without this site. A lateral's far end is let go.</summary>
    public Irrigator Detached(Irrigator irrigator) =>
        irrigator switch
        {
            Lateral lateral => lateral with
            {
                To = null,
                Vertices = [],
                Design = DesignOf(lateral).Ground is { } ground
                    ? lateral.Design with
                    {
                        Ground = ground with
                        {
                            Crests = Array.FindAll(ground.Crests, crest => crest.Outlet < ground.Rises.Count),
                        },
                    }
                    : lateral.Design,
            },
            _ => (Block)irrigator with { Plan = fields.GetValueOrDefault(irrigator.Id) },
        };

    private double Apart(PlanPoint from, PlanPoint to) => Route.Distance(Coordinates, from, to);

    /// <summary>A line from a GIS may have been drawn from either end.</summary>
    private Route? RouteOf(int from, ReadOnlySpan<PlanPoint> vertices, int to)
    {
        if (PlaceOf(from) is not { } start || PlaceOf(to) is not { } end)
        {
            return null;
        }

        PlanPoint[] points = [start, .. vertices, end];
        if (
            IsToScale
            && vertices.Length > 1
            && Apart(start, vertices[^1]) + Apart(vertices[0], end)
                < (Apart(start, vertices[0]) + Apart(vertices[^1], end)) / 2
        )
        {
            Array.Reverse(points, 1, vertices.Length);
        }

        return new Route(Coordinates, points);
    }

    private double Measure(int link)
    {
        if (RouteOf(link) is not { Length: < Limits.Magnitude } route)
        {
            return double.NaN;
        }

        (Node from, Node to) = (network.Nodes[network.LinkFrom[link]], network.Nodes[network.LinkTo[link]]);
        if (grounds is not null)
        {
            PipeGround ground = grounds[link] = new PipeGround(Terrain!, route, from.Datum, to.Datum);
            return ground.Length + Riser(from, ground.Levels[0]) + Riser(to, ground.Levels[^1]);
        }

        // The head of a tap says nothing of where its pipe lies.
        return from is Reservoir { Elevation: null } || to is Reservoir { Elevation: null }
            ? route.Length
            : double.Hypot(route.Length, to.Datum - from.Datum);

        static double Riser(Node end, double ground) =>
            end is Reservoir { Elevation: null } ? 0 : Math.Max(end.Datum - ground, 0);
    }

    private PlanPoint[] Positions() => [.. network.Nodes.Select(node => node.Position).OfType<PlanPoint>()];

    /// <summary>A node without a position stands across a pump or a valve from one that has, or at the start of the manifold that it feeds.</summary>
    private PlanPoint?[] Places()
    {
        var found = new PlanPoint?[network.Nodes.Count];
        for (int node = 0; node < found.Length; node++)
        {
            found[node] = network.Nodes[node].Position;
        }

        Spread();
        foreach (Irrigator irrigator in network.Irrigators)
        {
            if (
                irrigator is Block { Field.ManifoldLine: [var start, ..] } block
                && network.Nodes.IndexOf(block.Inlet) is >= 0 and var inlet
                && found[inlet] is null
            )
            {
                found[inlet] = start;
                placedByManifold.Add(block.Id);
            }
        }

        Spread();
        return found;

        void Spread()
        {
            for (bool changed = true; changed; )
            {
                changed = false;
                for (int link = 0; link < network.Links.Count; link++)
                {
                    (int from, int to) = (network.LinkFrom[link], network.LinkTo[link]);
                    if (
                        network.Links[link] is not Pipe
                        && from >= 0
                        && to >= 0
                        && found[from].HasValue != found[to].HasValue
                    )
                    {
                        found[from] = found[to] = found[from] ?? found[to];
                        changed = true;
                    }
                }
            }
        }
    }
}
