using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>A whole pipe's loss as Q·(Quadratic·|Q| + Linear), with its derivative at a usual flow.</summary>
internal readonly record struct FrictionFit(double Quadratic, double Linear, double UsualSlope)
{
    /// <summary>A smaller steady flow is no flow, m³/s.</summary>
    private const double LeastFlow = 1e-12;

    /// <summary>
    /// The square term matches the true loss at the steady flow, or at half the typical velocity if the steady flow is
    /// slower. For such a slow flow, the linear term makes up the difference from the true loss, so that the steady
    /// state holds exactly until the first event.
    /// </summary>
    public static FrictionFit Of(Reach reach, double steadyFlow)
    {
        double usualFlow = Math.Max(Math.Abs(steadyFlow), 0.5 * Physics.TypicalVelocity * reach.Area);
        double quadratic = reach.Loss(usualFlow, out _) / (usualFlow * usualFlow);
        double linear = 0;
        if (Math.Abs(steadyFlow) > LeastFlow)
        {
            linear = (reach.Loss(steadyFlow, out _) / steadyFlow) - (quadratic * Math.Abs(steadyFlow));
        }

        return new FrictionFit(quadratic, linear, UsualSlope: (2 * quadratic * usualFlow) + linear);
    }

    public double Loss(double flow, out double slope)
    {
        slope = (2 * Quadratic * Math.Abs(flow)) + Linear;
        return flow * ((Quadratic * Math.Abs(flow)) + Linear);
    }

    /// <summary>This pipe and another, one after the other.</summary>
    public FrictionFit Then(FrictionFit next) =>
        new(Quadratic + next.Quadratic, Linear + next.Linear, UsualSlope + next.UsualSlope);

    /// <summary>A number of such pipes side by side, which share the flow.</summary>
    public FrictionFit SideBySide(double count) => new(Quadratic / (count * count), Linear / count, UsualSlope / count);

    /// <summary>
    /// Whether the friction of one reach outweighs the wave. The grid would then be unstable, and there is no wave to
    /// follow.
    /// </summary>
    public bool OutweighsWave(int reaches, double impedance) => UsualSlope > 0.5 * reaches * impedance;
}
