namespace NetSim;

/// <summary>Metres from the start of a manifold: X to its left along the rows, and Y across the rows, the way that it runs.</summary>
internal sealed class RowFrame
{
    private readonly Projection projection;
    private readonly PlanPoint ahead;

    public RowFrame(Coordinates coordinates, PlanPoint start, PlanPoint end, double? bearing)
    {
        projection = new Projection(coordinates, start);
        PlanPoint chord = projection.ToMetres(end);
        ahead = bearing is double angle ? new(Math.Cos(angle), -Math.Sin(angle)) : chord;
        double length = double.Hypot(ahead.X, ahead.Y) * ((ahead.X * chord.X) + (ahead.Y * chord.Y) < 0 ? -1 : 1);
        ahead = new(ahead.X / length, ahead.Y / length);
    }

    public PlanPoint[] Into(ReadOnlySpan<PlanPoint> places)
    {
        var points = new PlanPoint[places.Length];
        for (int index = 0; index < points.Length; index++)
        {
            PlanPoint metres = projection.ToMetres(places[index]);
            points[index] = new(
                (metres.Y * ahead.X) - (metres.X * ahead.Y),
                (metres.X * ahead.X) + (metres.Y * ahead.Y)
            );
        }

        return points;
    }

    public PlanPoint Place(double left, double across) =>
        projection.FromMetres(new((across * ahead.X) - (left * ahead.Y), (across * ahead.Y) + (left * ahead.X)));
}
