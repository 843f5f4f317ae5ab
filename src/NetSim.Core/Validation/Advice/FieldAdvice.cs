using NetTopologySuite.Geometries;

namespace NetSim;

/// <summary>
/// Adds warnings and notes on how the rows of a valid network's blocks fit their fields, such as land that no row
/// reaches.
/// </summary>
/// <param name="site">A valid network on its land.</param>
/// <param name="findings">The list to add the findings to.</param>
internal sealed class FieldAdvice(Site site, List<Finding> findings)
{
    /// <summary>
    /// The share of a field that rows may miss, or that two fields may have in common, without a warning.
    /// </summary>
    private const double ToleratedShare = 0.02;

    /// <summary>
    /// The share of a field that its blocks may water twice without a warning. Some overlap is normal, as where two
    /// arms of a manifold meet.
    /// </summary>
    private const double ToleratedDoubleShare = 5 * ToleratedShare;

    private readonly UnitSystem units = site.Parts.Settings.DisplayUnits;

    public void AddAll()
    {
        Block[] blocks = site.Parts.Irrigators.OfType<Block>().Where(block => block.Field is not null).ToArray();
        Envelope[] boxes = Array.ConvertAll(blocks, BoxAround);
        for (int index = 0; index < blocks.Length; index++)
        {
            Block block = blocks[index];
            List<Block> onSameField = site.BlocksOnFieldOf(block);

            // A field that several blocks share is judged once, at the first of them.
            if (ReferenceEquals(onSameField[0], block))
            {
                AddCover(onSameField);
            }

            AddRowsAtHoles(block);
            AddLongLeads(block);
            AddPlacedInlet(block);
            for (int earlier = 0; earlier < index; earlier++)
            {
                if (boxes[earlier].Intersects(boxes[index]) && !onSameField.Contains(blocks[earlier]))
                {
                    AddOverlap(blocks[earlier], block);
                }
            }
        }
    }

    private static Envelope BoxAround(Block block)
    {
        var box = new Envelope();
        foreach (PlanPoint corner in block.Field!.Boundary)
        {
            box.ExpandToInclude(corner.X, corner.Y);
        }

        return box;
    }

    /// <exception cref="InputException">
    /// The outline nearly touches itself, and rounding makes it cross itself when it is converted to the axes of
    /// another block's rows.
    /// </exception>
    private static FieldShape LandOf(Block block, RowFrame frame)
    {
        try
        {
            // The headland has no part in an overlap, and working it out would be slow.
            return FieldShape.Of(block.Field! with { Headland = 0 }, frame);
        }
        catch (FieldRefusedException refusal)
        {
            throw new InputException([new Problem { Path = refusal.Key, Message = refusal.Message }]);
        }
    }

    private FieldCut CutOf(Block block) => site.PlanOf(block).Cut!;

    /// <summary>Warns where the blocks on one field together water too little of it, or too much.</summary>
    private void AddCover(List<Block> onSameField)
    {
        Block first = onSameField[0];
        double reached = site.ShareReachedBy(onSameField);
        if (reached < 1 - ToleratedShare)
        {
            string dryArea = Measure.Area.Format((1 - reached) * CutOf(first).PlantedArea, units);
            string dryShare = Measure.Percent.Format(1 - reached, units);
            string message =
                $"No row reaches about {dryArea} of the field of {first.Id}, which is {dryShare} of it. "
                + "Rows leave only where the manifold first crosses them, and end at the boundary. "
                + "Draw the manifold right across the rows, or add a block.";
            findings.Add(Finding.Warning("field-not-covered", first.Id, message));
        }
        else if (reached > 1 + ToleratedDoubleShare)
        {
            string names = Words.Some(onSameField.ConvertAll(block => block.Id));
            string doubleShare = Measure.Percent.Format(reached - 1, units);
            string message = $"{names} share a field, and about {doubleShare} of it is watered twice.";
            findings.Add(Finding.Warning("fields-overlap", first.Id, message));
        }
    }

    private void AddOverlap(Block earlier, Block block)
    {
        RowFrame frame = CutOf(block).Frame;
        FieldShape first = LandOf(earlier, frame);
        FieldShape second = LandOf(block, frame);
        double overlap = first.OverlapWith(second);
        if (overlap > ToleratedShare * Math.Min(first.Area, second.Area))
        {
            string area = Measure.Area.Format(overlap, units);
            string message =
                $"The fields of {earlier.Id} and {block.Id} overlap by {area}, which may be watered twice.";
            findings.Add(Finding.Warning("fields-overlap", block.Id, message));
        }
    }

    private void AddRowsAtHoles(Block block)
    {
        int rows = CutOf(block).RowsAtHoles;
        if (rows == 0)
        {
            return;
        }

        Field field = block.Field!;

        // At an inward corner of the boundary, the headland can cross a row just as a hole does.
        string cause = field.Holes.IsEmpty ? "Bends in the headland" : "Holes";
        string effect =
            field.AtHoles == RowAtHole.Stop
                ? "Each ends there."
                : "Each runs straight across as blank pipe, and goes on beyond.";
        string message = $"{cause} cut {Words.Count(rows, "row")} of {block.Id}. {effect}";
        findings.Add(Finding.Info("rows-at-holes", block.Id, message));
    }

    /// <summary>
    /// Warns of long pipe that the user did not draw: from the inlet to the manifold (the lead), or from the manifold
    /// to where a row enters the field.
    /// </summary>
    private void AddLongLeads(Block block)
    {
        FieldCut cut = CutOf(block);
        if (cut.Lead > FieldLayout.WidestUsualGap)
        {
            string message =
                $"{block.Inlet} lies {Measure.Length.Format(cut.Lead, units)} from the manifold of {block.Id}, "
                + "and is joined to it by a straight length of the manifold's pipe.";
            findings.Add(Finding.Warning("long-lead", block.Id, message));
        }

        if (cut.LongestBlankStart > FieldLayout.WidestUsualGap)
        {
            string message =
                $"The manifold of {block.Id} strays from its field, "
                + $"so rows start with up to {Measure.Length.Format(cut.LongestBlankStart, units)} of blank pipe.";
            findings.Add(Finding.Warning("long-lead", block.Id, message));
        }
    }

    private void AddPlacedInlet(Block block)
    {
        if (site.PlacesItsInlet(block))
        {
            string place = Projection.Name(site.Coordinates, block.Field!.ManifoldLine[0]);
            string message =
                $"{block.Inlet} has no 'xy', and is put at the first point of the manifold of {block.Id}, {place}.";
            findings.Add(Finding.Info("inlet-placed", block.Id, message));
        }
    }
}
