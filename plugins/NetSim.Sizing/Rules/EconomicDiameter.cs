namespace NetSim.Sizing;

/// <summary>
/// The closed form, as published: Mandry's price of a metre, y·(D/304)^x, and Akintola and Giwa's yearly cost of pumping through it.
/// Flows are in L/s and diameters in mm.
/// </summary>
/// <param name="Exponent">x.</param>
/// <param name="Factor">y.</param>
/// <param name="Tariff">The price of a kWh, times the hours in a year.</param>
/// <param name="Recovery">The share of the price that is set against a year's pumping: 1 as published.</param>
internal sealed record EconomicDiameter(double Exponent, double Factor, double Tariff, double Recovery)
{
    private const double Foot = 304;

    /// <summary>μ^0.16·v², with the authors' 0.0011 Pa·s and 0.001136 m³/kg.</summary>
    private static readonly double Water = Math.Pow(0.0011, 0.16) * 0.001136 * 0.001136;

    /// <summary>The straight line through the logarithms of a price list. NaN for fewer than two sizes.</summary>
    public static (double Exponent, double Factor) Fit(IEnumerable<PipeType> sizes)
    {
        (double X, double Y)[] points =
        [
            .. sizes
                .Where(size => size.Cost > 0)
                .Select(size => (Math.Log(size.Diameter * 1000 / Foot), Math.Log(size.Cost!.Value))),
        ];
        (double x, double y) = (
            points.Sum(point => point.X) / points.Length,
            points.Sum(point => point.Y) / points.Length
        );
        double slope =
            points.Sum(point => (point.X - x) * (point.Y - y)) / points.Sum(point => (point.X - x) * (point.X - x));
        return (slope, Math.Exp(y - (slope * x)));
    }

    public double Price(double diameter) => Factor * Math.Pow(diameter / Foot, Exponent);

    public double Pumping(double flow, double diameter) =>
        4.13e10 * Math.Pow(flow, 2.84) * Math.Pow(diameter, -4.84) * Tariff * Water;

    public double Best(double flow) =>
        Math.Pow(
            19.99e10
                * Math.Pow(Foot, Exponent)
                * Math.Pow(flow, 2.84)
                * Tariff
                * Water
                / (Exponent * Factor * Recovery),
            1 / (Exponent + 4.84)
        );
}
