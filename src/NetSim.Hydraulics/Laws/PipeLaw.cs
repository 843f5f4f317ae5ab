namespace NetSim.Hydraulics;

/// <summary>The loss along one reach of pipe: a Darcy-Weisbach term or a power term, plus a quadratic one for fittings.</summary>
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

    /// <summary>The head lost in the direction of positive flow, and its derivative.</summary>
    public double Loss(double flow, out double slope)
    {
        double size = Math.Abs(flow), resistance = Quadratic * size;
        slope = 2 * resistance;
        if (DarcyScale != 0)
        {
            resistance += DarcyScale * Friction.DarcyTimesReynolds<Real>(new(ReynoldsPerFlow * size), new(Roughness), new(TransitionSquare), new(TransitionCube), out Real darcySlope).Value;
            slope += DarcyScale * darcySlope.Value;
        }
        else if (PowerScale != 0)
        {
            double power = PowerScale * Friction.Power<Real>(new(size), new(PowerExponent)).Value;
            resistance += power;
            slope += PowerExponent * power;
        }

        return resistance * flow;
    }
}
