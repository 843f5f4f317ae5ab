using System.Runtime.CompilerServices;

namespace NetSim.Hydraulics;

/// <summary>
/// The formulas of pipe friction, for one pipe or a vector of them.
/// <para>
/// Darcy's friction factor f is 64/Re in laminar flow, and follows Swamee and Jain in turbulent flow. Between the two
/// it is the cubic in t = Re/2000 − 1 that meets both in value and in slope. In the code, the "growth" of f is
/// Re·df/dRe, and "roughness" is the term ε/3.7D of Swamee and Jain's formula.
/// </para>
/// </summary>
internal static class Friction
{
    public const double LaminarLimit = 2000;
    public const double TurbulentLimit = 4000;

    /// <summary>The friction factor at the laminar limit. There, df/dt is minus this value.</summary>
    private const double LastLaminar = 64 / LaminarLimit;

    /// <summary>0.25·(ln 10)², which turns Swamee and Jain's log₁₀ into a natural logarithm.</summary>
    private const double QuarterLn10Squared = 1.3254745276195996;

    /// <summary>A smaller flow is raised to this one, because zero has no logarithm, m³/s.</summary>
    private const double LeastFlow = 1e-30;

    /// <summary>
    /// The product f·Re, which stays finite at zero flow where f does not. A pipe's loss is k·(f·Re)·Q for a constant
    /// k, and the derivative of that loss is k·slope. In laminar flow the product and the slope are both 64. The
    /// arguments square and cube come from <see cref="Transition"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T DarcyTimesReynolds<T>(T reynolds, T roughness, T square, T cube, out T slope)
        where T : struct, IReal<T>
    {
        // Every lane starts with the transitional cubic, since a vector cannot branch lane by lane.
        T t = T.MulAdd(reynolds, T.Of(1 / LaminarLimit), T.Of(-1));
        T f = T.MulAdd(T.MulAdd(T.MulAdd(cube, t, square), t, T.Of(-LastLaminar)), t, T.Of(LastLaminar));
        T growth = T.MulAdd(T.MulAdd(cube * T.Of(3), t, square + square), t, T.Of(-LastLaminar)) * (t + T.Of(1));

        // The logarithms are costly, and are skipped where no lane is turbulent.
        if (T.WhereLess(T.Of(TurbulentLimit), reynolds) != 0)
        {
            T turbulent = SwameeJain(T.Max(reynolds, T.Of(TurbulentLimit)), roughness, out T turbulentGrowth);
            f = T.IfLess(T.Of(TurbulentLimit), reynolds, turbulent, f);
            growth = T.IfLess(T.Of(TurbulentLimit), reynolds, turbulentGrowth, growth);
        }

        slope = T.IfLess(T.Of(LaminarLimit), reynolds, (f + f + growth) * reynolds, T.Of(64));
        return T.IfLess(T.Of(LaminarLimit), reynolds, f * reynolds, T.Of(64));
    }

    /// <summary>|Q|^(n − 1), for the laws whose loss is k·|Q|^(n − 1)·Q, such as Hazen-Williams.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Power<T>(T flowSize, T exponent)
        where T : struct, IReal<T> => T.Exp((exponent - T.Of(1)) * T.Log(T.Max(flowSize, T.Of(LeastFlow))));

    /// <summary>The coefficients of t² and t³ in the transitional cubic of a pipe.</summary>
    public static (double Square, double Cube) Transition(double roughness)
    {
        double firstTurbulent = SwameeJain(new Real(TurbulentLimit), new Real(roughness), out Real growth).Value;

        // At the turbulent limit t is 1, so df/dt = growth / (1 + t) is half the growth.
        double endSlope = growth.Value / 2;
        double square = (3 * firstTurbulent) - endSlope - LastLaminar;
        double cube = endSlope + LastLaminar - (2 * firstTurbulent);
        return (square, cube);
    }

    /// <summary>f = 0.25 / log₁₀(ε/3.7D + 5.74/Re^0.9)², and its growth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T SwameeJain<T>(T reynolds, T roughness, out T growth)
        where T : struct, IReal<T>
    {
        T smooth = T.Of(5.74) * T.Exp(T.Of(-0.9) * T.Log(reynolds));
        T sum = roughness + smooth;

        // One division serves both f and its growth.
        T inverse = T.Of(1) / (sum * T.Log(sum));
        T inverseLog = inverse * sum;
        T f = T.Of(QuarterLn10Squared) * inverseLog * inverseLog;

        // The 1.8 is the exponent 0.9 of Re, times the 2 of the squared logarithm.
        growth = T.Of(1.8) * f * smooth * inverse;
        return f;
    }
}
