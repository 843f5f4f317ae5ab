using System.Collections.Immutable;

namespace NetSim;

public abstract record Valve : Link
{
    private protected Valve()
    {
    }
}

/// <summary>A valve that, fully open, loses <see cref="MinorLoss"/> velocity heads in its own bore.</summary>
public abstract record BoredValve : Valve
{
    private protected BoredValve()
    {
    }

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

public sealed record ThrottleValve : BoredValve
{
    /// <summary>The share of the fully open effective area. The loss grows with its inverse square.</summary>
    public double Opening { get; init; } = 1;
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
