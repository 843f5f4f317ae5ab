using System.Collections.Immutable;

namespace NetSim;

/// <summary>A pump with either a <see cref="Curve"/> or a constant <see cref="Power"/>.</summary>
public sealed record Pump : Link
{
    /// <summary>
    /// Head (Y, m) against flow (X, m³/s) at full speed. A curve of one point, or of three points with the first at
    /// zero flow, is fitted with H = A − B·Q^C. In any other curve the points are joined by straight lines, with the
    /// first point's head as the shutoff head.
    /// </summary>
    public ImmutableArray<CurvePoint> Curve { get; init; } = [];

    /// <summary>The power given to the water at any flow, W.</summary>
    public double? Power { get; init; }

    /// <summary>The speed, as a share of the speed that the curve is for. Zero stops the pump.</summary>
    public double Speed { get; init; } = 1;

    /// <summary>Water power over shaft power, at any flow.</summary>
    public double? Efficiency { get; init; }

    /// <summary>Efficiency (Y) against flow (X, m³/s) at full speed.</summary>
    public ImmutableArray<CurvePoint> EfficiencyCurve { get; init; } = [];

    /// <summary>The net positive suction head that the pump needs at its duty, m.</summary>
    public double? Npsh { get; init; }

    /// <summary>The moment of inertia of the pump, its motor and the water in it, kg·m².</summary>
    public double? Inertia { get; init; }

    /// <summary>The speed that the curve is for, in turns a minute.</summary>
    public double? Rpm { get; init; }

    /// <summary>
    /// False lets water run back through the pump in a transient. In a steady state, water never runs back.
    /// </summary>
    public bool CheckValve { get; init; } = true;

    /// <summary>
    /// The pump's head and torque for both directions of flow and of rotation. The pump's steady duty point is taken as
    /// the rated point.
    /// </summary>
    public ImmutableArray<SuterPoint> Suter { get; init; } = [];

    internal override string Section => "pumps";
}

/// <summary>
/// A point of a pump's Suter curves. Speed n, flow q, head and torque are all shares of their rated values.
/// </summary>
/// <param name="Degrees">The angle atan2(q, n), in degrees.</param>
/// <param name="Head">WH, which is head / (n² + q²).</param>
/// <param name="Torque">WB, which is torque / (n² + q²).</param>
public readonly record struct SuterPoint(double Degrees, double Head, double Torque);
