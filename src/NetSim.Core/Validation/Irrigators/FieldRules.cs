using System.Collections.Immutable;

namespace NetSim;

/// <summary>
/// The rules for the keys of a block's field. Whether the outline and the manifold fit together shows only when the
/// rows are cut.
/// </summary>
internal sealed class FieldRules(Checker check, PlaceRules places)
{
    /// <summary>
    /// A hole or a manifold's line whose numbers look like degrees is still taken to be in metres if it is wider than
    /// this in X. It is then a small shape, under a metre or so across.
    /// </summary>
    private const double WidestShapeInDegrees = 0.1;

    // The distance from the start of the manifold to the first row lies between these, m.
    private const double NearestFirstRow = 0.01;
    private const double FurthestFirstRow = 1e6;

    public void Check(Block block, Field field)
    {
        CheckValues(field);
        CheckKeysOfBlock(block, field);

        bool boundaryIsValid = CheckBoundary(field.Boundary);
        if (boundaryIsValid)
        {
            CheckHoles(field.Holes);
        }

        if (CheckManifoldHasEnds(field.ManifoldLine) && boundaryIsValid)
        {
            CheckShapeInField(field.ManifoldLine, "manifold_line");
        }
    }

    private void CheckValues(Field field)
    {
        check.NotNegative(field.Headland, "headland");
        check.Finite(field.RowDirection, "row_direction");
        if (field.FirstRow >= FurthestFirstRow)
        {
            check.Fail("first_row", "lies far beyond any field. Make it shorter, and check its unit.");
        }
        else
        {
            check.That(field.FirstRow is null or >= NearestFirstRow, "first_row", "must be 1 cm or more.");
        }

        check.Defined(field.Sides, "sides");
        check.Defined(field.AtHoles, "at_holes");
    }

    /// <summary>
    /// Refuses the keys of a block that conflict with its field, such as <c>rows</c>, which follows from the boundary.
    /// </summary>
    private void CheckKeysOfBlock(Block block, Field field)
    {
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
            check.Site.Terrain is null || block.CrossSlope == 0,
            "cross_slope",
            LateralDesignRules.TerrainGivesLevels
        );
    }

    private bool CheckBoundary(ImmutableArray<PlanPoint> boundary)
    {
        if (boundary.IsEmpty)
        {
            check.Fail(
                "boundary",
                "is missing, and the block has other keys of a field. "
                    + "Add its corners, or the name of a GeoJSON or KML file."
            );
            return false;
        }

        bool isInDegrees = Projection.LooksLikeDegrees(boundary.AsSpan());
        if (isInDegrees != places.InDegrees)
        {
            places.FailAsMixed("boundary", isInDegrees);
            return false;
        }

        return places.CheckPoints(boundary, "boundary");
    }

    private void CheckHoles(ImmutableArray<ImmutableArray<PlanPoint>> holes)
    {
        foreach (ImmutableArray<PlanPoint> hole in holes)
        {
            if (!CheckShapeInField(hole, "holes"))
            {
                return;
            }
        }
    }

    private bool CheckManifoldHasEnds(ImmutableArray<PlanPoint> line)
    {
        if (line.IsEmpty)
        {
            check.Fail(
                "manifold_line",
                "is missing. Give the line that the manifold runs along, from the inlet, "
                    + "as in 'manifold_line: [[0, 0], [0, 150]]'."
            );
            return false;
        }

        return check.That(line[0] != line[^1], "manifold_line", "needs two or more points, with its ends apart.");
    }

    /// <summary>
    /// Checks a hole or a manifold's line. Unlike a boundary, such a shape may really be under a metre across, so it
    /// counts as being in degrees only if it is no wider than <c>WidestShapeInDegrees</c>.
    /// </summary>
    private bool CheckShapeInField(ImmutableArray<PlanPoint> points, string key)
    {
        if (!places.InDegrees && Projection.LooksLikeDegrees(points.AsSpan()))
        {
            // This is a rough width, from the first point to its two neighbours in the list, the last and the second.
            double width = Math.Abs(points[0].X - points[^1].X) + Math.Abs(points[0].X - points[1].X);
            if (width <= WidestShapeInDegrees)
            {
                places.FailAsMixed(key, keyIsInDegrees: true);
                return false;
            }
        }

        return places.CheckPoints(points, key);
    }
}
