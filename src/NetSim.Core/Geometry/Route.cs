using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace NetSim;

/// <summary>Straight lines through points in a network's coordinates, measured in metres on the plan.</summary>
public sealed class Route
{
    /// <summary>
    /// A bend this near to either end of a part of the route is left out, since only rounding separates it from that
    /// end, m.
    /// </summary>
    private const double SamePlace = 1e-6;

    /// <summary>The distance along the route to each point.</summary>
    private readonly double[] distances;

    internal Route(Coordinates coordinates, PlanPoint[] points)
    {
        Points = points;
        distances = new double[points.Length];
        for (int index = 1; index < points.Length; index++)
        {
            double segment = Projection.Distance(coordinates, points[index - 1], points[index]);
            distances[index] = distances[index - 1] + segment;
        }
    }

    /// <summary>One straight line, whose length is known.</summary>
    internal Route(PlanPoint from, PlanPoint to, double length)
    {
        Points = [from, to];
        distances = [0, length];
    }

    /// <summary>The start, the bends and the end.</summary>
    public ImmutableArray<PlanPoint> Polyline => ImmutableCollectionsMarshal.AsImmutableArray(Points);

    /// <summary>The length on the plan, m.</summary>
    public double Length => distances[^1];

    /// <summary>The array behind <see cref="Polyline"/>, which must not be changed.</summary>
    internal PlanPoint[] Points { get; }

    /// <summary>The route through two or more points.</summary>
    /// <exception cref="ArgumentException">There are fewer than two points.</exception>
    public static Route Through(Coordinates coordinates, IEnumerable<PlanPoint> points)
    {
        PlanPoint[] copy = points.ToArray();
        if (copy.Length < 2)
        {
            throw new ArgumentException("A route needs two or more points.", nameof(points));
        }

        return new Route(coordinates, copy);
    }

    /// <summary>
    /// The place at a distance from the start, m. Beyond either end, the route is carried straight on.
    /// </summary>
    public PlanPoint At(double distance)
    {
        int end = SegmentEnd(distance);
        double length = distances[end] - distances[end - 1];
        double share = length > 0 ? (distance - distances[end - 1]) / length : 0;
        PlanPoint from = Points[end - 1];
        PlanPoint to = Points[end];
        return new PlanPoint(from.X + (share * (to.X - from.X)), from.Y + (share * (to.Y - from.Y)));
    }

    /// <summary>The bends that lie strictly between two distances from the start, m.</summary>
    public ImmutableArray<PlanPoint> BendsBetween(double from, double to) => ImmutableArray.Create(Bends(from, to));

    /// <summary>The points of the part of the route between two distances, with both its ends.</summary>
    internal PlanPoint[] Part(double from, double to) => [At(from), .. Bends(from, to), At(to)];

    /// <summary>Fills in the terrain's levels at evenly spaced distances, with NaN where it has none.</summary>
    internal void Levels(Terrain terrain, double first, double spacing, Span<double> levels)
    {
        // The terrain is asked once for each segment, since it is quick at even steps along a straight line.
        int done = 0;
        while (done < levels.Length)
        {
            double distance = first + (done * spacing);
            int end = SegmentEnd(distance);
            int count = levels.Length - done;

            // The last segment takes all the remaining places. Any other takes those up to its own end.
            if (end < Points.Length - 1)
            {
                count = (int)Math.Min(count, 1 + ((distances[end] - distance) / spacing));
            }

            terrain.Levels(At(distance), StepAlong(end, spacing), levels.Slice(done, count));
            done += count;
        }
    }

    /// <summary>
    /// The change in X and Y over a length in metres, along the segment whose end point has the index
    /// <paramref name="end"/>.
    /// </summary>
    private PlanPoint StepAlong(int end, double length)
    {
        double share = distances[end] > distances[end - 1] ? length / (distances[end] - distances[end - 1]) : 0;
        PlanPoint from = Points[end - 1];
        PlanPoint to = Points[end];
        return new PlanPoint(share * (to.X - from.X), share * (to.Y - from.Y));
    }

    private ReadOnlySpan<PlanPoint> Bends(double from, double to)
    {
        int first = SegmentEnd(from + SamePlace);
        int end = Math.Max(SegmentEnd(to - SamePlace), first);
        return new ReadOnlySpan<PlanPoint>(Points, first, end - first);
    }

    /// <summary>The index of the point that ends the segment on which a distance lies.</summary>
    private int SegmentEnd(double distance)
    {
        int low = 1;
        int high = distances.Length - 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (distances[middle] < distance)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
