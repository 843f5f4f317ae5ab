namespace NetSim.Hydraulics;

/// <summary>
/// A hardware (SIMD) vector of doubles, with the bit operations from which <c>LaneMath</c> builds its logarithm and
/// exponential.
/// </summary>
internal interface ILanes<T> : IReal<T>
    where T : struct, ILanes<T>
{
    /// <summary>The number of doubles, or lanes, in the vector.</summary>
    static abstract int Width { get; }

    /// <summary>Adds an integer to the bit pattern of each lane.</summary>
    static abstract T AddBits(T a, long bits);

    /// <summary>Keeps only these bits of each lane's bit pattern.</summary>
    static abstract T AndBits(T a, long bits);

    /// <summary>Shifts each lane right by 52 bits, which moves a double's exponent field to the low bits.</summary>
    static abstract T ExponentDown(T a);

    /// <summary>Shifts each lane left by 52 bits, which moves the low bits to a double's exponent field.</summary>
    static abstract T ExponentUp(T a);
}
