using System.Collections.Immutable;

namespace NetSim;

/// <summary>
/// An irrigator row by row, with every default worked out. A block has take-offs on a manifold and rows that leave
/// them. A lateral is one row that starts at its inlet. <see cref="Site.PlanOf"/> gives the plan of either.
/// </summary>
public sealed class IrrigatorPlan
{
    internal IrrigatorPlan(ImmutableArray<ManifoldTakeOff> takeOffs, ImmutableArray<PlannedRow> rows)
    {
        TakeOffs = takeOffs;
        Rows = rows;
    }

    /// <summary>The places where rows leave the manifold, from the inlet on. A lateral has none.</summary>
    public ImmutableArray<ManifoldTakeOff> TakeOffs { get; }

    /// <summary>The first side's rows from the inlet on, and then the second side's. There is at least one.</summary>
    public ImmutableArray<PlannedRow> Rows { get; }

    /// <summary>The sum over the outlets of outlet spacing × row spacing, m². It is zero for a lateral.</summary>
    public double WateredArea { get; internal init; }

    /// <summary>How the rows fit their field, or null where the irrigator is not cut to a field.</summary>
    public FieldCut? Cut { get; internal init; }

    /// <summary>How many sides of the manifold have rows: 1 or 2.</summary>
    public int Sides => Rows[^1].Side;

    /// <summary>The number of outlets on all the rows.</summary>
    public long Outlets
    {
        get
        {
            long outlets = 0;
            foreach (PlannedRow row in Rows)
            {
                outlets += row.Outlets;
            }

            return outlets;
        }
    }

    /// <summary>The lines of the manifolds and feeders, for drawing. The plan must be cut to a field.</summary>
    internal IEnumerable<FieldMain> Mains(BlockLayout layout)
    {
        yield return new FieldMain("manifold", Cut!.Manifold.Part(0, TakeOffs[^1].Along));
        if (layout == BlockLayout.O1D)
        {
            yield break;
        }

        for (int side = 1; side <= Sides; side++)
        {
            PlannedRow[] rows = Rows.Where(row => row.Side == side).ToArray();
            PlanPoint[] farEnds = Array.ConvertAll(rows, row => row.Route!.Points[^1]);
            yield return new FieldMain("far manifold", farEnds);

            if (layout != BlockLayout.C1D)
            {
                PlannedRow fedRow = layout == BlockLayout.C2PD ? rows[0] : rows[^1];
                yield return new FieldMain("feeder", FeederTo(fedRow));
            }
        }
    }

    /// <summary>
    /// The line of a feeder, which runs beside the manifold to a row, and then beside the row to its far end. The plan
    /// must be cut to a field.
    /// </summary>
    internal PlanPoint[] FeederTo(PlannedRow row)
    {
        PlanPoint[] besideManifold = Cut!.Manifold.Part(0, TakeOffs[row.TakeOff].Along);
        return [.. besideManifold, row.Route!.Points[^1]];
    }
}

/// <summary>A pipe of a field that carries water to the rows.</summary>
/// <param name="Part">"manifold", "far manifold" or "feeder".</param>
/// <param name="Line">Its points, in the network's coordinates.</param>
internal sealed record FieldMain(string Part, PlanPoint[] Line);
