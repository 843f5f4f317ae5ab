namespace NetSim.Tests;

/// <summary>The geometry that plugins may use, against values that follow from formulas.</summary>
public sealed class GeometryKitTests
{
    private const double Exact = 1e-9;
    private const double RiseEast = 0.02;
    private const double RiseNorth = -0.015;

    private static readonly Terrain Plane = GridOf(PlaneLevel);
    private static readonly FieldSurroundings LevelLand = new() { Coordinates = Coordinates.Metres };
    private static readonly FieldSurroundings OnPlane = LevelLand with { Terrain = Plane };

    private static readonly LateralDesign Dripline = new()
    {
        Type = "tube",
        Outlet = "drip",
        Spacing = 0.5,
    };

    /// <summary>A manifold runs 30 m north. The field reaches 50 m to its left and 20 m to its right.</summary>
    private static readonly Block FieldBlock = new()
    {
        Id = "B",
        Inlet = "R",
        RowSpacing = 2,
        Manifold = [new ManifoldSection { Type = "main" }],
        Lateral = Dripline,
        Field = new Field { Boundary = [.. Box(-50, 0, 20, 30)], ManifoldLine = [new(0, 0), new(0, 30)] },
    };

    [Fact]
    public void A_rectangular_field_gets_a_row_at_each_spacing_on_both_sides()
    {
        IrrigatorPlan plan = FieldRows.Cut(FieldBlock, LevelLand).Plan;

        Assert.Equal(Enumerable.Range(1, 15).Select(row => 2.0 * row), plan.TakeOffs.Select(takeOff => takeOff.Along));
        Assert.Equal(2, plan.Sides);
        Assert.Equal(15 * (100 + 40), plan.Outlets);
        Assert.Equal(70 * 30, plan.WateredArea, Exact);
        Assert.Equal(70 * 30, plan.Cut.Area, Exact);
        Assert.Equal(1, plan.Cut.ReachedShare, 1e-3);
        Assert.All(plan.Rows, row =>
        {
            double endX = row.Side == 1 ? -50 : 20;
            AssertPlace(endX, 2 * (row.TakeOff + 1), row.Route.Polyline[^1]);
            Assert.Equal(Math.Abs(endX), row.Description.Length, Exact);
            Assert.Null(row.Description.Tail);
            Assert.True(row.Description.Rises.IsEmpty);
        });
    }

    [Fact]
    public void Rows_on_a_plane_rise_as_the_plane_does()
    {
        IrrigatorPlan plan = FieldRows.Cut(FieldBlock, OnPlane).Plan;

        Assert.All(plan.TakeOffs, takeOff => Assert.Equal(RiseNorth * takeOff.Along, takeOff.Rise, Exact));
        foreach (PlannedRow row in plan.Rows)
        {
            double slope = row.Side == 1 ? -RiseEast : RiseEast;
            Assert.Equal(row.Outlets, row.Description.Rises.Length);
            for (int outlet = 0; outlet < row.Outlets; outlet++)
            {
                Assert.Equal(slope * 0.5 * (outlet + 1), row.Description.Rises[outlet], Exact);
            }
        }

        IrrigatorPlan buried = FieldRows.Cut(FieldBlock, OnPlane with { InletLevel = 99 }).Plan;
        Assert.Equal(1 + (2 * RiseNorth), buried.TakeOffs[0].Rise, Exact);
    }

    [Theory]
    [InlineData(RowAtHole.Bridge, 100 - 21, 50)]
    [InlineData(RowAtHole.Stop, 19, 9.5)]
    public void A_row_bridges_a_hole_or_stops_at_it(RowAtHole atHoles, int outlets, double length)
    {
        // The hole takes the outlets from 10 m to 20 m of the first two rows on the left.
        Field field = FieldBlock.Field with
        {
            Holes =
            [
                [.. Box(-20.25, 1, -9.75, 5)],
            ],
            AtHoles = atHoles,
        };

        IrrigatorPlan plan = FieldRows.Cut(FieldBlock with { Field = field }, LevelLand).Plan;

        Assert.Equal([outlets, outlets, 100], plan.Rows.Take(3).Select(row => row.Outlets));
        Assert.Equal(length, plan.Rows[0].Description.Length, Exact);
        Assert.Equal((70 * 30) - (10.5 * 4), plan.Cut.Area, Exact);
    }

