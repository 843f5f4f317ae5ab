namespace NetSim.Transient;

/// <summary>Straight lines between points in time, holding the end values outside them. Two points at one time are a jump.</summary>
internal sealed record Schedule(CurvePoint[] Points)
{
    public double Start => Changes.Select(change => change.From).DefaultIfEmpty(Points[0].X).Min();

    public double Span => Changes.Select(change => change.To).DefaultIfEmpty(Start).Max() - Start;

    private IEnumerable<(double From, double To)> Changes =>
        Points
            .Zip(Points.Skip(1))
            .Where(pair => pair.First.Y != pair.Second.Y)
            .Select(pair => (pair.First.X, pair.Second.X));

    public double At(double time) =>
        time >= Points[^1].X ? Points[^1].Y
        : time <= Points[0].X ? Points[0].Y
        : Curves.Interpolate(Points, time, out _);

    public Schedule Stretched(double factor) =>
        Start is var start
            ? new([
                .. Points.Select(point =>
                    point with
                    {
                        X = point.X > start ? start + ((point.X - start) * factor) : point.X,
                    }
                ),
            ])
            : this;
}

/// <summary>What happens, by the index of the link, node or zone that it happens to.</summary>
internal sealed record Scenario
{
    public Dictionary<int, double> Trips { get; init; } = [];

    public Dictionary<int, Schedule> Speeds { get; init; } = [];

    public Dictionary<int, Schedule> Valves { get; init; } = [];

    public Dictionary<int, Schedule> Zones { get; init; } = [];

    public Dictionary<int, Schedule> Demands { get; init; } = [];

    public Dictionary<int, Schedule> Bursts { get; init; } = [];

    public IEnumerable<Schedule> Schedules =>
        new[] { Speeds, Valves, Zones, Demands, Bursts }.SelectMany(kind => kind.Values);

    /// <summary>When the last event is over.</summary>
    public double End =>
        Schedules.Select(schedule => schedule.Start + schedule.Span).Concat(Trips.Values).DefaultIfEmpty().Max();

    /// <summary>The longest that an opening or a closing takes.</summary>
    public double Stroke =>
        Valves
            .Values.Concat(Zones.Values)
            .Concat(Demands.Values)
            .Select(schedule => schedule.Span)
            .DefaultIfEmpty()
            .Max();

    public Scenario Stretched(double factor) =>
        this with
        {
            Valves = Stretch(Valves, factor),
            Zones = Stretch(Zones, factor),
            Demands = Stretch(Demands, factor),
        };

    private static Dictionary<int, Schedule> Stretch(Dictionary<int, Schedule> schedules, double factor) =>
        schedules.ToDictionary(entry => entry.Key, entry => entry.Value.Stretched(factor));
}
