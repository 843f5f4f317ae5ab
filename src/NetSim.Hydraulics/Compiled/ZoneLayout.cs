using System.Collections.Immutable;

namespace NetSim.Hydraulics;

/// <summary>Lays a lateral, or a block's manifolds, feeders and rows, into its zone of the circuit.</summary>
internal sealed class ZoneLayout(Network network, Circuit circuit, LawCache laws, Zone zone)
{
    private int nextEdge = zone.Edges.Start;

    public void Lay()
    {
        if (zone.Irrigator is Lateral { Design: var design } lateral)
        {
            int from = network.Nodes.IndexOf(lateral.From), to = lateral.To is null ? -1 : network.Nodes.IndexOf(lateral.To);
            circuit.Lines[zone.Lines.Start] = new Line(from, to, laws.Shape(design, design.OutletsOfRow(0, 1), closed: to >= 0), circuit.Elevation[from], to >= 0 ? 0.5 : 0);
            return;
        }

        var block = (Block)zone.Irrigator;
        int inlet = network.Nodes.IndexOf(block.Inlet);
        string[] types = TypeOfEachRow(block.Manifold, block.Rows);
        for (int row = 0; row < block.Rows; row++)
        {
            int node = zone.Nodes.Start + row;
            circuit.Elevation[node] = circuit.Elevation[inlet] + (block.CrossSlope * block.RowSpacing * (row + 1));
            AddPipe(row == 0 ? inlet : node - 1, node, types[row], block.RowSpacing);
        }

        LateralDesign[] sides = block.Sides;
        for (int side = 0; side < sides.Length; side++)
        {
            LaySide(block, sides[side], inlet, zone.Lines.Start + (side * block.Rows), zone.Nodes.Start + ((side + 1) * block.Rows));
        }
    }

    private static string[] TypeOfEachRow(ImmutableArray<ManifoldSection> sections, int rows) =>
        [.. sections.SelectMany(section => Enumerable.Repeat(section.Type, section.Rows ?? rows)).Take(rows)];

    private void LaySide(Block block, LateralDesign design, int inlet, int firstLine, int firstFarNode)
    {
        bool closed = block.Layout != BlockLayout.O1D, fed = block.Layout is BlockLayout.C2PD or BlockLayout.C2OD;
        string[] farTypes = closed ? TypeOfEachRow(block.FarManifold.IsEmpty ? block.Manifold : block.FarManifold, block.Rows) : [];
        var shapes = new Dictionary<int, LineShape>();
        for (int row = 0; row < block.Rows; row++)
        {
            int count = design.OutletsOfRow(row, block.Rows), near = zone.Nodes.Start + row, far = closed ? firstFarNode + row : -1;
            if (!shapes.TryGetValue(count, out LineShape? shape))
            {
                shapes[count] = shape = laws.Shape(design, count, closed);
            }

            circuit.Lines[firstLine + row] = new Line(near, far, shape, circuit.Elevation[near], fed ? 0.5 : 0);
            if (closed)
            {
                circuit.Elevation[far] = circuit.Elevation[near] + design.RiseAt(shape.Length);
            }

            if (closed && row > 0)
            {
                // The far manifold runs straight from row end to row end, and tapers away from where it is fed.
                double stagger = shape.Length - circuit.Lines[firstLine + row - 1].Shape.Length;
                AddPipe(far - 1, far, farTypes[block.Layout == BlockLayout.C2OD ? block.Rows - row : row], Math.Sqrt((block.RowSpacing * block.RowSpacing) + (stagger * stagger)));
            }
        }

        if (fed)
        {
            int row = block.Layout == BlockLayout.C2PD ? 0 : block.Rows - 1;
            AddPipe(inlet, firstFarNode + row, block.Feeder ?? block.Manifold[0].Type, circuit.Lines[firstLine + row].Shape.Length + ((row + 1) * block.RowSpacing));
        }
    }

    private void AddPipe(int from, int to, string type, double length)
    {
        (circuit.From[nextEdge], circuit.To[nextEdge], circuit.Pipe[nextEdge]) = (from, to, laws.Reach(type, length));
        nextEdge++;
    }
}
