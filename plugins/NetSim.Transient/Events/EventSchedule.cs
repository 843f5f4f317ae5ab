namespace NetSim.Transient;

/// <summary>
/// How an event changes one value, such as a valve's opening, over time. The value follows straight lines between
/// the points, and holds the end values outside them. Two points at one time are a jump.
/// </summary>
/// <param name="points">The time in seconds as X and the value as Y, in order of time. There is at least one.</param>
internal sealed class EventSchedule(CurvePoint[] points)
{
    public double FirstValue => points[0].Y;

    /// <summary>When the value starts to change, s. If it never changes, this is the time of the first point.</summary>
    public double Start
    {
        get
        {
            for (int index = 1; index < points.Length; index++)
            {
                if (DiffersFromPrevious(index))
                {
                    return points[index - 1].X;
                }
            }

            return points[0].X;
        }
    }

    /// <summary>The time from the start of the first change to the end of the last, s.</summary>
    public double Duration
    {
        get
        {
            for (int index = points.Length - 1; index > 0; index--)
            {
                if (DiffersFromPrevious(index))
                {
                    return points[index].X - Start;
                }
            }

            return 0;
        }
    }

    public double At(double time)
    {
        if (time >= points[^1].X)
        {
            return points[^1].Y;
        }

        return time <= points[0].X ? points[0].Y : Curves.Interpolate(points, time);
    }

    /// <summary>A schedule that starts at the same time, and takes this many times as long.</summary>
    public EventSchedule Stretched(double factor)
    {
        double start = Start;
        var stretched = new CurvePoint[points.Length];
        for (int index = 0; index < points.Length; index++)
        {
            CurvePoint point = points[index];
            double time = point.X > start ? start + ((point.X - start) * factor) : point.X;
            stretched[index] = new CurvePoint(time, point.Y);
        }

        return new EventSchedule(stretched);
    }

    private bool DiffersFromPrevious(int index) => points[index - 1].Y != points[index].Y;
}
