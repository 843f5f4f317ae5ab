namespace NetSim.Hydraulics;

/// <summary>The bill of materials of each block: its pipe by part and type, and its outlets.</summary>
internal sealed class Materials
{
    private readonly List<Item> items = [];
    private string block = "";
    private int firstOfBlock;

    public static Table Of(ExpandedNetwork compiled)
    {
        var bill = new Materials();
        foreach (ExpandedIrrigator zone in compiled.Zones)
        {
            if (zone.Irrigator is Block)
            {
                bill.Add(compiled.Circuit, zone);
            }
        }

        List<Item> items = bill.items;
        return new Table(
            "materials",
            items.Count,
            Column.Text("id", row => items[row].Block),
            Column.Text("part", row => items[row].Part),
            Column.Text("type", row => items[row].Type.Id),
            Column.Number("count", Measure.Count, row => items[row].Count > 0 ? items[row].Count : double.NaN),
            Column.Number("length", Measure.Length, row =>
                items[row].Type is PipeType ? items[row].Length : double.NaN
            ),
            Column.Number("cost", Measure.Cost, row =>
                items[row].Length * (items[row].Type as PipeType)?.Cost ?? double.NaN
            )
        )
        {
            IsDetail = true,
        };
    }

    private void Add(Circuit circuit, ExpandedIrrigator zone)
    {
        (block, firstOfBlock) = (zone.Irrigator.Id, items.Count);
        for (int edge = zone.Edges.Start; edge < zone.Edges.End; edge++)
        {
            Find(
                edge < zone.Edges.Start + zone.Rows ? "manifold"
                    : circuit.From[edge] == zone.Inlet(circuit) ? "feeder"
                    : "far manifold",
                circuit.Pipe[edge]!.Type
            ).Length += circuit.Pipe[edge]!.Length;
        }

        for (int line = zone.Lines.Start; line < zone.Lines.End; line++)
        {
            LineShape shape = circuit.Lines[line].Shape;
            Find("laterals", shape.Runs[0].Reach.Type).Count++;
            Find("laterals", shape.Runs[^1].Reach.Type).Length += shape.Tail?.Length ?? 0;
            foreach (LineRun run in shape.Runs)
            {
                if (run.Start < shape.OutletCount)
                {
                    Find("laterals", run.Reach.Type).Length += (run.End - run.Start) * run.Reach.Length;
                    Find("outlets", run.Outlet.Type).Count += run.End - run.Start;
                }
            }
        }
    }

    private Item Find(string part, Element type)
    {
        for (int index = items.Count - 1; index >= firstOfBlock; index--)
        {
            if (items[index].Part == part && items[index].Type.Id == type.Id)
            {
                return items[index];
            }
        }

        items.Add(new Item(block, part, type));
        return items[^1];
    }

    private sealed record Item(string Block, string Part, Element Type)
    {
        public long Count { get; set; }

        public double Length { get; set; }
    }
}