    [Fact]
    public void A_layout_that_allows_no_rows_gives_the_reason_and_a_senseless_block_is_refused()
    {
        Field apart = FieldBlock.Field with { ManifoldLine = [new(45, 0), new(45, 30)] };
        PlanOutcome missed = FieldRows.Cut(FieldBlock with { Field = apart }, LevelLand);
        Assert.Null(missed.Plan);
        Assert.Equal("manifold_line", missed.Problem.Path);
        Assert.Contains("no nearer than 25 m", missed.Problem.Message);

        Field tooWide = FieldBlock.Field with { Boundary = [.. Box(-150, 0, 20, 30)] };
        PlanOutcome offTerrain = FieldRows.Cut(FieldBlock with { Field = tooWide }, OnPlane);
        Assert.StartsWith("at [-100.5, 2] the block lies outside the terrain", offTerrain.Problem.Message);

        Block[] senseless =
        [
            FieldBlock with
            {
                Field = null,
            },
            FieldBlock with
            {
                RowSpacing = -2,
            },
            FieldBlock with
            {
                Lateral = Dripline with { Spacing = null },
            },
            FieldBlock with
            {
                Field = FieldBlock.Field with { ManifoldLine = [new(0, 0), new(double.NaN, 30)] },
            },
        ];
        Assert.All(senseless, block => Assert.Throws<ArgumentException>(() => FieldRows.Cut(block, LevelLand)));
    }

    [Fact]
    public void A_network_cuts_a_field_as_the_plain_function_does()
    {
        Network network = Farm(Plane).Add(FieldBlock).Build();

        IrrigatorPlan inNetwork = network.Site.PlanOf(FieldBlock);

        Assert.Equal(AllRises(FieldRows.Cut(FieldBlock, OnPlane).Plan), AllRises(inNetwork));
        Assert.True(network.Site.FollowsTerrain(FieldBlock));
        Assert.Equal(70 * 30, network.Site.AreaOf(FieldBlock), Exact);
    }

    [Fact]
    public void Equal_rows_of_a_block_without_a_field_share_one_description()
    {
        LateralDesign design = Dripline with { Counts = [10, 20, 10], Slope = 0.01, First = 0.2 };
        Network network = Farm(terrain: null)
            .Block("B", "R", 3, 2, "main", design, block => block with { BothSides = true, Layout = BlockLayout.C1D })
            .Build();

        IrrigatorPlan plan = network.Site.PlanOf(network.Irrigators["B"]);

        Assert.Equal([1, 1, 1, 2, 2, 2], plan.Rows.Select(row => row.Side));
        Assert.Same(plan.Rows[0].Description, plan.Rows[2].Description);
        Assert.NotSame(plan.Rows[0].Description, plan.Rows[1].Description);
        Assert.Equal(-0.01, plan.Rows[3].Description.Slope);
        Assert.Equal(0.2 + (9 * 0.5) + 0.2, plan.Rows[0].Description.Length, Exact);
        Assert.Equal(2 * 40 * 0.5 * 2, plan.WateredArea, Exact);
        Assert.Null(plan.Cut);
    }

    [Fact]
    public void A_lateral_is_one_row_with_its_sections_resolved_and_its_profile_read()
    {
        LateralDesign design = Dripline with
        {
            First = 1,
            Sections = [new LateralSection { Count = 2, Type = "main" }, new LateralSection { Count = 2, Spacing = 2 }],
            Profile = [new(0, 50), new(2, 51), new(10, 47)],
        };
        Network network = Farm(terrain: null).Lateral("L", "R", design).Build();

        IrrigatorPlan plan = network.Site.PlanOf(network.Irrigators["L"]);

        Assert.Empty(plan.TakeOffs);
        RowDescription row = Assert.Single(plan.Rows).Description;
        Assert.Equal(["main", "tube"], row.Sections.Select(section => section.Type));
        Assert.Equal(4, design.OutletCount);
        Assert.Equal(5.5 + 1, design.LengthOf(4, joined: true));

        // The outlets stand at 1, 1.5, 3.5 and 5.5 m. The ground rises by 1 in 2 up to 2 m, and then falls as steeply.
        Assert.Equal([0.5, 0.75, 0.25, -0.75], row.Rises.ToArray());
    }

