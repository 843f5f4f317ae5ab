using System.Collections.Immutable;

namespace NetSim.Tests;

/// <summary>Fields whose outlines are noisy GPS tracks, against a search through every edge of those tracks.</summary>
public class TrackedFieldTests
{
    private const double Noise = 0.2;
    private const double RowSpacing = 2;
    private const double OutletSpacing = 0.5;

    /// <summary>Rounding may put an outlet this much nearer to an edge than the headland, m.</summary>
    private const double Leeway = 0.003;

    private static readonly PlanPoint[] Outline = [new(-30, 0), new(35, 0), new(28, 44), new(4, 50), new(-22, 41)];
    private static readonly PlanPoint[] Pond = [new(10, 15), new(10, 28), new(22, 24), new(20, 13)];

    private static Field FieldOf(PlanPoint[] boundary, params PlanPoint[][] holes) =>
        new()
        {
            Boundary = [.. boundary],
            Holes = [.. holes.Select(hole => ImmutableArray.Create(hole))],
            ManifoldLine = [new(0, 0), new(0, 51)],
        };

    private static PlanOutcome Cut(Field field)
    {
        var block = new Block
        {
            Id = "B",
            Inlet = "R",
            RowSpacing = RowSpacing,
            Manifold = [new ManifoldSection { Type = "main" }],
            Lateral = new LateralDesign
            {
                Type = "tube",
                Outlet = "drip",
                Spacing = OutletSpacing,
            },
            Field = field,
        };
        return FieldRows.Cut(block, new FieldSurroundings { Coordinates = Coordinates.Metres });
    }

    /// <summary>The outlets of a plan, each as its number of spacings east and north of the inlet.</summary>
    private static HashSet<(int East, int North)> OutletsOf(IrrigatorPlan plan)
    {
        HashSet<(int, int)> outlets = [];
        foreach (PlannedRow row in plan.Rows)
        {
            double[] reaches = [.. row.Description.Sections.SelectMany(Reaches)];
            reaches[0] = row.Description.First;
            double distance = 0;
            foreach (double reach in reaches)
            {
                distance += reach;
                PlanPoint place = row.Route.At(distance);
                outlets.Add(((int)Math.Round(place.X / OutletSpacing), (int)Math.Round(place.Y / RowSpacing)));
            }
        }

        return outlets;

        static IEnumerable<double> Reaches(LateralSection section) =>
            Enumerable.Repeat(section.Spacing.Value, section.Count);
    }

    private static double DistanceToRing(PlanPoint place, PlanPoint[] ring)
    {
        double leastSquare = double.MaxValue;
        for (int index = 0; index < ring.Length; index++)
        {
            PlanPoint start = ring[index];
            PlanPoint end = ring[(index + 1) % ring.Length];
            var edge = new PlanPoint(end.X - start.X, end.Y - start.Y);
            var toPlace = new PlanPoint(place.X - start.X, place.Y - start.Y);
            double share = Math.Clamp(Dot(toPlace, edge) / Dot(edge, edge), 0, 1);
            var gap = new PlanPoint(toPlace.X - (share * edge.X), toPlace.Y - (share * edge.Y));
            leastSquare = Math.Min(leastSquare, Dot(gap, gap));
        }

        return Math.Sqrt(leastSquare);

        static double Dot(PlanPoint first, PlanPoint second) => (first.X * second.X) + (first.Y * second.Y);
    }

    /// <summary>A place is inside a convex outline if it lies on the same side of every edge.</summary>
    private static bool IsInside(PlanPoint place, PlanPoint[] convex)
    {
        IEnumerable<bool> isOnLeft = convex.Zip([.. convex[1..], convex[0]], (start, end) =>
            (end.X - start.X) * (place.Y - start.Y) > (end.Y - start.Y) * (place.X - start.X)
        );
        return isOnLeft.Distinct().Count() == 1;
    }

