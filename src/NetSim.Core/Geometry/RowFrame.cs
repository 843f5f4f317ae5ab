namespace NetSim;

/// <summary>
/// Local coordinates for a field, in which each row is a line of constant Y. They are metres from the start of the
/// manifold. X runs along the rows, and is positive to the manifold's left. Y runs across the rows, and grows towards
/// the manifold's end.
/// </summary>
internal sealed class RowFrame
{
    private readonly Projection projection;

    /// <summary>The direction of the Y axis, as a unit vector east and north.</summary>
    private readonly PlanPoint yAxis;

    /// <param name="coordinates">What the network's places are in.</param>
    /// <param name="start">The first point of the manifold's line.</param>
    /// <param name="end">The last point of that line.</param>
    /// <param name="rowBearing">Radians clockwise from north, or null for rows square to the manifold.</param>
    public RowFrame(Coordinates coordinates, PlanPoint start, PlanPoint end, double? rowBearing)
    {
        Coordinates = coordinates;
        projection = new Projection(coordinates, start);
        yAxis = DirectionAcrossRows(projection.ToMetres(end), rowBearing);
    }

    /// <summary>What the network's places are in.</summary>
    public Coordinates Coordinates { get; }

    /// <summary>Converts a place in the network's coordinates to this frame.</summary>
    public PlanPoint Into(PlanPoint place)
    {
        PlanPoint metres = projection.ToMetres(place);
        double left = (metres.Y * yAxis.X) - (metres.X * yAxis.Y);
        double across = (metres.X * yAxis.X) + (metres.Y * yAxis.Y);
        return new PlanPoint(left, across);
    }

    public PlanPoint[] Into(ReadOnlySpan<PlanPoint> places)
    {
        var points = new PlanPoint[places.Length];
        for (int index = 0; index < points.Length; index++)
        {
            points[index] = Into(places[index]);
        }

        return points;
    }

    /// <summary>Converts a point of this frame to the network's coordinates.</summary>
    public PlanPoint Place(double left, double across)
    {
        double east = (across * yAxis.X) - (left * yAxis.Y);
        double north = (across * yAxis.Y) + (left * yAxis.X);
        return projection.FromMetres(new PlanPoint(east, north));
    }

    /// <summary>
    /// The unit vector square to the rows that points the way the manifold goes. The chord is the straight line from
    /// the manifold's start to its end, in metres east and north.
    /// </summary>
    private static PlanPoint DirectionAcrossRows(PlanPoint chord, double? rowBearing)
    {
        // Rows on a bearing run along (sin, cos) in east and north, so (cos, −sin) is square to them.
        PlanPoint direction = rowBearing is double angle ? new PlanPoint(Math.Cos(angle), -Math.Sin(angle)) : chord;
        double length = double.Hypot(direction.X, direction.Y);
        bool pointsBackwards = (direction.X * chord.X) + (direction.Y * chord.Y) < 0;
        double divisor = pointsBackwards ? -length : length;
        return new PlanPoint(direction.X / divisor, direction.Y / divisor);
    }
}
