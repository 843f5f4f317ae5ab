namespace NetSim;

/// <summary>Anything in a network that has a name. All values are SI, with pressures in metres of water.</summary>
public abstract record Element
{
    private protected Element() { }

    public required string Id { get; init; }

    /// <summary>What plugins and users keep on this element. NetSim stores it and does not read it.</summary>
    public DataMap Data { get; init; } = DataMap.Empty;

    /// <summary>The key of the network file under which it stands.</summary>
    internal abstract string Section { get; }
}

/// <summary>A place on the plan, east and north, in the network's <see cref="Coordinates"/>.</summary>
public readonly record struct PlanPoint(double X, double Y);

/// <summary>A point of a curve. The property that holds the curve says what X and Y are.</summary>
public readonly record struct CurvePoint(double X, double Y);

/// <summary>Pressures from <paramref name="Lower"/> to <paramref name="Upper"/>, m.</summary>
public readonly record struct PressureRange(double Lower, double Upper);
