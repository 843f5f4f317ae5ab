using System.Collections.Immutable;
using static System.FormattableString;

namespace NetSim;

/// <summary>The rules of coordinates, terrain and fields.</summary>
internal sealed class SiteRules
{
    private const string Reproject = "Give them all in one system: a GIS can save a layer in another's.";

    /// <summary>No farm spans more degrees, and no pipe without a length more metres.</summary>
    private const double WidestFarm = 2,
        LongestRoute = 200_000;

    private readonly Checker check;
    private readonly Site site;
    private readonly bool inDegrees;
    private PlanPoint? anchor;

    /// <summary>False once the terrain is at fault, which would otherwise be said again for everything on it.</summary>
    private readonly bool hasGround;

    public SiteRules(Checker check)
    {
        (this.check, site, inDegrees) = (check, check.Site, check.Site.Coordinates == Coordinates.Degrees);
        anchor = inDegrees
            ? check
                .Network.Irrigators.OfType<Block>()
                .FirstOrDefault(block =>
                    block.Field is { } field && Projection.LooksLikeDegrees(field.Boundary.AsSpan())
                )
                ?.Field!.Boundary[0]
            : null;
        check.Defined(site.Coordinates, "coordinates");
        if (check.Network.Settings.Crs is { } crs && !check.IsUnread("coordinates"))
        {
            CrsRules.Check(check, crs, site.Coordinates);
        }

        hasGround =
            !check.IsUnread("terrain")
            && !check.IsUnread("coordinates")
            && (
                site.Terrain is not { } terrain
                || check.That(terrain.IsInDegrees == inDegrees, "terrain", Mixed(terrain.IsInDegrees))
            );
    }

    public void CheckNode(Node node, int index)
    {
        if (!site.IsToScale || (node.Position is { } position && !CheckPoints([position], "xy")))
        {
            return;
        }

        if (
            node is Junction { HasElevation: false, Elevation: double.NaN }
            && hasGround
            && !check.IsUnread("elevation")
        )
        {
            if (site.PlaceOf(index) is not { } place)
            {
                check.FailUnless(
                    "xy",
                    "elevation",
                    "is missing, and without 'xy' the terrain cannot give it. Add one of the two."
                );
            }
            else if (node.Position is not null || IsOnFarm(place))
            {
                check.Fail(
                    "xy",
                    $"{Projection.Name(site.Coordinates, place)} lies {site.Terrain!.WhyNoLevel(place, site.Coordinates)} Or give its 'elevation'."
                );
            }
        }
    }

    public void CheckLink(Link link, int index)
    {
        if (
            !site.IsToScale
            || !CheckPoints(link.Vertices, "vertices")
            || link is not Pipe { HasLength: false } pipe
            || check.Network.LinkFrom[index] < 0
            || check.Network.LinkTo[index] < 0
        )
        {
            return;
        }

        if (site.RouteOf(index) is not { } route)
        {
            string[] unplaced =
            [
                .. new[] { pipe.From, pipe.To }.Where(end => site.PlaceOf(check.Network.Nodes.IndexOf(end)) is null),
            ];
            check.That(
                unplaced.All(end => check.IsUnread(check.Network.Nodes[end], "xy")),
                "length",
                $"is missing. Add it, as in 'length: 20 m', or give {string.Join(" and ", unplaced)} an 'xy' to have it measured."
            );
        }
        else if (IsOnFarm(route.Points[0]) && IsOnFarm(route.Points[^1]) && !check.IsUnread("vertices"))
        {
            _ =
                check.That(
                    !(pipe.Length < 1e-3),
                    "length",
                    "is missing, and the pipe's ends are in one place. Add it, as in 'length: 2 m'."
                )
                && check.That(
                    !MayBeInDegrees(route.Points[0], route.Points[^1]),
                    "length",
                    "is missing, and the pipe's ends look like longitude and latitude where other places do not. Look for a swapped or wrong 'xy', or put 'coordinates: metres' at the top of the file."
                )
                && check.That(
                    route.Length < LongestRoute,
                    "length",
                    Invariant(
                        $"is missing, and the route is {route.Length / 1000:N0} km long. Check that degrees are not mixed with metres in its 'xy' and 'vertices'."
                    )
                );
        }
    }

    public bool CheckRoute(Lateral lateral) => CheckPoints(lateral.Vertices, "vertices") && hasGround;

