namespace NetSim.Hydraulics;

/// <summary>
/// A pipe with outlets along it in an <see cref="ExpandedNetwork"/>: a lateral, or one row of a block. It is a view,
/// so it shows later changes to the expanded network.
/// </summary>
public readonly struct ExpandedLine
{
    private readonly ExpandedNetwork network;

    internal ExpandedLine(ExpandedNetwork network, int index)
    {
        this.network = network;
        Index = index;
    }

    /// <summary>The line's index in <see cref="ExpandedNetwork.Lines"/>.</summary>
    public int Index { get; }

    /// <summary>The block or the lateral that it belongs to.</summary>
    public ExpandedIrrigator Irrigator => network.IrrigatorOfLine(Index);

    /// <summary>The number of its take-off along the manifold, from 1. A lateral that stands alone has 1.</summary>
    public int Row => Irrigator.RowOf(Index);

    /// <summary>The side of the manifold: 1, or 2 for the second side of a block with rows on both.</summary>
    public int Side => Irrigator.SideOf(Index);

    /// <summary>The index of the node at its inlet.</summary>
    public int From => Line.From;

    /// <summary>The index of the node at its far end, or null for a dead end.</summary>
    public int? To => Line.To == Line.DeadEnd ? null : Line.To;

    /// <summary>The level of its inlet, from which the rises of its <see cref="Shape"/> are measured, m.</summary>
    public double Elevation => Line.Elevation;

    /// <summary>The line as runs of identical reaches and outlets, which are faster to walk than its outlets.</summary>
    public LineShape Shape => Line.Shape;

    /// <summary>False where its irrigator is shut, or where it is joined to an empty tank.</summary>
    public bool IsOpen => network.Circuit.LineIsOpen[Index];

    /// <summary>The line is blocked before its first outlet, so that it can be fed only from its far end.</summary>
    public bool IsPlugged => network.Circuit.LineIsPlugged[Index];

    private Line Line => network.Circuit.Lines[Index];

    /// <summary>
    /// The factor by which an outlet's flow differs from its law. It is 1 unless a session has set some clogging.
    /// </summary>
    public double OutletFactor(int outlet) => network.Circuit.OutletFactors[Index]?[outlet] ?? 1;

    /// <summary>
    /// The line's outlets in order from the inlet, and then its end if that is open for flushing. Each call builds the
    /// list anew.
    /// </summary>
    public IReadOnlyList<ExpandedOutlet> Outlets()
    {
        LineShape shape = Shape;
        var outlets = new ExpandedOutlet[shape.Count];
        foreach (LineRun run in shape.Runs)
        {
            for (int index = run.Start; index < run.End; index++)
            {
                outlets[index] = new ExpandedOutlet
                {
                    Index = index,
                    Reach = run.Reach,
                    Law = run.Outlet,
                    Distance = run.Distance(index),
                    Elevation = Elevation + shape.Rise(run, index),
                    Position = shape.PlaceOf(run, index),
                };
            }
        }

        return outlets;
    }
}

/// <summary>One outlet on a line, with the reach of pipe before it.</summary>
public readonly struct ExpandedOutlet
{
    /// <summary>The outlet's index on the line, counted from 0.</summary>
    public int Index { get; internal init; }

    /// <summary>The pipe from the outlet before, or from the inlet.</summary>
    public Reach Reach { get; internal init; }

    /// <summary>Gives the flow at the pressure in the nozzle, which stands a riser's height above the pipe.</summary>
    public OutletLaw Law { get; internal init; }

    /// <summary>Along the line from its inlet, m.</summary>
    public double Distance { get; internal init; }

    /// <summary>The level of the pipe, m. The nozzle is a riser's height above it.</summary>
    public double Elevation { get; internal init; }

    /// <summary>Null unless the outlet is in a field, or on a lateral with a route.</summary>
    public PlanPoint? Position { get; internal init; }
}
