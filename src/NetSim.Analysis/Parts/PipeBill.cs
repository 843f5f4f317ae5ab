using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>The total length and cost of a set of pipes. The cost leaves out pipe that has no price.</summary>
public sealed class PipeBill
{
    private readonly List<string> unpricedTypes = [];

    internal PipeBill() { }

    public double Length { get; private set; }

    /// <summary>NaN where none of the pipe has a price.</summary>
    public double Cost { get; private set; } = double.NaN;

    /// <summary>The ids of the pipe types that the cost leaves out. A pipe without a type has an empty id.</summary>
    public IReadOnlyList<string> UnpricedTypes => unpricedTypes;

    /// <summary>The bill for the rows, manifolds and feeders of a block, or for a lateral.</summary>
    public static PipeBill Of(ExpandedNetwork network, ExpandedIrrigator irrigator)
    {
        Circuit circuit = network.Circuit;
        var bill = new PipeBill();
        foreach (int edge in irrigator.Edges)
        {
            bill.Add(circuit.Pipe[edge]!, 1);
        }

        foreach (int line in irrigator.Lines)
        {
            LineShape shape = circuit.Lines[line].Shape;
            foreach (LineRun run in shape.Runs)
            {
                bill.Add(run.Reach, Math.Min(run.End, shape.OutletCount) - run.Start);
            }

            if (shape.Tail is { } tail)
            {
                bill.Add(tail, 1);
            }
        }

        return bill;
    }

    /// <summary>The bill for a whole network, from the bills of its irrigators.</summary>
    internal static PipeBill OfNetwork(ExpandedNetwork network, PipeBill[] ofIrrigators)
    {
        var whole = new PipeBill();
        foreach (PipeBill bill in ofIrrigators)
        {
            whole.Length += bill.Length;
            whole.AddCost(bill.Cost);
            foreach (string type in bill.unpricedTypes)
            {
                whole.NoteUnpriced(type);
            }
        }

        for (int link = 0; link < network.NamedLinks.Length; link++)
        {
            if (network.Circuit.Pipe[link] is { } pipe)
            {
                whole.Add(pipe, 1);
            }
        }

        return whole;
    }

    private void Add(Reach reach, int count)
    {
        double length = count * reach.Length;
        Length += length;
        if (reach.Type.Cost is double pricePerMetre)
        {
            AddCost(length * pricePerMetre);
        }
        else
        {
            NoteUnpriced(reach.Type.Id);
        }
    }

    /// <summary>NaN stands for no price, both in the cost to add and in the sum so far.</summary>
    private void AddCost(double cost)
    {
        if (!double.IsNaN(cost))
        {
            Cost = double.IsNaN(Cost) ? cost : Cost + cost;
        }
    }

    private void NoteUnpriced(string type)
    {
        if (!unpricedTypes.Contains(type))
        {
            unpricedTypes.Add(type);
        }
    }
}
