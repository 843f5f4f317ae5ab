using System.Collections.Immutable;

namespace NetSim.Hydraulics;

/// <summary>Lays a lateral, or a block's manifolds, feeders and rows, into its zone of the circuit.</summary>
internal sealed class ZoneLayout(Network network, Circuit circuit, LawCache laws, ExpandedIrrigator zone)
{
    /// <summary>A shorter reach of manifold hides no hump that matters, m.</summary>
    private const double LongReach = 8;

    private int nextEdge = zone.Edges.Start;

    /// <summary>Whether the pipe just added follows the terrain between its ends.</summary>
    private bool NeedsGround =>
        zone.Plan!.Cut is not null
        && network.Site.Terrain is not null
        && circuit.Pipe[nextEdge - 1]!.Length > LongReach;

    public void Lay()
    {
        if (zone.Irrigator is Lateral lateral)
        {
            RowDescription only = network.Site.PlanOf(lateral).Rows[0].Description;
            int from = network.Nodes.IndexOf(lateral.From),
                to = lateral.To is null ? -1 : network.Nodes.IndexOf(lateral.To);
            circuit.Lines[zone.Lines.Start] = new Line(
                from,
                to,
                laws.Shape(only),
                circuit.Elevation[from],
                to >= 0 ? 0.5 : 0
            );
            return;
        }

        (var block, IrrigatorPlan plan) = ((Block)zone.Irrigator, zone.Plan!);
        int inlet = network.Nodes.IndexOf(block.Inlet);
        string[] types = TypeOfEachRow(block.Manifold, zone.Rows);
        for (int row = 0; row < types.Length; row++)
        {
            int node = zone.Nodes.Start + row;
            circuit.Elevation[node] = circuit.Elevation[inlet] + plan.TakeOffs[row].Rise;
            AddPipe(row == 0 ? inlet : node - 1, node, types[row], plan.TakeOffs[row].Reach);
            if (NeedsGround)
            {
                AddGround(
                    plan.Cut!.Manifold.Part(
                        plan.TakeOffs[row].Along - plan.TakeOffs[row].Reach,
                        plan.TakeOffs[row].Along
                    )
                );
            }
        }

        int second = plan.Sides == 2 ? plan.Rows.Count(row => row.Side == 1) : -1;
        LaySide(block, plan, inlet, 0, second < 0 ? plan.Rows.Length : second);
        if (second >= 0)
        {
            LaySide(block, plan, inlet, second, plan.Rows.Length);
        }
    }

    private static string[] TypeOfEachRow(ImmutableArray<ManifoldSection> sections, int rows) =>
        [.. sections.SelectMany(section => Enumerable.Repeat(section.Type, section.Rows ?? rows)).Take(rows)];

    /// <summary>Lays the plan's rows from one index up to another.</summary>
    private void LaySide(Block block, IrrigatorPlan plan, int inlet, int start, int end)
    {
        bool closed = block.Layout != BlockLayout.O1D,
            fed = block.Layout is BlockLayout.C2PD or BlockLayout.C2OD;
        string[] farTypes = closed
            ? TypeOfEachRow(block.FarManifold.IsEmpty ? block.Manifold : block.FarManifold, zone.Rows)
            : [];
        (var shapes, int firstFar) = (new Dictionary<RowDescription, LineShape>(), zone.Nodes.Start + zone.Rows);
        for (int index = start; index < end; index++)
        {
            PlannedRow row = plan.Rows[index];
            int near = zone.Nodes.Start + row.TakeOff,
                far = closed ? firstFar + index : -1;
            LineShape shape =
                plan.Cut is not null ? laws.Shape(row.Description)
                : shapes.TryGetValue(row.Description, out LineShape? shared) ? shared
                : shapes[row.Description] = laws.Shape(row.Description);
            circuit.Lines[zone.Lines.Start + index] = new Line(
                near,
                far,
                shape,
                circuit.Elevation[near],
                fed ? 0.5 : 0
            );
            if (closed)
            {
                circuit.Elevation[far] = circuit.Elevation[near] + row.Description.RiseAtEnd(shape.Length);
            }

            if (closed && index > start)
            {
                // The far manifold runs straight from row end to row end, and tapers away from where it is fed.
                (ManifoldTakeOff here, ManifoldTakeOff before) = (
                    plan.TakeOffs[row.TakeOff],
                    plan.TakeOffs[plan.Rows[index - 1].TakeOff]
                );
                double stagger =
                    shape.Length
                    - circuit.Lines[zone.Lines.Start + index - 1].Shape.Length
                    + (row.Heading * (here.Offset - before.Offset));
                double apart = Math.Round((here.Across - before.Across) / block.RowSpacing) * block.RowSpacing;
                AddPipe(
                    far - 1,
                    far,
                    farTypes[block.Layout == BlockLayout.C2OD ? end - index : index - start],
                    Math.Sqrt((apart * apart) + (stagger * stagger))
                );
                if (NeedsGround)
                {
                    AddGround([plan.Rows[index - 1].Route!.Points[1], row.Route!.Points[1]]);
                }
            }
        }

        if (fed)
        {
            int index = block.Layout == BlockLayout.C2PD ? start : end - 1;
            AddPipe(
                inlet,
                firstFar + index,
                block.Feeder ?? block.Manifold[0].Type,
                circuit.Lines[zone.Lines.Start + index].Shape.Length + plan.TakeOffs[plan.Rows[index].TakeOff].Along
            );
            if (NeedsGround)
            {
                AddGround(plan.FeederTo(plan.Rows[index]));
            }
        }
    }

    private void AddGround(PlanPoint[] route) =>
        circuit.ZoneGround[nextEdge - 1] = PipeGround.Along(
            network.Site.Terrain!,
            new Route(network.Site.Coordinates, route),
            circuit.Elevation[circuit.From[nextEdge - 1]],
            circuit.Elevation[circuit.To[nextEdge - 1]]
        );

    private void AddPipe(int from, int to, string type, double length)
    {
        (circuit.From[nextEdge], circuit.To[nextEdge], circuit.Pipe[nextEdge]) = (from, to, laws.Reach(type, length));
        nextEdge++;
    }
}
