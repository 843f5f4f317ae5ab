using NetTopologySuite.Geometries;

namespace NetSim;

/// <summary>
/// The strip of ground within some distance of the edges of rings, such as a headland. The strip is never drawn as a
/// polygon. It is measured exactly on one row line at a time, with work in proportion to the edges near that line.
/// </summary>
/// <param name="rings">The rings, in the frame of the rows.</param>
/// <param name="width">How far the strip reaches from each edge, m.</param>
internal sealed class EdgeStrip(List<Ring> rings, double width)
{
    private readonly List<RowPart> parts = [];

    // The part that is being gathered. Neighbouring edges give parts that overlap, so joining those as they come leaves
    // few parts to sort. The part is empty while its start lies beyond its end.
    private double gatheredFrom = double.PositiveInfinity;
    private double gatheredTo = double.NegativeInfinity;

    /// <summary>The parts of the row line at a Y that lie in the strip, in order of X.</summary>
    public List<RowPart> Clip(double across)
    {
        parts.Clear();
        foreach (Ring ring in rings)
        {
            foreach (EdgeGroup group in ring.Groups)
            {
                if (group.IsNear(across, width))
                {
                    AddEdges(ring, group, across);
                }
            }
        }

        FinishPart();
        return RowParts.Join(parts);
    }

    /// <summary>
    /// The ground near one edge is a rectangle with a circle on each end. That shape is convex, so a line crosses it in
    /// one part, which reaches from the least to the greatest X at which the line meets a circle or a long side.
    /// </summary>
    private void AddEdges(Ring ring, EdgeGroup group, double across)
    {
        for (int index = group.FirstCorner; index < group.LastCorner; index++)
        {
            Coordinate start = ring.Corners[index];
            Coordinate end = ring.Corners[index + 1];
            double from = double.PositiveInfinity;
            double to = double.NegativeInfinity;
            MeetCircle(start, across, ref from, ref to);
            MeetCircle(end, across, ref from, ref to);
            MeetSide(start, end, across, ref from, ref to);
            MeetSide(end, start, across, ref from, ref to);
            if (from <= to)
            {
                Gather(from, to);
            }
        }
    }

    private void MeetCircle(Coordinate centre, double across, ref double from, ref double to)
    {
        double offset = centre.Y - across;
        if (Math.Abs(offset) < width)
        {
            double halfChord = Math.Sqrt((width * width) - (offset * offset));
            from = Math.Min(from, centre.X - halfChord);
            to = Math.Max(to, centre.X + halfChord);
        }
    }

    /// <summary>Meets the long side that lies on the left, looking from the start of the edge to its end.</summary>
    private void MeetSide(Coordinate start, Coordinate end, double across, ref double from, ref double to)
    {
        double alongX = end.X - start.X;
        double alongY = end.Y - start.Y;
        double scale = width / Math.Sqrt((alongX * alongX) + (alongY * alongY));
        double sideX = start.X - (alongY * scale);
        double sideY = start.Y + (alongX * scale);
        if ((sideY > across) != (sideY + alongY > across))
        {
            double x = sideX + (alongX * (across - sideY) / alongY);
            from = Math.Min(from, x);
            to = Math.Max(to, x);
        }
    }

    private void Gather(double from, double to)
    {
        if (from > gatheredTo || to < gatheredFrom)
        {
            FinishPart();
        }

        gatheredFrom = Math.Min(gatheredFrom, from);
        gatheredTo = Math.Max(gatheredTo, to);
    }

    private void FinishPart()
    {
        if (gatheredFrom <= gatheredTo)
        {
            parts.Add(new RowPart(gatheredFrom, gatheredTo));
        }

        gatheredFrom = double.PositiveInfinity;
        gatheredTo = double.NegativeInfinity;
    }
}
