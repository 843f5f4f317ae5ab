namespace NetSim.Hydraulics;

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