    [Theory]
    [InlineData(3000, 3, 1)]
    [InlineData(1500, 1.8, 2)]
    [InlineData(600, 6, 3)]
    [InlineData(2000, 0.6, 4)]
    public void Outlets_stand_wherever_the_headland_allows_and_nowhere_else(int points, double headland, int seed)
    {
        PlanPoint[] boundary = GpsTrack.Around(Outline, points, Noise, seed);
        PlanPoint[] pond = GpsTrack.Around(Pond, points / 4, Noise, seed);

        var outlets = OutletsOf(Cut(FieldOf(boundary, pond) with { Headland = headland }).Plan);

        Assert.NotEmpty(outlets);
        for (int north = 1; north <= 25; north++)
        {
            // No outlet stands on the manifold itself.
            foreach (int east in Enumerable.Range(-72, 145).Where(east => east != 0))
            {
                // The headland is wider than the noise, so the true outlines tell which side of a track is land.
                var place = new PlanPoint(east * OutletSpacing, north * RowSpacing);
                bool isOnLand = IsInside(place, Outline) && !IsInside(place, Pond);
                double clearance = Math.Min(DistanceToRing(place, boundary), DistanceToRing(place, pond));
                if (Math.Abs(clearance - headland) > Leeway)
                {
                    Assert.Equal(isOnLand && clearance > headland, outlets.Contains((east, north)));
                }
            }
        }
    }

    [Fact]
    public void The_areas_are_those_of_the_true_field()
    {
        PlanPoint[] rectangle = [new(-30, 0), new(-30, 50), new(30, 50), new(30, 0)];
        PlanPoint[] square = [new(10, 20), new(20, 20), new(20, 30), new(10, 30)];
        Field field = FieldOf(GpsTrack.Around(rectangle, 8000, Noise, 1), GpsTrack.Around(square, 2000, Noise, 2));

        FieldCut cut = Cut(field with { Headland = 3 }).Plan.Cut;

        // So dense a track nearly fills its band of noise, which widens the headland by that much.
        const double Width = 3 + Noise;
        double aroundHole = 100 + (40 * Width) + (Math.PI * Width * Width);
        Assert.Equal(2900, cut.Area, 5.0);
        Assert.Equal(((60 - (2 * Width)) * (50 - (2 * Width))) - aroundHole, cut.PlantedArea, 10.0);
    }

    [Theory]
    [InlineData(RowAtHole.Bridge)]
    [InlineData(RowAtHole.Stop)]
    public void Noise_beside_the_manifold_ends_no_row(RowAtHole atHoles)
    {
        PlanPoint[] rectangle = [new(-0.5, -1), new(-0.5, 51), new(-40.25, 51), new(-40.25, -1)];

        PlanOutcome outcome = Cut(FieldOf(GpsTrack.Around(rectangle, 10_000, Noise, 5)) with { AtHoles = atHoles });

        Assert.Equal(25, outcome.Plan.Rows.Length);
        Assert.All(outcome.Plan.Rows, row => Assert.Equal(40, row.Description.Length, 1e-9));
    }

    [Fact]
    public void A_short_track_may_make_a_small_loop()
    {
        List<PlanPoint> track = [.. GpsTrack.Around(Outline, 60, noise: 0, seed: 0)];
        PlanPoint halt = track[5];
        track.InsertRange(6, [new(halt.X + 0.3, 0.3), new(halt.X - 0.3, 0.3), new(halt.X + 0.1, -0.2)]);

        double area = Cut(FieldOf([.. track])).Plan.Cut.Area;

        // The true area is by the shoelace formula. A track of so few points cuts the corners a little.
        Assert.Equal(2629, area, 10.0);
    }

    [Fact]
    public void A_track_with_a_wide_loop_is_refused()
    {
        PlanPoint[] figureOfEight = [new(-30, 0), new(30, 0), new(-10, 50), new(10, 50)];
        PlanPoint[] twiceAround = [.. Outline, .. Outline];

        foreach (PlanPoint[] walked in new[] { figureOfEight, twiceAround })
        {
            Problem problem = Cut(FieldOf(GpsTrack.Around(walked, 3000, Noise, 6))).Problem;

            Assert.Equal("boundary", problem.Path);
            Assert.Contains("crosses itself", problem.Message);
        }
    }

    [Fact]
    public void A_hole_outside_and_too_wide_a_headland_are_refused_as_in_any_field()
    {
        PlanPoint[] track = GpsTrack.Around(Outline, 2000, Noise, 7);
        PlanPoint[] outside = [new(50, 0), new(60, 0), new(60, 9)];

        Assert.Contains("hole 1 lies outside", Cut(FieldOf(track, outside)).Problem.Message);
        Assert.Equal("headland", Cut(FieldOf(track) with { Headland = 30 }).Problem.Path);
    }
}
