using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace NetSim;

/// <summary>Plans a block without a field, whose rows follow from its counts, spacings and slopes alone.</summary>
internal static class RectanglePlanner
{
    public static IrrigatorPlan Plan(Block block)
    {
        ImmutableArray<LateralDesign> designs = block.RowDesigns;
        var rows = new PlannedRow[block.Rows * designs.Length];
        for (int side = 1; side <= designs.Length; side++)
        {
            PlanSide(block, side, designs[side - 1], rows);
        }

        return new IrrigatorPlan(TakeOffs(block), ImmutableCollectionsMarshal.AsImmutableArray(rows))
        {
            WateredArea = WateredLength(rows) * block.RowSpacing,
        };
    }

    private static ImmutableArray<ManifoldTakeOff> TakeOffs(Block block)
    {
        var takeOffs = new ManifoldTakeOff[block.Rows];
        for (int number = 1; number <= takeOffs.Length; number++)
        {
            takeOffs[number - 1] = new ManifoldTakeOff
            {
                Reach = block.RowSpacing,
                Along = number * block.RowSpacing,
                Across = number * block.RowSpacing,
                Rise = block.CrossSlope * block.RowSpacing * number,
            };
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(takeOffs);
    }

    /// <summary>
    /// Fills in one side's part of the rows. Rows with the same number of outlets share a description.
    /// </summary>
    private static void PlanSide(Block block, int side, LateralDesign design, PlannedRow[] rows)
    {
        var byOutlets = new Dictionary<int, RowDescription>();
        int rowsBefore = (side - 1) * block.Rows;
        for (int takeOff = 0; takeOff < block.Rows; takeOff++)
        {
            int outlets = design.OutletsOfRow(takeOff, block.Rows);
            if (!byOutlets.TryGetValue(outlets, out RowDescription? description))
            {
                description = RowDescription.Of(design, outlets, block.HasJoinedRows);
                byOutlets[outlets] = description;
            }

            rows[rowsBefore + takeOff] = new PlannedRow(takeOff, side, description);
        }
    }

    /// <summary>The sum of the spacings of all the outlets, m.</summary>
    private static double WateredLength(PlannedRow[] rows)
    {
        double length = 0;
        foreach (PlannedRow row in rows)
        {
            length += LateralDesign.SumOfSpacings(row.Description.Sections);
        }

        return length;
    }
}
