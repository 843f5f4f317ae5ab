using static System.FormattableString;

namespace NetSim;

/// <summary>
/// Cuts a block's rows to its field. Lines of rows lie one spacing apart, and each that the manifold crosses gets a take-off there.
/// A row runs from it to the nearest part of the field, and on until it would leave the boundary.
/// </summary>
internal sealed class FieldCutter
{
    /// <summary>As far as a manifold may lie from its field, beyond a track or a ditch, m.</summary>
    public const double Beside = 10;

    private const double LongestLead = 1000;

    private readonly Site site;
    private readonly Block block;
    private readonly Field field;
    private readonly double datum;
    private readonly RowFrame frame;
    private readonly FieldShape shape;
    private readonly PlanPoint[] line;
    private readonly Route manifold;
    private readonly double lead;

    private FieldCutter(Site site, Block block, PlanPoint? inlet, double datum)
    {
        (this.site, this.block, field, this.datum) = (site, block, block.Field!, datum);
        PlanPoint[] drawn = [.. field.ManifoldLine];
        PlanPoint start = inlet ?? drawn[0];
        drawn =
            Route.Distance(site.Coordinates, start, drawn[^1]) < Route.Distance(site.Coordinates, start, drawn[0])
                ? [.. drawn.Reverse()]
                : drawn;
        frame = new RowFrame(site.Coordinates, drawn[0], drawn[^1], field.RowDirection);
        (shape, line, manifold) = (
            new FieldShape(field, frame, site.Coordinates),
            frame.Into(drawn),
            new Route(site.Coordinates, [start, .. drawn])
        );
        lead = Route.Distance(site.Coordinates, start, drawn[0]);
        CheckManifold(frame.Into([start])[0]);
    }

    /// <param name="site">Gives the ground.</param>
    /// <param name="block">With a field, and otherwise valid.</param>
    /// <param name="inlet">Where its inlet stands, if that is known.</param>
    /// <param name="datum">The level of its inlet.</param>
    /// <exception cref="InputException">No rows can be laid. The problem's path is a key of the block.</exception>
    /// <exception cref="NoGroundException">A part of the block has no level.</exception>
    public static BlockPlan Cut(Site site, Block block, PlanPoint? inlet, double datum) =>
        new FieldCutter(site, block, inlet, datum).Cut();

    private static double Length(List<RowPart> stretches)
    {
        double length = 0;
        foreach (RowPart stretch in stretches)
        {
            length += stretch.To - stretch.From;
        }

        return length;
    }

    private void CheckManifold(PlanPoint inlet)
    {
        if (shape.DistanceTo(line) is > Beside and var apart)
        {
            throw Site.Refusal(
                "manifold_line",
                Invariant(
                    $"misses the field: it comes no nearer than {apart:N0} m. Draw it through the field, or within {Beside} m of its edge."
                )
            );
        }

        if (lead > LongestLead)
        {
            throw Site.Refusal(
                "inlet",
                Invariant(
                    $"{block.Inlet} lies {lead:N0} m from the manifold's line. Check its 'xy', and that it is not in degrees where the field is in metres."
                )
            );
        }

        double nearest = lead;
        for (int index = 1; index < line.Length && lead > Beside; index++)
        {
            nearest = Math.Min(
                nearest,
                NetTopologySuite.Algorithm.DistanceComputer.PointToSegment(
                    new(inlet.X, inlet.Y),
                    new(line[index - 1].X, line[index - 1].Y),
                    new(line[index].X, line[index].Y)
                )
            );
        }

        if (nearest < lead - Beside)
        {
            throw Site.Refusal(
                "manifold_line",
                $"has its inlet {block.Inlet} beside its middle, and a manifold is fed at one end. Make a block for each arm, with the same inlet and boundary."
            );
        }

        double spacing = double.MaxValue;
        foreach (LateralDesign design in block.Sides)
        {
            Array.ForEach(design.ResolvedSections(int.MaxValue), section =>
                spacing = Math.Min(spacing, section.Spacing.GetValueOrDefault())
            );
        }

        if (
            shape.Box.Height / block.RowSpacing > Limits.Rows
            || shape.Box.Width / spacing > Limits.OutletsOnLateral
            || shape.Area / (spacing * block.RowSpacing) > Limits.Outlets
        )
        {
            throw Site.Refusal(
                "boundary",
                Invariant(
                    $"encloses {shape.Area / 1e4:N1} ha, which at these spacings is past the limits on rows and outlets. Check its coordinates, and the units of the spacings."
                )
            );
        }
    }

