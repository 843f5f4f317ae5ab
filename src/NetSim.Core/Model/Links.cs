using System.Collections.Immutable;

namespace NetSim;

public enum LinkMode
{
    /// <summary>The link does its job: a valve regulates, a pump runs, a check valve opens and shuts.</summary>
    Automatic,

    /// <summary>A control valve stands fully open, in both directions. For any other link this is the same as automatic.</summary>
    Open,

    Closed,
}

/// <summary>A pipe, pump or valve. Flow is positive from <see cref="From"/> to <see cref="To"/>.</summary>
public abstract record Link : Element
{
    private protected Link() { }

    public required string From { get; init; }

    public required string To { get; init; }

    public LinkMode Mode { get; init; }

    /// <summary>Bends on the plan, between the two ends.</summary>
    public ImmutableArray<PlanPoint> Vertices { get; init; } = [];
}

/// <summary>A pipe of a named type. A bore or a friction coefficient given here replaces the type's, or stands in for a type.</summary>
public sealed record Pipe : Link
{
    /// <summary>If it is not set, a network measures it along the route between its ends' positions.</summary>
    public double Length
    {
        get => Metres;
        init => (Metres, HasLength) = (value, true);
    }

    public string? Type { get; init; }

    /// <inheritdoc cref="PipeType.Diameter"/>
    public double? Diameter
    {
        get => Own.Diameter;
        init => Own = Own with { Diameter = value };
    }

    /// <inheritdoc cref="PipeType.Roughness"/>
    public double? Roughness
    {
        get => Own.Roughness;
        init => Own = Own with { Roughness = value };
    }

    public double? HazenWilliamsC
    {
        get => Own.HazenWilliamsC;
        init => Own = Own with { HazenWilliamsC = value };
    }

    public double? ManningN
    {
        get => Own.ManningN;
        init => Own = Own with { ManningN = value };
    }

    public double? ScobeyKs
    {
        get => Own.ScobeyKs;
        init => Own = Own with { ScobeyKs = value };
    }

    /// <summary>The sum of K over its fittings, on the pipe's velocity head.</summary>
    public double MinorLoss { get; init; }

    public bool CheckValve { get; init; }

    /// <summary>Held apart, so that the million like pipes of an imported model share one.</summary>
    internal PipeOverrides Own { get; private init; } = PipeOverrides.None;

    internal bool HasLength { get; private init; }

    private double Metres { get; init; } = double.NaN;

    internal Pipe Measured(double length) => this with { Metres = length };

    internal override string Section => "pipes";
}

internal sealed record PipeOverrides(
    double? Diameter,
    double? Roughness,
    double? HazenWilliamsC,
    double? ManningN,
    double? ScobeyKs
)
{
    public static readonly PipeOverrides None = new(null, null, null, null, null);
}

/// <summary>A pump with either a <see cref="Curve"/> or a constant <see cref="Power"/>.</summary>
public sealed record Pump : Link
{
    /// <summary>
    /// Head (Y, m) against flow (X, m³/s) at full speed. One point, or three from zero flow, are fitted with H = A − B·Q^C;
    /// any other points are joined by straight lines, with the first point's head as the shutoff head.
    /// </summary>
    public ImmutableArray<CurvePoint> Curve { get; init; } = [];

    /// <summary>The power given to the water at any flow, W.</summary>
    public double? Power { get; init; }

    /// <summary>A share of the speed that the curve is for. Zero stops the pump.</summary>
    public double Speed { get; init; } = 1;

    /// <summary>Water power over shaft power, at any flow.</summary>
    public double? Efficiency { get; init; }

    /// <summary>Efficiency (Y) against flow (X, m³/s) at full speed.</summary>
    public ImmutableArray<CurvePoint> EfficiencyCurve { get; init; } = [];

    /// <summary>The net positive suction head that it needs at its duty, m.</summary>
    public double? Npsh { get; init; }

    /// <summary>Of the pump, its motor and the water in it, kg·m².</summary>
    public double? Inertia { get; init; }

    /// <summary>The speed that the curve is for, in turns a minute.</summary>
    public double? Rpm { get; init; }

    /// <summary>False lets water run back through it in a transient. A steady state never has that.</summary>
    public bool CheckValve { get; init; } = true;

    /// <summary>Its behaviour in all four quadrants, with its steady duty as the rated point.</summary>
    public ImmutableArray<SuterPoint> Suter { get; init; } = [];

    internal override string Section => "pumps";
}

/// <summary>Head and torque over n² + q², at the angle atan2(q, n) in degrees, where all are shares of the rated values.</summary>
public readonly record struct SuterPoint(double Degrees, double Head, double Torque);
