namespace NetSim.Hydraulics;

/// <summary>The loss along one reach of pipe: a Darcy-Weisbach term, a power term or a plugin's, plus a quadratic one for fittings.</summary>
internal readonly record struct PipeLaw
{
    public double Area { get; init; }

    /// <summary>The k of <see cref="Friction.DarcyTimesReynolds"/>.</summary>
    public double DarcyScale { get; init; }

    public double ReynoldsPerFlow { get; init; }

    /// <summary>ε/3.7D.</summary>
    public double Roughness { get; init; }

    public double TransitionSquare { get; init; }

    public double TransitionCube { get; init; }

    public double PowerScale { get; init; }

    public double PowerExponent { get; init; }

    /// <summary>Loss over Q².</summary>
    public double Quadratic { get; init; }

    /// <summary>A plugin's loss in one metre. The vector kernels leave it out, and add <see cref="CustomLoss"/> afterwards.</summary>
    public CustomCurve? Custom { get; init; }

    public double CustomLength { get; init; }

    public double CustomLoss(double flow, out double slope)
    {
        double loss = CustomLength * Custom!.At(Math.Abs(flow), out slope);
        slope *= CustomLength;
        return Math.CopySign(loss, flow);
    }

    /// <summary>The head lost in the direction of positive flow, and its derivative.</summary>
    public double Loss(double flow, out double slope)
    {
        double size = Math.Abs(flow),
            resistance = Quadratic * size;
        slope = 2 * resistance;
        if (DarcyScale != 0)
        {
            resistance +=
                DarcyScale
                * Friction
                    .DarcyTimesReynolds<Real>(
                        new(ReynoldsPerFlow * size),
                        new(Roughness),
                        new(TransitionSquare),
                        new(TransitionCube),
                        out Real darcySlope
                    )
                    .Value;
            slope += DarcyScale * darcySlope.Value;
        }
        else if (PowerScale != 0)
        {
            double power = PowerScale * Friction.Power<Real>(new(size), new(PowerExponent)).Value;
            resistance += power;
            slope += PowerExponent * power;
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
