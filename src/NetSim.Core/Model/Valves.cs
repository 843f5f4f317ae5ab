using System.Collections.Immutable;

namespace NetSim;

public abstract record Valve : Link
{
    private protected Valve() { }

    internal override string Section => "valves";
}

/// <summary>A valve that, fully open, loses <see cref="MinorLoss"/> velocity heads in its own bore.</summary>
public abstract record BoredValve : Valve
{
    private protected BoredValve() { }

    public required double Diameter { get; init; }

    public double MinorLoss { get; init; }
}

/// <summary>Keeps the pressure at <see cref="Link.To"/> from rising above its setting, and lets nothing flow back.</summary>
public sealed record PressureReducingValve : BoredValve
{
    public required double Pressure { get; init; }
}

/// <summary>Keeps the pressure at <see cref="Link.From"/> from falling below its setting, and lets nothing flow back.</summary>
public sealed record PressureSustainingValve : BoredValve
{
    public required double Pressure { get; init; }
}

/// <summary>Keeps the forward flow from rising above its setting.</summary>
public sealed record FlowControlValve : BoredValve
{
    public required double Flow { get; init; }
}

/// <summary>Keeps the head at <see cref="Link.From"/> so much above that at <see cref="Link.To"/>, unless its open loss is more.</summary>
public sealed record PressureBreakerValve : BoredValve
{
    public required double Pressure { get; init; }
}

public sealed record ThrottleValve : BoredValve
{
    /// <summary>A K that replaces <see cref="BoredValve.MinorLoss"/> unless the valve is held open.</summary>
    public double? Setting { get; init; }

    /// <summary>The share of the fully open effective area, or of the stem's travel where there is a curve. The loss grows with the inverse square of the area.</summary>
    public double Opening { get; init; } = 1;

    /// <summary>The share of the effective area (Y) against that of the travel (X), between shut and fully open.</summary>
    public ImmutableArray<CurvePoint> OpeningCurve { get; init; } = [];

    public double AreaShare =>
        OpeningCurve.IsEmpty || Opening is 0 or 1
            ? Opening
            : Math.Min(
                Curves.Interpolate(
                    [
                        default,
                        .. OpeningCurve.Where(point => point.X is > 0 and < 1),
                        new(1, OpeningCurve[^1].X == 1 ? OpeningCurve[^1].Y : 1),
                    ],
                    Opening,
                    out _
                ),
                1
            );
}

/// <summary>A filter, meter, injector or anything else known by its loss curve, which holds in both directions.</summary>
public sealed record LossCurveValve : Valve
{
    /// <summary>
    /// Head loss (Y, m) against flow (X, m³/s). One point gives a loss that grows with the square of the flow; more are joined
    /// by straight lines, starting from no loss at no flow.
    /// </summary>
    public required ImmutableArray<CurvePoint> Curve { get; init; }

    /// <summary>Only what the element is called; the hydraulics are the same.</summary>
    public bool IsFilter { get; init; }

    public double? Diameter { get; init; }
}