    [Fact]
    public void A_site_gives_the_route_of_a_pipe_and_the_ground_under_it()
    {
        var end = new Junction { Id = "J", Position = new PlanPoint(30, 40) };
        var pipe = new Pipe
        {
            Id = "P",
            From = "R",
            To = "J",
            Type = "main",
            Vertices = [new(30, 0)],
        };
        Network network = Farm(Plane).Add(end).Add(pipe).Build();

        Route route = network.Site.RouteOf(pipe);
        PipeGround ground = network.Site.GroundOf(pipe);

        Assert.Equal(70, route.Length, Exact);
        AssertPlace(30, 10, route.At(40));
        AssertPlace(30, 0, Assert.Single(route.BendsBetween(10, 40)));
        Assert.Empty(route.BendsBetween(30, 70));
        Assert.Equal(PlaneLevel(30, 5), ground.At(0.5), Exact);
        Assert.Equal(double.Hypot(30, 30 * RiseEast) + double.Hypot(40, 40 * RiseNorth), ground.Length, Exact);
        Assert.Equal(PlaneLevel(30, 40), network.Nodes["J"].PressureLevel, Exact);
        Assert.Equal(end.Position, network.Site.PlaceOf(end));
    }

    [Fact]
    public void A_pipe_that_leaves_the_terrain_is_straight_from_there()
    {
        Route route = Route.Through(Coordinates.Metres, [new(0, 0), new(200, 0)]);

        PipeGround ground = PipeGround.Along(Plane, route, fromLevel: 100, toLevel: 90);

        Assert.True(ground.LeavesTerrain);
        Assert.Equal((PlaneLevel(100, 0) + 90) / 2, ground.At(0.75), Exact);
    }

    [Fact]
    public void Distances_are_in_metres_whatever_the_coordinates()
    {
        Assert.Equal(5, Projection.Distance(Coordinates.Metres, new(1, 1), new(4, 5)), Exact);
        Assert.Equal(5 * 0.3048, Projection.Distance(Coordinates.Feet, new(1, 1), new(4, 5)), Exact);

        // The equator of WGS 84 is a circle of this radius.
        double arc = 6_378_137 * double.DegreesToRadians(0.01);
        Assert.Equal(arc, Projection.Distance(Coordinates.Degrees, new(20, 0), new(20.01, 0)), 1e-4);

        var projection = new Projection(Coordinates.Degrees, new PlanPoint(35, 32));
        PlanPoint thereAndBack = projection.ToMetres(projection.FromMetres(new PlanPoint(3000, -4000)));
        Assert.Equal(3000, thereAndBack.X, 1e-6);
        Assert.Equal(-4000, thereAndBack.Y, 1e-6);
        Assert.Equal(new PlanPoint(500_000.1235, 2), Projection.Rounded(new PlanPoint(500_000.123_456, 2.000_01)));
    }

    [Fact]
    public void A_wave_speed_follows_from_the_wall()
    {
        var bare = new PipeType { Id = "T", Diameter = 0.1 };
        PipeType pvc = bare with { Material = "pvc", Wall = 0.005 };

        // Korteweg's formula, with K = 2.19 GPa and E = 3 GPa.
        double expected = Math.Sqrt(2.19e9 / Si.WaterDensity / (1 + (2.19 / 3 * 0.1 / 0.005)));

        Assert.Equal(expected, pvc.FindWaveSpeed().Value, Exact);
        Assert.Equal(250, (pvc with { WaveSpeed = 250 }).FindWaveSpeed());
        Assert.Null(bare.FindWaveSpeed());
    }