    private BlockPlan Cut()
    {
        (List<TakeOff> takeOffs, List<PlannedRow> left, List<PlannedRow> right) = ([], [], []);
        RowFiller toLeft = new(block.Lateral, 1, field.AtHoles),
            toRight = new(block.Opposite ?? block.Lateral, -1, field.AtHoles);
        (double spacing, double first, double planted, double before, int segment) = (
            block.RowSpacing,
            field.FirstRow ?? block.RowSpacing,
            0,
            lead,
            1
        );
        double longestStart = 0;
        for (
            long number = (long)Math.Floor((shape.Box.MinY - first) / spacing);
            first + (number * spacing) <= shape.Box.MaxY + spacing;
            number++
        )
        {
            double across = first + (number * spacing);
            for (; number >= 0 && segment < line.Length && line[segment].Y < across - FieldShape.Leeway; segment++)
            {
                before += double.Hypot(line[segment].X - line[segment - 1].X, line[segment].Y - line[segment - 1].Y);
            }

            if (number < 0 || segment == line.Length)
            {
                // Half a spacing further out, so that a line along the field's very edge does not count as land left dry.
                planted += Length(shape.Planted(across + (number < 0 ? -spacing / 2 : spacing / 2)));
                continue;
            }

            (PlanPoint from, PlanPoint to, List<RowPart> inside, List<RowPart> stretches) = (
                line[segment - 1],
                line[segment],
                shape.Inside(across),
                shape.Planted(across)
            );
            double share = Math.Min((across - from.Y) / (to.Y - from.Y), 1),
                offset = from.X + (share * (to.X - from.X)),
                along = before + (share * double.Hypot(to.X - from.X, to.Y - from.Y));
            planted += Length(stretches);
            bool onLeft = field.Sides != FieldSides.Right && Fit(toLeft, offset, inside, stretches),
                onRight = field.Sides != FieldSides.Left && Fit(toRight, offset, inside, stretches);
            if (onLeft || onRight)
            {
                longestStart = Math.Max(longestStart, Nearest(inside, offset));
                PlanPoint place = frame.Place(offset, across);
                double reach = along - (takeOffs.Count == 0 ? 0 : takeOffs[^1].Along);
                takeOffs.Add(
                    new TakeOff(
                        reach,
                        along,
                        across,
                        offset,
                        site.Terrain is null ? block.CrossSlope * along : site.LevelOf(place) - datum
                    )
                );
                (onLeft ? left : null)?.Add(Row(toLeft, place, takeOffs));
                (onRight ? right : null)?.Add(Row(toRight, place, takeOffs));
            }
        }

        if (takeOffs.Count == 0)
        {
            throw Site.Refusal(
                "manifold_line",
                "misses the field: no row from it has room for an outlet. It must run across the rows without turning back, on the side that 'sides' names. Check it, 'row_direction' and the spacings."
            );
        }

        var cut = new FieldCut
        {
            Frame = frame,
            Manifold = manifold,
            Lead = lead,
            Area = shape.Area,
            Planted = shape.PlantedArea,
            Reached = (toLeft.Reached + toRight.Reached) / planted,
            RowsAtHoles = toLeft.RowsAtHoles + toRight.RowsAtHoles,
            LongestBlankStart = longestStart,
        };
        return new BlockPlan(
            [.. takeOffs],
            [.. left, .. left.Count == 0 ? right : right.ConvertAll(row => row with { Side = 2 })]
        )
        {
            WateredArea = (toLeft.Watered + toRight.Watered) * spacing,
            Cut = cut,
        };
    }

    /// <summary>Negative inside one of the parts.</summary>
    private static double Nearest(List<RowPart> parts, double offset)
    {
        double nearest = double.MaxValue;
        foreach (RowPart part in parts)
        {
            nearest = Math.Min(nearest, Math.Max(part.From - offset, offset - part.To));
        }

        return nearest;
    }

    /// <summary>Fills the first part of the field on one side of a take-off that has room for an outlet.</summary>
    private static bool Fit(RowFiller filler, double offset, List<RowPart> inside, List<RowPart> planted)
    {
        double nearest = Nearest(inside, offset);
        for (int index = 0; index < inside.Count; index++)
        {
            RowPart part = filler.Ahead(inside, index, offset);
            if (
                part.To > 2 * FieldShape.Leeway
                && part.From <= Math.Max(nearest, Beside)
                && filler.Fill(planted, offset, part)
            )
            {
                return true;
            }
        }

        return false;
    }

    private PlannedRow Row(RowFiller filler, PlanPoint start, List<TakeOff> takeOffs)
    {
        (TakeOff takeOff, bool closed) = (takeOffs[^1], block.Layout != BlockLayout.O1D);
        double length = filler.Length(closed);
        LateralDesign design = filler.Design(
            new Placing(
                new Route(start, frame.Place(takeOff.Offset + (filler.Heading * length), takeOff.Across), length),
                1
            )
        );
        design = site.Terrain is null
            ? design
            : design with
            {
                Ground = RowGround.Along(site, design, closed, datum + takeOff.Rise),
            };
        return new PlannedRow(takeOffs.Count - 1, 1, design, design.Count.GetValueOrDefault())
        {
            Heading = filler.Heading,
        };
    }
}
