namespace NetSim.Hydraulics;

/// <summary>
/// One double or a vector of them, so that each law is written once for single pipes and for every vector width. Lanes never
/// mix, and the vector forms round alike, which is why they agree to the last bit.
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

    /// <summary>For positive normal numbers.</summary>
    static abstract T Log(T a);

    static abstract T Exp(T a);
}

/// <summary>A hardware vector, with the bit operations that its logarithm and exponential are made of.</summary>
internal interface ILanes<T> : IReal<T>
    where T : struct, ILanes<T>
{
    static abstract int Width { get; }

    static abstract T AddBits(T a, long bits);

    static abstract T AndBits(T a, long bits);

    /// <summary>Moves the exponent field to the low bits.</summary>
    static abstract T ExponentDown(T a);

    /// <summary>Moves the low bits to the exponent field.</summary>
    static abstract T ExponentUp(T a);
}
