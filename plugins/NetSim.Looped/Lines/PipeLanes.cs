using System.Runtime.CompilerServices;
using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>The constants of a <see cref="PipeLaw"/> in each lane, under the same names.</summary>
/// <typeparam name="T">A vector, or a double for a single lane (see <see cref="LaneLayout"/>).</typeparam>
internal struct PipeLanes<T>
    where T : unmanaged
{
    public T DarcyScale;
    public T ReynoldsPerFlow;
    public T Roughness;
    public T TransitionSquare;
    public T TransitionCube;
    public T PowerScale;
    public T PowerExponent;
    public T Quadratic;
}

/// <summary>Makes and evaluates <see cref="PipeLanes{T}"/>.</summary>
internal static unsafe class PipeLanes
{
    public static PipeLanes<double> Of(in PipeLaw pipe) =>
        new()
        {
            DarcyScale = pipe.DarcyScale,
            ReynoldsPerFlow = pipe.ReynoldsPerFlow,
            Roughness = pipe.Roughness,
            TransitionSquare = pipe.TransitionSquare,
            TransitionCube = pipe.TransitionCube,
            PowerScale = pipe.PowerScale,

            // A lane without a power term is evaluated with the others, so it gets an exponent that keeps it finite.
            PowerExponent = pipe.PowerScale == 0 ? 1 : pipe.PowerExponent,
            Quadratic = pipe.Quadratic,
        };

    /// <summary>
    /// The head lost in each lane, m, and its slope, s/m², without any plugin's friction. The two flags skip a term
    /// that is zero in every lane, which leaves the result exactly the same. The method is inlined so that the vectors
    /// stay in the caller's registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Loss<T>(PipeLanes<T>* pipe, T flow, bool hasDarcy, bool hasPower, out T slope)
        where T : unmanaged, ILanes<T>
    {
        // Each term adds to the resistance, which is the loss over the flow. The loss then takes the flow's sign.
        T absoluteFlow = T.Abs(flow);
        T resistance = pipe->Quadratic * absoluteFlow;
        slope = resistance + resistance;
        if (hasDarcy)
        {
            T factor = Friction.DarcyTimesReynolds(
                pipe->ReynoldsPerFlow * absoluteFlow,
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
            T powerResistance = pipe->PowerScale * Friction.Power(absoluteFlow, pipe->PowerExponent);
            resistance += powerResistance;
            slope = T.MulAdd(pipe->PowerExponent, powerResistance, slope);
        }

        return resistance * flow;
    }
}
