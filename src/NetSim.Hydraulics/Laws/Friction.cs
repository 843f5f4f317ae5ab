using System.Runtime.CompilerServices;

namespace NetSim.Hydraulics;

/// <summary>The friction laws, for one pipe or a vector of them.</summary>
internal static class Friction
{
    public const double LaminarLimit = 2000;
    public const double TurbulentLimit = 4000;

    /// <summary>The friction factor at the laminar limit. Its slope against t = Re/2000 − 1 is the same with a minus sign.</summary>
    private const double LastLaminar = 64 / LaminarLimit;

    /// <summary>0.25·(ln 10)², which turns Swamee and Jain's log₁₀ into ln.</summary>
    private const double QuarterLn10Squared = 1.3254745276195996;

    /// <summary>
    /// Darcy's f times Re, which stays finite at zero flow: 64 while laminar, Swamee-Jain when turbulent, and between them the
    /// cubic that meets both in value and slope. The loss is k·fRe·Q, and its derivative is k·slope.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T DarcyTimesReynolds<T>(T reynolds, T roughness, T square, T cube, out T slope)
        where T : struct, IReal<T>
    {
        T t = T.MulAdd(reynolds, T.Of(1 / LaminarLimit), T.Of(-1));
        T f = T.MulAdd(T.MulAdd(T.MulAdd(cube, t, square), t, T.Of(-LastLaminar)), t, T.Of(LastLaminar));
        T growth = T.MulAdd(T.MulAdd(cube * T.Of(3), t, square + square), t, T.Of(-LastLaminar)) * (t + T.Of(1));
        if (T.WhereLess(T.Of(TurbulentLimit), reynolds) != 0)
        {
            T turbulent = SwameeJain(T.Max(reynolds, T.Of(TurbulentLimit)), roughness, out T turbulentGrowth);
            f = T.IfLess(T.Of(TurbulentLimit), reynolds, turbulent, f);
            growth = T.IfLess(T.Of(TurbulentLimit), reynolds, turbulentGrowth, growth);
        }

        slope = T.IfLess(T.Of(LaminarLimit), reynolds, (f + f + growth) * reynolds, T.Of(64));
        return T.IfLess(T.Of(LaminarLimit), reynolds, f * reynolds, T.Of(64));
    }

    /// <summary>|Q|^(n − 1), for the laws whose loss is k·|Q|^(n − 1)·Q.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Power<T>(T flowSize, T exponent)
        where T : struct, IReal<T> => T.Exp((exponent - T.Of(1)) * T.Log(T.Max(flowSize, T.Of(1e-30))));

    /// <summary>The coefficients of t² and t³ in the transitional cubic, for a roughness given as ε/3.7D.</summary>
    public static (double Square, double Cube) Transition(double roughness)
    {
        double end = SwameeJain(new Real(TurbulentLimit), new Real(roughness), out Real growth).Value,
            endSlope = growth.Value / 2;
        return ((3 * end) - endSlope - LastLaminar, endSlope + LastLaminar - (2 * end));
    }

    /// <summary>f, with Re·df/dRe as its growth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T SwameeJain<T>(T reynolds, T roughness, out T growth)
        where T : struct, IReal<T>
    {
        T smooth = T.Of(5.74) * T.Exp(T.Of(-0.9) * T.Log(reynolds)),
            sum = roughness + smooth;
        T inverse = T.Of(1) / (sum * T.Log(sum)),
            inverseLog = inverse * sum;
        T f = T.Of(QuarterLn10Squared) * inverseLog * inverseLog;
        growth = T.Of(1.8) * f * smooth * inverse;
        return f;
    }
}
