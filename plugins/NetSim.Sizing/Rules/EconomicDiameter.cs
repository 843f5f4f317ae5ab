namespace NetSim.Sizing;

/// <summary>
/// The closed form for the economic diameter, as published. It adds Mandry's price of a metre of pipe, y·(D/304)^x, to
/// Akintola and Giwa's yearly cost of pumping through that metre, and finds the D at which the sum is least. As in the
/// publications, flows are in L/s and diameters in mm.
/// </summary>
/// <param name="Exponent">The x of the price.</param>
/// <param name="Factor">The y of the price, which is the price of a metre with a bore of 304 mm.</param>
/// <param name="Tariff">The price of a kWh, times the hours of pumping in a year.</param>
/// <param name="Recovery">The share of the price that is set against a year's pumping. It is 1 as published.</param>
internal sealed record EconomicDiameter(double Exponent, double Factor, double Tariff, double Recovery)
{
    /// <summary>A foot, as the formula rounds it.</summary>
    private const double FootInMm = 304;

    /// <summary>The cost of pumping rises with this power of the flow.</summary>
    private const double FlowExponent = 2.84;

    /// <summary>The cost of pumping falls with this power of the diameter.</summary>
    private const double DiameterExponent = 4.84;

    /// <summary>The constant of the pumping cost as published, for flows in L/s and diameters in mm.</summary>
    private const double PumpingConstant = 4.13e10;

    /// <summary>The constant of the derivative of the pumping cost with D: 4.84 × 4.13e10, as published.</summary>
    private const double DerivativeConstant = 19.99e10;

    /// <summary>μ^0.16·v², with the authors' viscosity of 0.0011 Pa·s and specific volume of 0.001136 m³/kg.</summary>
    private static readonly double WaterTerm = Math.Pow(0.0011, 0.16) * 0.001136 * 0.001136;

    /// <summary>
    /// Fits x and y to a price list, by least squares on the logarithms of the bores and the prices. Both are NaN for
    /// fewer than two sizes.
    /// </summary>
    public static (double Exponent, double Factor) Fit(IEnumerable<PipeType> sizes)
    {
        PipeType[] priced = [.. sizes.Where(size => size.Cost > 0)];
        double[] logBores = Array.ConvertAll(priced, size => Math.Log(size.Diameter * 1000 / FootInMm));
        double[] logPrices = Array.ConvertAll(priced, size => Math.Log(size.Cost!.Value));
        double meanLogBore = logBores.Sum() / priced.Length;
        double meanLogPrice = logPrices.Sum() / priced.Length;

        double sumOfProducts = 0;
        double sumOfSquares = 0;
        for (int size = 0; size < priced.Length; size++)
        {
            double boreDeviation = logBores[size] - meanLogBore;
            sumOfProducts += boreDeviation * (logPrices[size] - meanLogPrice);
            sumOfSquares += boreDeviation * boreDeviation;
        }

        double slope = sumOfProducts / sumOfSquares;
        return (slope, Math.Exp(meanLogPrice - (slope * meanLogBore)));
    }

    /// <summary>The price of a metre of pipe.</summary>
    public double Price(double diameter) => Factor * Math.Pow(diameter / FootInMm, Exponent);

    /// <summary>What it costs in a year to pump a flow through a metre of pipe.</summary>
    public double PumpingCost(double flow, double diameter) =>
        PumpingConstant * Math.Pow(flow, FlowExponent) * Math.Pow(diameter, -DiameterExponent) * Tariff * WaterTerm;

    /// <summary>
    /// The diameter with the least sum of price and pumping cost. There, widening the pipe a little adds as much to the
    /// price as it saves in pumping.
    /// </summary>
    public double BestDiameter(double flow)
    {
        double pumpingTerm =
            DerivativeConstant * Math.Pow(FootInMm, Exponent) * Math.Pow(flow, FlowExponent) * Tariff * WaterTerm;
        double priceTerm = Exponent * Factor * Recovery;
        return Math.Pow(pumpingTerm / priceTerm, 1 / (Exponent + DiameterExponent));
    }
}
