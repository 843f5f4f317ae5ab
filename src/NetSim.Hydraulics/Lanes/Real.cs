using System.Runtime.CompilerServices;

namespace NetSim.Hydraulics;

/// <summary>A single double, with which a formula that is written for vectors serves one pipe or one outlet.</summary>
internal readonly record struct Real(double Value) : IReal<Real>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real Of(double value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real operator +(Real a, Real b) => new(a.Value + b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real operator -(Real a, Real b) => new(a.Value - b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real operator *(Real a, Real b) => new(a.Value * b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real operator /(Real a, Real b) => new(a.Value / b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real MulAdd(Real a, Real b, Real c) => new((a.Value * b.Value) + c.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real Abs(Real a) => new(Math.Abs(a.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real Min(Real a, Real b) => a.Value < b.Value ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real Max(Real a, Real b) => a.Value > b.Value ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real IfLess(Real a, Real b, Real then, Real otherwise) => a.Value < b.Value ? then : otherwise;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint WhereLess(Real a, Real b) => a.Value < b.Value ? 1u : 0u;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real Log(Real a) => new(Math.Log(a.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real Exp(Real a) => new(Math.Exp(a.Value));
}
