using NetTopologySuite.Geometries;

namespace NetSim;

/// <summary>What a user should know about how rows were cut to a valid network's fields.</summary>
internal sealed class FieldAdvice(Site site, List<Finding> findings)
{
    /// <summary>The share of a field that rows may miss, or cover twice, by their spacing alone.</summary>
    private const double Unnoticed = 0.02;

    private readonly UnitSystem units = site.Parts.Settings.DisplayUnits;

    public void AddAll()
    {
        Block[] blocks = [.. site.Parts.Irrigators.OfType<Block>().Where(block => block.Field is not null)];
        Envelope[] boxes = Array.ConvertAll(blocks, Box);
        for (int index = 0; index < blocks.Length; index++)
        {
            List<Block> sharing = site.BlocksOnFieldOf(blocks[index]);
            if (ReferenceEquals(sharing[0], blocks[index]))
            {
                AddCover(sharing);
            }

            AddRows(blocks[index], site.PlanOf(blocks[index]).Cut!);
            for (int earlier = 0; earlier < index; earlier++)
            {
                if (boxes[earlier].Intersects(boxes[index]) && !sharing.Contains(blocks[earlier]))
                {
                    AddOverlap(blocks[earlier], blocks[index]);
                }
            }
        }
    }

    private static Envelope Box(Block block)
    {
        var box = new Envelope();
        foreach (PlanPoint corner in block.Field!.Boundary)
        {
            box.ExpandToInclude(corner.X, corner.Y);
        }

        return box;
    }

    private void AddCover(List<Block> sharing)
    {
        (FieldCut cut, string id, double reached) = (site.PlanOf(sharing[0]).Cut!, sharing[0].Id, 0);
        sharing.ForEach(block => reached += site.PlanOf(block).Cut!.ReachedShare);
        if (reached < 1 - Unnoticed)
        {
            findings.Add(
                Finding.Warning(
                    "field-not-covered",
                    id,
                    $"No row reaches about {Measure.Area.Format((1 - reached) * cut.PlantedArea, units)} of the field of {id}, which is {Measure.Percent.Format(1 - reached, units)} of it. "
                        + "Rows leave only where the manifold first crosses them, and end at the boundary. Draw the manifold right across the rows, or add a block."
                )
            );
        }
        else if (reached > 1 + (5 * Unnoticed))
        {
            findings.Add(
                Finding.Warning(
                    "fields-overlap",
                    id,
                    $"{Words.Some([.. sharing.Select(block => block.Id)])} share a field, and about {Measure.Percent.Format(reached - 1, units)} of it is watered twice."
                )
            );
        }
    }

    private void AddOverlap(Block earlier, Block block)
    {
        RowFrame frame = site.PlanOf(block).Cut!.Frame;
        (Geometry first, Geometry second) = (
            new FieldShape(earlier.Field! with { Headland = 0 }, frame, site.Coordinates).Land,
            new FieldShape(block.Field! with { Headland = 0 }, frame, site.Coordinates).Land
        );
        if (
            NetTopologySuite
                .Operation.OverlayNG.OverlayNGRobust.Overlay(
                    first,
                    second,
                    NetTopologySuite.Operation.Overlay.SpatialFunction.Intersection
                )
                .Area
                is var both
            && both > Unnoticed * Math.Min(first.Area, second.Area)
        )
        {
            findings.Add(
                Finding.Warning(
                    "fields-overlap",
                    block.Id,
                    $"The fields of {earlier.Id} and {block.Id} overlap by {Measure.Area.Format(both, units)}, which may be watered twice."
                )
            );
        }
    }

    private void AddRows(Block block, FieldCut cut)
    {
        if (cut.RowsAtHoles > 0)
        {
            findings.Add(
                Finding.Info(
                    "rows-at-holes",
                    block.Id,
                    $"{(block.Field!.Holes.IsEmpty ? "Bends in the headland" : "Holes")} cut {Words.Count(cut.RowsAtHoles, "row")} of {block.Id}. "
                        + (
                            block.Field.AtHoles == RowAtHole.Stop
                                ? "Each ends there."
                                : "Each runs straight across as blank pipe, and goes on beyond."
                        )
                )
            );
        }

        if (cut.Lead > FieldLayout.Beside)
        {
            findings.Add(
                Finding.Warning(
                    "long-lead",
                    block.Id,
                    $"{block.Inlet} lies {Measure.Length.Format(cut.Lead, units)} from the manifold of {block.Id}, and is joined to it by a straight length of the manifold's pipe."
                )
            );
        }

        if (cut.LongestBlankStart > FieldLayout.Beside)
        {
            findings.Add(
                Finding.Warning(
                    "long-lead",
                    block.Id,
                    $"The manifold of {block.Id} strays from its field, so rows start with up to {Measure.Length.Format(cut.LongestBlankStart, units)} of blank pipe."
                )
            );
        }

        if (site.PlacesItsInlet(block))
        {
            findings.Add(
                Finding.Info(
                    "inlet-placed",
                    block.Id,
                    $"{block.Inlet} has no 'xy', and is put at the first point of the manifold of {block.Id}, {Projection.Name(site.Coordinates, block.Field!.ManifoldLine[0])}."
                )
            );
        }
    }
}
