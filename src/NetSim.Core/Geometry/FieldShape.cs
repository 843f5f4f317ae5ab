using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Valid;
using static System.FormattableString;

namespace NetSim;

/// <summary>A part of a line along the rows, by its X in a <see cref="RowFrame"/>.</summary>
internal sealed record RowPart(double From, double To);

/// <summary>A field's outline in the frame of its rows, and where lines along the rows lie inside it.</summary>
internal sealed class FieldShape
{
    /// <summary>What is this near to an edge is inside, so that rounding in a drawn boundary cannot take a row or an outlet away, m.</summary>
    public const double Leeway = 2e-3;

    private readonly Polygon shell;
    private readonly Coordinate[][] outer;
    private readonly Coordinate[][] planted;
    private double[] crossings = new double[16];

    /// <exception cref="InputException">The outline is not a polygon. The problem's path is a key of the block.</exception>
    public FieldShape(Field field, RowFrame frame, Coordinates coordinates)
    {
        shell = Ring(field.Boundary.AsSpan(), "boundary", "the boundary");
        Geometry land = shell;
        var holes = new LinearRing[field.Holes.Length];
        for (int index = 0; index < holes.Length; index++)
        {
            Polygon hole = Ring(field.Holes[index].AsSpan(), "holes", Invariant($"hole {index + 1}"));
            holes[index] = hole.Shell;
        }

        if (holes.Length > 0 && (land = new Polygon(shell.Shell, holes)) is { IsValid: false })
        {
            // A hole drawn over the edge, or over another, still says plainly which land is left out.
            land = shell;
            foreach ((int index, Polygon hole) in holes.Select(ring => new Polygon(ring)).Index())
            {
                land = hole.Intersects(shell)
                    ? land.Difference(hole)
                    : throw new FieldRefusedException(
                        "holes",
                        Invariant($"hole {index + 1} lies outside the boundary. Move it, or take it out.")
                    );
            }
        }

        Geometry inside = field.Headland > 0 ? land.Buffer(-field.Headland) : land;
        (Land, Area, PlantedArea, Box, outer, planted) = (
            land,
            land.Area,
            inside.Area,
            shell.EnvelopeInternal,
            [shell.Coordinates],
            Rings(inside)
        );
        if (inside.IsEmpty)
        {
            throw field.Headland > 0
                ? new FieldRefusedException(
                    "headland",
                    "leaves nothing of the field. Make it narrower, and check its unit."
                )
                : new FieldRefusedException("holes", "leave nothing of the field. Check them.");
        }

        Polygon Ring(ReadOnlySpan<PlanPoint> places, string key, string name)
        {
            PlanPoint[] points = frame.Into(places);
            Coordinate[] ring = CoordinateArrays.RemoveRepeatedPoints(
                Line([.. points, .. points.AsSpan(0, Math.Min(points.Length, 1))])
            );
            Polygon polygon =
                ring.Length >= 4
                    ? new Polygon(new LinearRing(ring))
                    : throw new FieldRefusedException(
                        key,
                        $"{name} needs three or more corners, as in [[0, 0], [120, 0], [100, 80]]."
                    );
            return new IsValidOp(polygon).ValidationError is not { Coordinate: var at }
                ? polygon
                : throw new FieldRefusedException(
                    key,
                    $"{name} crosses itself at {Projection.Name(coordinates, frame.Place(at.X, at.Y))}. List its corners in order, once around."
                );
        }
    }

    /// <summary>Inside the boundary, less the holes.</summary>
    public Geometry Land { get; }

    public double Area { get; }

    public double PlantedArea { get; }

    public Envelope Box { get; }

    public double DistanceTo(PlanPoint[] line) => shell.Distance(new LineString(Line(line)));

    /// <summary>Inside the boundary, holes and all.</summary>
    public List<RowPart> Inside(double across) => Cut(outer, across);

    /// <summary>Where outlets may stand.</summary>
    public List<RowPart> Planted(double across) => Cut(planted, across);

    private static Coordinate[] Line(PlanPoint[] points)
    {
        var line = new Coordinate[points.Length];
        for (int index = 0; index < line.Length; index++)
        {
            line[index] = new Coordinate(points[index].X, points[index].Y);
        }

        return line;
    }

    private static Coordinate[][] Rings(Geometry land)
    {
        List<Coordinate[]> rings = [];
        for (int part = 0; part < land.NumGeometries; part++)
        {
            if (land.GetGeometryN(part) is Polygon polygon)
            {
                rings.Add(polygon.Shell.Coordinates);
                Array.ForEach(polygon.Holes, hole => rings.Add(hole.Coordinates));
            }
        }

        return [.. rings];
    }

    /// <summary>An overlay for each of thousands of rows would take longer than the solve, so the edges are crossed directly.</summary>
    private List<RowPart> Cut(Coordinate[][] rings, double across)
    {
        List<RowPart> found = Crossed(rings, across, out bool grazes);
        if (!grazes)
        {
            return found;
        }

        List<RowPart> joined = [];
        foreach (
            RowPart stretch in Crossed(rings, across - Leeway, out _)
                .Concat(Crossed(rings, across + Leeway, out _))
                .OrderBy(stretch => stretch.From)
        )
        {
            joined =
                joined is [.., var last] && stretch.From <= last.To
                    ? [.. joined[..^1], last with { To = Math.Max(last.To, stretch.To) }]
                    : [.. joined, stretch];
        }

        return joined;
    }

    private List<RowPart> Crossed(Coordinate[][] rings, double across, out bool grazes)
    {
        (List<RowPart> stretches, int count, grazes) = ([], 0, false);
        foreach (Coordinate[] ring in rings)
        {
            for (int index = 1; index < ring.Length; index++)
            {
                (Coordinate from, Coordinate to) = (ring[index - 1], ring[index]);
                grazes |= Math.Abs(to.Y - across) <= Leeway;
                if (from.Y > across != to.Y > across)
                {
                    double x = from.X + ((to.X - from.X) * (across - from.Y) / (to.Y - from.Y));
                    crossings = count < crossings.Length ? crossings : [.. crossings, .. crossings];
                    int place = count++;
                    for (; place > 0 && crossings[place - 1] > x; place--)
                    {
                        crossings[place] = crossings[place - 1];
                    }

                    crossings[place] = x;
                }
            }
        }

        for (int index = 1; index < count; index += 2)
        {
            stretches.Add(new RowPart(crossings[index - 1] - Leeway, crossings[index] + Leeway));
        }

        return stretches;
    }
}
