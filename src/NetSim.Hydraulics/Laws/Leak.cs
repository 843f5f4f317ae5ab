namespace NetSim.Hydraulics;

/// <summary>
/// The leaks of some length of pipe, taken together as one orifice whose area grows with the pressure p:
/// Q = 0.6·(area + expansion·p)·√(2·g·p). The field calls this fixed and variable area discharge, or FAVAD.
/// </summary>
/// <param name="Area">The area of the leaks at no pressure, m².</param>
/// <param name="Expansion">The area that the leaks gain for each metre of pressure, m²/m.</param>
internal readonly record struct Leak(double Area, double Expansion)
{
    /// <summary>A pipe gives its leaks for this much of its length, m.</summary>
    private const double StatedLength = 100;

    private const double DischargeCoefficient = 0.6;

    public bool IsNone => Area == 0 && Expansion == 0;

    public static Leak operator +(Leak first, Leak second) =>
        new(first.Area + second.Area, first.Expansion + second.Expansion);

    /// <summary>The leaks in a share of a pipe's length.</summary>
    public static Leak Of(Pipe pipe, double share)
    {
        double statedLengths = share * pipe.Length / StatedLength;
        return new Leak(pipe.LeakArea * statedLengths, pipe.LeakExpansion * statedLengths);
    }

    /// <summary>The water that is lost, m³/s. Nothing leaks in under suction.</summary>
    public double Flow(double pressure, double gravity)
    {
        if (pressure > 0)
        {
            return DischargeCoefficient * (Area + (Expansion * pressure)) * Math.Sqrt(2 * gravity * pressure);
        }

        return 0;
    }
}
