namespace NetSim.Hydraulics;

/// <summary>
/// One double or a vector of doubles, so that each law is written once for single pipes and for every width of vector.
/// Each double of a vector is a lane. No operation mixes lanes, and every width rounds in the same way, which is why
/// the widths agree to the last bit.
/// </summary>
internal interface IReal<T>
    where T : struct, IReal<T>
{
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

    /// <summary>A bit for each lane where a &lt; b.</summary>
    static abstract uint WhereLess(T a, T b);

    /// <summary>The natural logarithm, of positive normal numbers only.</summary>
    static abstract T Log(T a);

    static abstract T Exp(T a);
}
