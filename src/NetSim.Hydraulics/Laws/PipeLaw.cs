namespace NetSim.Hydraulics;

/// <summary>
/// The coefficients of the loss along one reach of pipe. The loss is a quadratic term, plus at most one of three
/// others: Darcy-Weisbach, a power of the flow, or a plugin's law. The terms that do not apply are zero.
/// </summary>
internal readonly record struct PipeLaw
{
    public double Area { get; init; }

    /// <summary>The r of a loss r·Q². It covers fittings, Manning's law and a fixed friction factor.</summary>
    public double Quadratic { get; init; }

    /// <summary>The k of the Darcy-Weisbach loss k·(f·Re)·Q. See <see cref="Friction.DarcyTimesReynolds"/>.</summary>
    public double DarcyScale { get; init; }

    public double ReynoldsPerFlow { get; init; }

    /// <summary>The term ε/3.7D of Swamee and Jain's formula.</summary>
    public double Roughness { get; init; }

    /// <summary>
    /// The coefficient of t² in the cubic for transitional flow, from <see cref="Friction.Transition"/>.
    /// </summary>
    public double TransitionSquare { get; init; }

    /// <summary>The coefficient of t³ in the same cubic.</summary>
    public double TransitionCube { get; init; }

    /// <summary>The k of a loss k·Q^n, as Hazen-Williams and Scobey have.</summary>
    public double PowerScale { get; init; }

    public double PowerExponent { get; init; }

    /// <summary>
    /// A plugin's law for the loss in one metre. It cannot run on vectors, so the code that solves several lines at
    /// once works out the other terms first, and adds <see cref="CustomLoss"/> afterwards.
    /// </summary>
    public CustomCurve? Custom { get; init; }

    /// <summary>The metres of pipe over which <see cref="Custom"/> acts.</summary>
    public double CustomLength { get; init; }

    public double CustomLoss(double flow, out double slope)
    {
        double loss = CustomLength * Custom!.At(Math.Abs(flow), out slope);
        slope *= CustomLength;
        return Math.CopySign(loss, flow);
    }

    /// <summary>The head lost in the direction of positive flow, and its derivative with the flow.</summary>
    public double Loss(double flow, out double slope)
    {
        double flowSize = Math.Abs(flow);

        // The resistance is the loss over the flow.
        double resistance = Quadratic * flowSize;
        slope = 2 * resistance;
        if (DarcyScale != 0)
        {
            Real factor = Friction.DarcyTimesReynolds(
                new Real(ReynoldsPerFlow * flowSize),
                new Real(Roughness),
                new Real(TransitionSquare),
                new Real(TransitionCube),
                out Real darcySlope
            );
            resistance += DarcyScale * factor.Value;
            slope += DarcyScale * darcySlope.Value;
        }
        else if (PowerScale != 0)
        {
            double powerResistance = PowerScale * Friction.Power(new Real(flowSize), new Real(PowerExponent)).Value;
            resistance += powerResistance;
            slope += PowerExponent * powerResistance;
        }
        else if (Custom is not null)
        {
            double loss = CustomLoss(flow, out double customSlope);
            slope += customSlope;
            return loss + (resistance * flow);
        }

        return resistance * flow;
    }
}
