namespace NetSim.Hydraulics;

/// <summary>Lengths of pipe by type, and what those with a price cost.</summary>
internal sealed class PipeBill
{
    private readonly List<string> unpriced = [];

    public double Length { get; private set; }

    /// <summary>NaN where no pipe has a price.</summary>
    public double Cost { get; private set; } = double.NaN;

    public IReadOnlyList<string> Unpriced => unpriced;

    /// <summary>Rows, manifolds and feeders.</summary>
    public static PipeBill Of(Circuit circuit, ExpandedIrrigator zone)
    {
        var bill = new PipeBill();
        for (int edge = zone.Edges.Start; edge < zone.Edges.End; edge++)
        {
            bill.Add(circuit.Pipe[edge], 1);
        }

        for (int line = zone.Lines.Start; line < zone.Lines.End; line++)
        {
            LineShape shape = circuit.Lines[line].Shape;
            foreach (LineRun run in shape.Runs)
            {
                bill.Add(run.Reach, Math.Min(run.End, shape.OutletCount) - run.Start);
            }

            bill.Add(shape.Tail, 1);
        }

        return bill;
    }

    public void Add(Reach? reach, int count)
    {
        if (reach is not null)
        {
            Add(count * reach.Length, count * reach.Length * reach.Type.Cost ?? double.NaN);
            NoteUnpriced(reach.Type.Cost is null ? reach.Type.Id : null);
        }
    }

    public void Add(PipeBill other)
    {
        Add(other.Length, other.Cost);
        other.unpriced.ForEach(NoteUnpriced);
    }

    private void Add(double length, double cost) =>
        (Length, Cost) = (
            Length + length,
            double.IsNaN(cost) ? Cost
            : double.IsNaN(Cost) ? cost
            : Cost + cost
        );

    private void NoteUnpriced(string? type)
    {
        if (type is not null && !unpriced.Contains(type))
        {
            unpriced.Add(type);
        }
    }
}
