using NetTopologySuite.Geometries;

namespace NetSim;

/// <summary>A part of a row line, from one X to a higher X of a <see cref="RowFrame"/>, m.</summary>
internal sealed record RowPart(double From, double To);

/// <summary>
/// Finds the parts of row lines that lie on a piece of land. It is not safe for several threads at once. It intersects
/// each line with the land's edges itself, because a general polygon overlay for each of thousands of rows would take
/// longer than the solve.
/// </summary>
/// <param name="land">One or more polygons in the frame of the rows, where a row line has a constant Y.</param>
internal sealed class RowClipper(Geometry land)
{
    private const double Leeway = FieldShape.Leeway;

    private readonly List<Coordinate[]> rings = RingsOf(land);

    /// <summary>
    /// The X of each crossing of the current line, in rising order. The array is kept from line to line.
    /// </summary>
    private double[] crossings = new double[16];

    private int crossingCount;

    /// <summary>The parts of the line at a Y that lie on the land or within the leeway of it, in order of X.</summary>
    public List<RowPart> Clip(double across)
    {
        if (!PassesNearCorner(across))
        {
            return PartsAt(across);
        }

        // The line may run along an edge, and rounding would then decide whether it is inside. So the result is the
        // union of the parts of two lines, one just to each side.
        List<RowPart> parts = PartsAt(across - Leeway);
        parts.AddRange(PartsAt(across + Leeway));
        return JoinOverlapping(parts);
    }

    private static List<Coordinate[]> RingsOf(Geometry land)
    {
        List<Coordinate[]> rings = [];
        for (int piece = 0; piece < land.NumGeometries; piece++)
        {
            if (land.GetGeometryN(piece) is not Polygon polygon)
            {
                continue;
            }

            rings.Add(polygon.Shell.Coordinates);
            foreach (LinearRing hole in polygon.Holes)
            {
                rings.Add(hole.Coordinates);
            }
        }

        return rings;
    }

    private static List<RowPart> JoinOverlapping(List<RowPart> parts)
    {
        parts.Sort((first, second) => first.From.CompareTo(second.From));
        List<RowPart> joined = [];
        foreach (RowPart part in parts)
        {
            if (joined.Count > 0 && part.From <= joined[^1].To)
            {
                joined[^1] = joined[^1] with { To = Math.Max(joined[^1].To, part.To) };
            }
            else
            {
                joined.Add(part);
            }
        }

        return joined;
    }

    private bool PassesNearCorner(double across)
    {
        foreach (Coordinate[] ring in rings)
        {
            foreach (Coordinate corner in ring)
            {
                if (Math.Abs(corner.Y - across) <= Leeway)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private List<RowPart> PartsAt(double across)
    {
        crossingCount = 0;
        foreach (Coordinate[] ring in rings)
        {
            for (int index = 1; index < ring.Length; index++)
            {
                Coordinate from = ring[index - 1];
                Coordinate to = ring[index];
                if ((from.Y > across) != (to.Y > across))
                {
                    InsertCrossing(from.X + ((to.X - from.X) * (across - from.Y) / (to.Y - from.Y)));
                }
            }
        }

        // The line enters and leaves the land by turns.
        List<RowPart> parts = [];
        for (int exit = 1; exit < crossingCount; exit += 2)
        {
            parts.Add(new RowPart(crossings[exit - 1] - Leeway, crossings[exit] + Leeway));
        }

        return parts;
    }

    /// <summary>An insertion sort, which is quick because a line has only a few crossings.</summary>
    private void InsertCrossing(double x)
    {
        if (crossingCount == crossings.Length)
        {
            Array.Resize(ref crossings, 2 * crossings.Length);
        }

        int position = crossingCount;
        while (position > 0 && crossings[position - 1] > x)
        {
            crossings[position] = crossings[position - 1];
            position--;
        }

        crossings[position] = x;
        crossingCount++;
    }
}
