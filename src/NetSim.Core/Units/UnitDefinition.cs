namespace NetSim;

/// <summary>One unit that a value may be typed in.</summary>
/// <param name="Symbol">The usual spelling.</param>
/// <param name="Dimension">What the unit measures.</param>
/// <param name="Factor">The size of the unit in SI.</param>
/// <param name="Zero">What the unit reads where the SI value is zero. Only temperatures need it: 32 for °F.</param>
internal sealed record UnitDefinition(string Symbol, Dimension Dimension, double Factor, double Zero = 0)
{
    public double ToSi(double value) => (value - Zero) * Factor;

    public double FromSi(double value) => (value / Factor) + Zero;

    /// <summary>True where a value of this dimension may be typed in this unit.</summary>
    public bool CanMeasure(Dimension dimension)
    {
        // A pressure may be given as a height of water, and a slope in per cent.
        bool isHeightOfWater = Dimension == Dimension.Length && Symbol is "m" or "ft" or "cm" or "mm";
        return Dimension == dimension
            || (dimension == Dimension.Pressure && isHeightOfWater)
            || (dimension == Dimension.Slope && Dimension == Dimension.Ratio);
    }
}
