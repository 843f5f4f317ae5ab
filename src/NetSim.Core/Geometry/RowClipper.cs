using NetTopologySuite.Geometries;

namespace NetSim;

/// <summary>
/// Finds the parts of row lines that lie on a piece of land. It is not safe for several threads at once. It intersects
/// each line with the land's edges itself, because a general polygon overlay for each of thousands of rows would take
/// longer than the solve.
/// </summary>
/// <remarks>
/// At each edge that it crosses, a line either enters the land or leaves it. The land is where the line has entered
/// more often than it has left, which is from the nth entry to the nth exit for each n. That rule also gives a sensible
/// answer for outlines that overlap, and for a noisy track that makes small loops.
/// </remarks>
/// <param name="outlines">The rings around the land, in a frame in which a row line has a constant Y.</param>
/// <param name="holes">The rings around any holes. Each lies inside an outline, and apart from the other holes.</param>
internal sealed class RowClipper(List<Ring> outlines, List<Ring> holes)
{
    private const double Leeway = FieldShape.Leeway;

    // The X of each place where the current line enters or leaves the land, in rising order.
    private readonly List<double> entries = [];
    private readonly List<double> exits = [];

    /// <summary>The clipper for one or more valid polygons.</summary>
    public static RowClipper Of(Geometry land)
    {
        List<Ring> outlines = [];
        List<Ring> holes = [];
        for (int piece = 0; piece < land.NumGeometries; piece++)
        {
            if (land.GetGeometryN(piece) is not Polygon polygon)
            {
                continue;
            }

            outlines.Add(new Ring(polygon.Shell.Coordinates));
            foreach (LinearRing hole in polygon.Holes)
            {
                holes.Add(new Ring(hole.Coordinates));
            }
        }

        return new RowClipper(outlines, holes);
    }

    /// <summary>The parts of the line at a Y that lie on the land or within the leeway of it, in order of X.</summary>
    public List<RowPart> Clip(double across)
    {
        if (!PassesNearCorner(outlines, across) && !PassesNearCorner(holes, across))
        {
            return PartsAt(across, Leeway);
        }

        // The line may run along an edge, and rounding would then decide whether it is inside. So the result is the
        // union of the parts of two lines, one just to each side.
        List<RowPart> parts = PartsAt(across - Leeway, Leeway);
        parts.AddRange(PartsAt(across + Leeway, Leeway));
        return RowParts.Join(parts);
    }

    /// <summary>The parts of the line at a Y that lie on the land, with no leeway.</summary>
    public List<RowPart> ClipExactly(double across) => PartsAt(across, margin: 0);

    /// <summary>
    /// The parts of the line at a Y that a loop of the outline encloses: the outline runs round them backwards, or
    /// twice. An outline that does not cross itself has none.
    /// </summary>
    public List<RowPart> InsideLoops(double across)
    {
        FindCrossings(across);
        List<RowPart> parts = [];
        for (int index = 0; index < entries.Count; index++)
        {
            if (exits[index] < entries[index])
            {
                parts.Add(new RowPart(exits[index], entries[index]));
            }
            else if (index > 0 && entries[index] < exits[index - 1])
            {
                parts.Add(new RowPart(entries[index], exits[index - 1]));
            }
        }

        return RowParts.Join(parts);
    }

    private static bool PassesNearCorner(List<Ring> rings, double across)
    {
        foreach (Ring ring in rings)
        {
            foreach (EdgeGroup group in ring.Groups)
            {
                if (group.IsNear(across, Leeway) && HasCornerNear(ring, group, across))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static bool HasCornerNear(Ring ring, EdgeGroup group, double across)
    {
        for (int index = group.FirstCorner; index <= group.LastCorner; index++)
        {
            if (Math.Abs(ring.Corners[index].Y - across) <= Leeway)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The parts of the line at a Y that lie on the land, each lengthened by a margin at both ends.</summary>
    private List<RowPart> PartsAt(double across, double margin)
    {
        FindCrossings(across);
        List<RowPart> parts = [];
        for (int index = 0; index < entries.Count; index++)
        {
            if (exits[index] < entries[index])
            {
                continue;
            }

            bool isAlreadyOnLand = index > 0 && entries[index] < exits[index - 1];
            if (isAlreadyOnLand)
            {
                parts[^1] = parts[^1] with { To = exits[index] + margin };
            }
            else
            {
                parts.Add(new RowPart(entries[index] - margin, exits[index] + margin));
            }
        }

        return parts;
    }

    private void FindCrossings(double across)
    {
        entries.Clear();
        exits.Clear();
        foreach (Ring outline in outlines)
        {
            AddCrossings(outline, across, hasLandOnLeft: outline.SignedArea > 0);
        }

        foreach (Ring hole in holes)
        {
            AddCrossings(hole, across, hasLandOnLeft: hole.SignedArea < 0);
        }

        entries.Sort();
        exits.Sort();
    }

    private void AddCrossings(Ring ring, double across, bool hasLandOnLeft)
    {
        foreach (EdgeGroup group in ring.Groups)
        {
            if (!group.IsNear(across, distance: 0))
            {
                continue;
            }

            for (int index = group.FirstCorner; index < group.LastCorner; index++)
            {
                Coordinate from = ring.Corners[index];
                Coordinate to = ring.Corners[index + 1];
                if ((from.Y > across) != (to.Y > across))
                {
                    // An edge that runs towards a lower Y has the higher X on its left.
                    bool entersLand = (to.Y < from.Y) == hasLandOnLeft;
                    List<double> crossings = entersLand ? entries : exits;
                    crossings.Add(from.X + ((to.X - from.X) * (across - from.Y) / (to.Y - from.Y)));
                }
            }
        }
    }
}
