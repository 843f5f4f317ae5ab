namespace NetSim.Hydraulics;

/// <summary>
/// One double or a vector of doubles, so that each law is written once for single pipes and for every width of vector.
/// Each double of a vector is called a lane. No operation mixes lanes, and vectors of 2, 4 and 8 lanes round in the
/// same way, so their results agree to the last bit.
/// </summary>
internal interface IReal<T>
    where T : struct, IReal<T>
{
    /// <summary>The same value in every lane.</summary>
    static abstract T Of(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    /// <summary>a × b + c.</summary>
    static abstract T MulAdd(T a, T b, T c);

    static abstract T Abs(T a);

    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    /// <summary>a &lt; b ? then : otherwise, in each lane.</summary>
    static abstract T IfLess(T a, T b, T then, T otherwise);

    /// <summary>A mask in which bit i is set if a &lt; b in lane i.</summary>
    static abstract uint WhereLess(T a, T b);

    /// <summary>The natural logarithm. The argument must be positive and finite, and not subnormal.</summary>
    static abstract T Log(T a);

    static abstract T Exp(T a);
}