    /// <summary>The keys of a field, each on its own.</summary>
    public void CheckField(Block block, Field field)
    {
        _ = check.NotNegative(field.Headland, "headland") & check.Finite(field.RowDirection, "row_direction");
        check.That(field.FirstRow is null or (>= 0.01 and < 1e6), "first_row", "must be 1 cm or more.");
        check.Defined(field.Sides, "sides");
        check.Defined(field.AtHoles, "at_holes");
        check.That(
            block.Rows == 0,
            "rows",
            "does not go with 'boundary', which decides how many rows there are. Take it out."
        );
        check.That(
            block.BothSides is null,
            "both_sides",
            "does not go with 'boundary'. Rows leave on both sides unless 'sides' says left or right."
        );
        check.That(
            block.Opposite is null || field.Sides == FieldSides.Both,
            "opposite",
            "is for rows on both sides. Take it or 'sides' out."
        );
        check.That(
            site.Terrain is null || block.CrossSlope == 0,
            "cross_slope",
            "does not go with a boundary on 'terrain', which gives the levels. Take it out."
        );
        bool isRing =
            check.That(
                !field.Boundary.IsEmpty,
                "boundary",
                "is missing, and the block has other keys of a field. Add its corners, or the name of a GeoJSON or KML file."
            )
            && check.That(
                Projection.LooksLikeDegrees(field.Boundary.AsSpan()) == inDegrees,
                "boundary",
                Mixed(!inDegrees)
            )
            && CheckPoints(field.Boundary, "boundary");
        _ = isRing && field.Holes.All(hole => CheckDrawn(hole, "holes"));
        _ =
            check.That(
                field.ManifoldLine.Length > 0,
                "manifold_line",
                "is missing. Give the line that the manifold runs along, from the inlet, as in 'manifold_line: [[0, 0], [0, 150]]'."
            )
            && check.That(
                field.ManifoldLine[0] != field.ManifoldLine[^1],
                "manifold_line",
                "needs two or more points, with its ends apart."
            )
            && isRing
            && CheckDrawn(field.ManifoldLine, "manifold_line");
    }

    public bool CanCut(Block block) =>
        hasGround && site.PlaceOf(check.Network.Nodes.IndexOf(block.Inlet)) is { } inlet && IsOnFarm(inlet);

    private string Mixed(bool isInDegrees) =>
        (isInDegrees, check.Network.Settings.Coordinates) switch
        {
            (true, null) =>
                $"is in degrees of longitude and latitude, and other coordinates are in metres. {Reproject}",
            (false, null) =>
                $"is in metres, and other coordinates are in degrees of longitude and latitude. {Reproject}",
            (true, _) => $"is in degrees of longitude and latitude, and 'coordinates' says metres or feet. {Reproject}",
            _ =>
                $"spans more than a degree, so it seems to be in metres, and 'coordinates' says degrees. {Reproject} Across the 180th meridian, count longitudes on past 180.",
        };

    /// <summary>With no field or terrain to go by, one slip among the nodes would make all the degrees pass for metres.</summary>
    private bool MayBeInDegrees(PlanPoint from, PlanPoint to) =>
        !inDegrees
        && check.Network.Settings is { Coordinates: null, Terrain: null }
        && (
            Projection.LooksLikeDegrees([from, to], span: 0.2)
            || Projection.LooksLikeDegrees([from, new(to.Y, to.X)], span: 0.2)
        )
        && check.Network.Irrigators.All(irrigator => irrigator is not Block { Field: not null });

    private bool IsOnFarm(PlanPoint at) =>
        !inDegrees
        || (
            Math.Abs(at.Y) <= 89
            && Math.Abs(at.X - (anchor ??= at).X) < WidestFarm
            && Math.Abs(at.Y - anchor.Value.Y) < WidestFarm
        );

    private bool CheckDrawn(ImmutableArray<PlanPoint> points, string key) =>
        check.That(
            inDegrees
                || !Projection.LooksLikeDegrees(points.AsSpan())
                || Math.Abs(points[0].X - points[^1].X) + Math.Abs(points[0].X - points[1].X) > 0.1,
            key,
            Mixed(true)
        ) && CheckPoints(points, key);

    private bool CheckPoints(ImmutableArray<PlanPoint> points, string key)
    {
        foreach (PlanPoint point in points)
        {
            if (!check.Finite(Math.Abs(point.X) + Math.Abs(point.Y), key) || !IsOnFarm(point))
            {
                check.That(
                    !inDegrees,
                    key,
                    $"{Projection.Name(site.Coordinates, point)} is not on the farm, whose coordinates are degrees. Write [longitude, latitude] in that order, and do not mix metres with degrees."
                );
                return false;
            }
        }

        return true;
    }
}
