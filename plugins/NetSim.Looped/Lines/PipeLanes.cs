using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>A <see cref="PipeLaw"/> in each lane. <typeparamref name="T"/> is a vector.</summary>
internal struct PipeLanes<T>
    where T : unmanaged
{
    public T DarcyScale,
        ReynoldsPerFlow,
        Roughness,
        TransitionSquare,
        TransitionCube,
        PowerScale,
        PowerExponent,
        Quadratic;
}

internal static unsafe class PipeLanes
{
    public static int WidestVector =>
        Vector512.IsHardwareAccelerated ? 8
        : Vector256.IsHardwareAccelerated ? 4
        : 2;

    public static PipeLanes<double> Of(in PipeLaw pipe) =>
        new()
        {
            DarcyScale = pipe.DarcyScale,
            ReynoldsPerFlow = pipe.ReynoldsPerFlow,
            Roughness = pipe.Roughness,
            TransitionSquare = pipe.TransitionSquare,
            TransitionCube = pipe.TransitionCube,
            PowerScale = pipe.PowerScale,
            PowerExponent = pipe.PowerScale == 0 ? 1 : pipe.PowerExponent,
            Quadratic = pipe.Quadratic,
        };

    /// <summary>Writes a struct of doubles into one lane of the same struct of vectors.</summary>
    public static void Store(double* fields, int fieldCount, double* vectors, int width, int lane)
    {
        for (int field = 0; field < fieldCount; field++)
        {
            vectors[(field * width) + lane] = fields[field];
        }
    }

    /// <summary>The flags skip a term that is zero in every lane, which changes no bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Loss<T>(PipeLanes<T>* pipe, T flow, bool hasDarcy, bool hasPower, out T slope)
        where T : unmanaged, ILanes<T>
    {
        T size = T.Abs(flow),
            resistance = pipe->Quadratic * size;
        slope = resistance + resistance;
        if (hasDarcy)
        {
            T factor = Friction.DarcyTimesReynolds(
                pipe->ReynoldsPerFlow * size,
                pipe->Roughness,
                pipe->TransitionSquare,
                pipe->TransitionCube,
                out T factorSlope
            );
            resistance = T.MulAdd(pipe->DarcyScale, factor, resistance);
            slope = T.MulAdd(pipe->DarcyScale, factorSlope, slope);
        }

        if (hasPower)
        {
            T power = pipe->PowerScale * Friction.Power(size, pipe->PowerExponent);
            resistance += power;
            slope = T.MulAdd(pipe->PowerExponent, power, slope);
        }

        return resistance * flow;
    }
}
