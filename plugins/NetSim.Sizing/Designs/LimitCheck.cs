using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.Sizing;

/// <summary>Checks one solved shift of a design against every limit of its job.</summary>
internal sealed class LimitCheck(Design design, int shift, ShiftState state)
{
    private readonly SizingJob job = design.Job;
    private readonly SizingGraph graph = design.Job.Graph;
    private readonly SizingLimits limits = design.Job.Limits;
    private readonly List<LimitUse> uses = [];

    private string? ShiftId => job.Shifts[shift]?.Id;

    public List<LimitUse> Run()
    {
        for (int node = 0; node < graph.NodeCount; node++)
        {
            CheckLeastHead(node);
            CheckGreatestHead(node);
        }

        for (int pipe = 0; pipe < job.Pipes.Length; pipe++)
        {
            foreach (Piece piece in design.Pieces[pipe])
            {
                CheckPiece(job.Pipes[pipe], piece);
            }
        }

        foreach ((ExpandedIrrigator block, double allowedVariation) in limits.ManifoldVariation)
        {
            CheckManifold(block, allowedVariation);
        }

        return uses;
    }

    private double PressureAt(int node) => state.Heads[node] - graph.Elevation[node];

    private void CheckLeastHead(int node)
    {
        // A node without a limit has a least head of −∞.
        double leastHead = limits.LeastHead[shift][node];
        bool isDryAndNeedsNoWater = !state.HasWater(node) && !limits.NeedsWater(shift, node);
        if (!double.IsFinite(leastHead) || isDryAndNeedsNoWater)
        {
            return;
        }

        // A take-off inside a block has no id, so it is reported under the block's id.
        string? neededBy = limits.NeededBy.GetValueOrDefault((shift, node));
        string element = node < job.Network.Nodes.Count ? job.Network.Nodes[node].Id : neededBy!;

        // A dry node's head is NaN, and MaxNumber then gives the node the greatest shortfall that there can be.
        double slack = double.MaxNumber(state.Heads[node] - leastHead, -HeadSearch.MostHead);
        uses.Add(
            new LimitUse
            {
                Kind = LimitKind.LeastPressure,
                Element = element,
                NeededBy = neededBy,
                Shift = ShiftId,
                Value = PressureAt(node),
                Limit = leastHead - graph.Elevation[node],
                Slack = slack,
            }
        );
    }

    private void CheckGreatestHead(int node)
    {
        // A node without a limit has a greatest head of +∞, and a dry node has a head of NaN.
        if (!double.IsFinite(limits.GreatestHead[node]) || !double.IsFinite(state.Heads[node]))
        {
            return;
        }

        double greatestPressure = limits.GreatestHead[node] - graph.Elevation[node];
        if (limits.RatedBy[node] is { } keptPipe)
        {
            AddUpperLimit(LimitKind.Rating, keptPipe, PressureAt(node), greatestPressure);
        }
        else
        {
            AddUpperLimit(LimitKind.GreatestPressure, job.Network.Nodes[node].Id, PressureAt(node), greatestPressure);
        }
    }

    /// <summary>Each piece must hold the pressure at both ends of the whole pipe.</summary>
    private void CheckPiece(SizedPipe pipe, Piece piece)
    {
        // A dry end has a pressure of NaN, so this is NaN only where both ends are dry.
        double pressure = double.MaxNumber(PressureAt(graph.From[pipe.Edge]), PressureAt(graph.To[pipe.Edge]));
        if (piece.Type.Rating is double rating && !double.IsNaN(pressure))
        {
            AddUpperLimit(LimitKind.Rating, pipe.Id, pressure, rating);
        }

        if (double.IsFinite(limits.GreatestVelocity))
        {
            double velocity = piece.VelocityAt(state.Flows[pipe.Edge]);
            AddUpperLimit(LimitKind.Velocity, pipe.Id, velocity, limits.GreatestVelocity);
        }
    }

    private void CheckManifold(ExpandedIrrigator block, double allowedVariation)
    {
        if (!state.HasWater(block.Nodes.Start))
        {
            return;
        }

        double[] pressures = [.. block.Nodes.Select(PressureAt)];
        double variation = pressures.Max() - pressures.Min();
        AddUpperLimit(LimitKind.ManifoldVariation, block.Element.Id, variation, allowedVariation);
    }

    private void AddUpperLimit(LimitKind kind, string element, double value, double limit) =>
        uses.Add(
            new LimitUse
            {
                Kind = kind,
                Element = element,
                Shift = ShiftId,
                Value = value,
                Limit = limit,
                Slack = limit - value,
            }
        );
}
