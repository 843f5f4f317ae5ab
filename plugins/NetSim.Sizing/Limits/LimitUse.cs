namespace NetSim.Sizing;

/// <summary>How near a solved design comes to one limit in one shift. The numbers are in m, or in m/s.</summary>
internal sealed record LimitUse
{
    /// <summary>A design may miss a limit by this much and still count as keeping it, in m or m/s.</summary>
    private const double Tolerance = 2e-5;

    public required LimitKind Kind { get; init; }

    /// <summary>The id of the junction, pipe or block that the limit applies to.</summary>
    public required string Element { get; init; }

    /// <summary>
    /// For a least pressure that comes from an irrigator's need, the id of that irrigator. Otherwise it is null.
    /// </summary>
    public string? NeededBy { get; init; }

    /// <summary>The shift's id, or null in a network without shifts.</summary>
    public required string? Shift { get; init; }

    /// <summary>The design's pressure, velocity or variation. It is NaN at a node that no water reaches.</summary>
    public required double Value { get; init; }

    public required double Limit { get; init; }

    /// <summary>What is to spare before the limit is reached. It is negative where the limit is passed.</summary>
    public required double Slack { get; init; }

    public bool IsBroken => Slack < -Tolerance;

    /// <summary>The kind of limit as messages and tables name it.</summary>
    public string KindName =>
        Kind switch
        {
            LimitKind.LeastPressure => "least pressure",
            LimitKind.GreatestPressure => "greatest pressure",
            LimitKind.Rating => "rating",
            LimitKind.Velocity => "velocity",
            _ => "manifold variation",
        };

    /// <summary>Words a broken limit as a clause, such as "J4 gets no water in shift east".</summary>
    public string DescribeBreach(UnitSystem units)
    {
        bool feedsAnother = NeededBy is not null && NeededBy != Element;
        string subject = feedsAnother ? $"{Element}, which feeds {NeededBy}," : Element;
        string when = Shift is null ? "" : $" in shift {Shift}";
        return $"{subject} {WhatIsWrong(units)}{when}";
    }

    private string WhatIsWrong(UnitSystem units)
    {
        if (double.IsNaN(Value))
        {
            return "gets no water";
        }

        Measure measure = Kind == LimitKind.Velocity ? Measure.Velocity : Measure.Pressure;
        string value = measure.Format(Value, units);
        string limit = measure.Format(Limit, units);
        if (Kind == LimitKind.LeastPressure)
        {
            return $"is {measure.Format(-Slack, units)} short: it has {value} and needs {limit}";
        }

        return $"is over its limit on {KindName}, with {value} against {limit}";
    }
}
