namespace NetSim;

/// <summary>Where rows leave a manifold.</summary>
/// <param name="Reach">The length of manifold before it.</param>
/// <param name="Along">The length of manifold from the inlet.</param>
/// <param name="Across">How far it lies from the manifold's start, square to the rows.</param>
/// <param name="Offset">And how far to the left of that start, along them.</param>
/// <param name="Rise">Over the inlet.</param>
internal sealed record TakeOff(double Reach, double Along, double Across, double Offset, double Rise);

/// <summary>One lateral of a block. Its take-off counts from 0, and its side from 1.</summary>
internal sealed record PlannedRow(int TakeOff, int Side, LateralDesign Design, int Outlets)
{
    /// <summary>1 where it runs to the left of the manifold, and −1 to the right.</summary>
    public int Heading { get; init; } = 1;

    /// <summary>Null in a block without a boundary.</summary>
    public Route? Route => Design.Placing?.Route;
}

/// <summary>A block row by row: the first side's rows from the inlet on, then the second side's.</summary>
internal sealed record BlockPlan(TakeOff[] TakeOffs, PlannedRow[] Rows)
{
    /// <summary>Each outlet's spacing times that of the rows, m².</summary>
    public required double WateredArea { get; init; }

    /// <summary>Null for a block without a boundary.</summary>
    public FieldCut? Cut { get; init; }

    public int Sides => Rows[^1].Side;

    public long Outlets => Rows.Sum(row => (long)row.Outlets);

    /// <summary>The lines of a field's manifolds and feeders, for drawing.</summary>
    public IEnumerable<(string Part, PlanPoint[] Line)> Mains(BlockLayout layout)
    {
        yield return ("manifold", Cut!.Manifold.Part(0, TakeOffs[^1].Along));
        foreach (
            PlannedRow[] side in layout == BlockLayout.O1D
                ? []
                : Rows.GroupBy(row => row.Side).Select(side => side.ToArray())
        )
        {
            yield return ("far manifold", Array.ConvertAll(side, row => row.Route!.Points[^1]));
            if (layout != BlockLayout.C1D && side[layout == BlockLayout.C2PD ? 0 : ^1] is var fed)
            {
                yield return ("feeder", FeederTo(fed));
            }
        }
    }

    /// <summary>Beside the manifold to a row, and then beside that to its far end.</summary>
    public PlanPoint[] FeederTo(PlannedRow row) =>
        [.. Cut!.Manifold.Part(0, TakeOffs[row.TakeOff].Along), row.Route!.Points[^1]];

    public static BlockPlan OfRectangle(Block block)
    {
        LateralDesign[] sides = block.Sides;
        (var takeOffs, var rows, double length, double wet) = (
            new TakeOff[block.Rows],
            new PlannedRow[block.Rows * sides.Length],
            0.0,
            0.0
        );
        for (int row = 0; row < takeOffs.Length; row++)
        {
            takeOffs[row] = new TakeOff(
                block.RowSpacing,
                (row + 1) * block.RowSpacing,
                (row + 1) * block.RowSpacing,
                0,
                block.CrossSlope * block.RowSpacing * (row + 1)
            );
        }

        for (int index = 0; index < rows.Length; index++)
        {
            (int side, int row) = (index / block.Rows, index % block.Rows);
            rows[index] = new PlannedRow(row, side + 1, sides[side], sides[side].OutletsOfRow(row, block.Rows));
            if (row == 0 || rows[index].Outlets != rows[index - 1].Outlets)
            {
                wet = 0;
                foreach (LateralSection section in sides[side].ResolvedSections(rows[index].Outlets))
                {
                    wet += section.Count * section.Spacing.GetValueOrDefault();
                }
            }

            length += wet;
        }

        return new BlockPlan(takeOffs, rows) { WateredArea = length * block.RowSpacing };
    }
}

/// <summary>What came of cutting rows to a field. Areas are in m².</summary>
internal sealed record FieldCut
{
    public required RowFrame Frame { get; init; }

    /// <summary>From the inlet to the last take-off or beyond.</summary>
    public required Route Manifold { get; init; }

    /// <summary>The length of manifold from the inlet to the line that its user drew, m.</summary>
    public required double Lead { get; init; }

    /// <summary>Inside the boundary, less the holes.</summary>
    public required double Area { get; init; }

    /// <summary>Inside the headland.</summary>
    public required double Planted { get; init; }

    /// <summary>The share of that which this block's rows run through.</summary>
    public required double Reached { get; init; }

    public required int RowsAtHoles { get; init; }

    /// <summary>From the manifold to the boundary, m.</summary>
    public required double LongestBlankStart { get; init; }
}