    [Fact]
    public void An_isolated_field_keeps_its_ground_when_its_pipe_is_changed()
    {
        Network network = Farm(Plane).Add(FieldBlock).Build();
        Block wider = FieldBlock with { Lateral = Dripline with { Type = "main" } };

        Network alone = network.Isolate(wider, inletPressure: 12);

        IrrigatorPlan plan = alone.Site.PlanOf(alone.Irrigators[0]);
        Assert.Equal(AllRises(network.Site.PlanOf(FieldBlock)), AllRises(plan));
        Assert.All(plan.Rows, row => Assert.Equal("main", row.Description.Sections[0].Type));
        Assert.Equal(12, Assert.Single(alone.Nodes).FixedHead);
    }

    [Fact]
    public void An_isolated_row_or_lateral_keeps_its_ground_and_ends_at_its_last_outlet()
    {
        Block joined = FieldBlock with { Layout = BlockLayout.C1D };
        var lateral = new Lateral
        {
            Id = "L",
            From = "R",
            Design = Dripline with { Count = 20 },
            Vertices = [new(10, 0)],
        };
        Network network = Farm(Plane).Add(joined).Add(lateral).Build();
        Lateral WithCount(int count) => lateral with { Design = Dripline with { Count = count } };

        RowDescription row = OnlyRow(network.IsolateRow(joined, rowIndex: 15, inletPressure: 10));
        RowDescription shortened = OnlyRow(network.Isolate(WithCount(8), inletPressure: 10));

        Assert.Null(row.Tail);
        Assert.Equal(20 * RiseEast, row.Rises[^1], Exact);
        Assert.Equal(4 * RiseEast, shortened.Rises[^1], Exact);
        Assert.Throws<InputException>(() => network.Isolate(WithCount(21), inletPressure: 10));
    }

    [Fact]
    public void A_lateral_that_cannot_be_laid_is_reported_in_its_turn()
    {
        LateralDesign design = Dripline with { Count = 20 };
        NetworkBuilder farm = Farm(Plane)
            .Lateral("A", "R", design, lateral => lateral with { Vertices = [new(2, 0)] })
            .Lateral("B", "R", design, lateral => lateral with { Vertices = [new(3, 0)] })
            .Lateral("C", "nowhere", design)
            .Lateral("D", "R", design, lateral => lateral with { Vertices = [new(4, 0)] });

        InputException refusal = Assert.Throws<InputException>(farm.Build);

        Assert.Equal(
            ["laterals.A.vertices", "laterals.B.vertices", "laterals.C.from", "laterals.D.vertices"],
            refusal.Problems.Select(problem => problem.Path)
        );
    }

    private static double PlaneLevel(double x, double y) => 100 + (RiseEast * x) + (RiseNorth * y);

    /// <summary>Four cells, whose centres lie 100 m each way from the origin.</summary>
    private static Terrain GridOf(Func<double, double, double> level)
    {
        double[] levels = [level(-100, 100), level(100, 100), level(-100, -100), level(100, -100)];
        return Terrain.FromGrid(new PlanPoint(-100, -100), 200, 200, columns: 2, levels);
    }

    private static PlanPoint[] Box(double west, double south, double east, double north) =>
        [new(west, south), new(east, south), new(east, north), new(west, north)];

    private static NetworkBuilder Farm(Terrain terrain) =>
        new NetworkBuilder()
            .Settings(new NetworkSettings { Terrain = terrain })
            .PipeType("main", 0.08, type => type with { Roughness = 1e-5 })
            .PipeType("tube", 0.014, type => type with { Roughness = 1e-5 })
            .Emitter("drip", flow: 2 / 3.6e6, at: 10)
            .Reservoir("R", head: 125, source => source with { Elevation = 100, Position = new PlanPoint(0, 0) });

    private static double[] AllRises(IrrigatorPlan plan) =>
        plan.Rows.SelectMany(row => row.Description.Rises.ToArray()).ToArray();

    private static RowDescription OnlyRow(Network network) =>
        Assert.Single(network.Site.PlanOf(Assert.Single(network.Irrigators)).Rows).Description;

    private static void AssertPlace(double x, double y, PlanPoint place)
    {
        Assert.Equal(x, place.X, Exact);
        Assert.Equal(y, place.Y, Exact);
    }
}
