using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>
/// Sums and extremes over some running outlets, such as those of a row, a block or the farm, and the measures of
/// uniformity that follow from them. Start from <c>new OutletTally()</c>, whose extremes are NaN.
/// <para>
/// In the measures, each flow counts as a share of the design flow of its own outlet. That changes nothing for one type
/// of outlet, and keeps the measures meaningful for several.
/// </para>
/// </summary>
public struct OutletTally
{
    /// <summary>
    /// The lowest quarter of a normal distribution averages this many standard deviations under the mean.
    /// </summary>
    private const double LowQuarterDeviations = 1.27;

    private double sumOfShares;
    private double sumOfSquaredShares;

    /// <summary>The sum, over the outlets, of the square of the maker's coefficient of variation.</summary>
    private double sumOfSquaredCv;

    /// <summary>
    /// The least value over the outlets of (1 − 1.27·Cv/√n) × flow / design flow, which is the numerator of EU.
    /// </summary>
    private double leastDeratedShare = double.NaN;

    public OutletTally() { }

    public long Count { get; private set; }

    /// <summary>How many give no water.</summary>
    public long Dry { get; private set; }

    /// <summary>How many take water in. They count as dry too.</summary>
    internal long Reversed { get; private set; }

    /// <summary>How many give water at a pressure under the range of their type.</summary>
    public long BelowRange { get; private set; }

    public long AboveRange { get; private set; }

    /// <summary>What they give together, m³/s.</summary>
    public double Flow { get; private set; }

    public double MinPressure { get; private set; } = double.NaN;

    public double MaxPressure { get; private set; } = double.NaN;

    public double MinFlow { get; private set; } = double.NaN;

    public double MaxFlow { get; private set; } = double.NaN;

    /// <summary>The mean flow, as a share of the design flow.</summary>
    public readonly double MeanShare => sumOfShares / Count;

    /// <summary>The design emission uniformity EU = (1 − 1.27·Cv/√n)·qmin/qmean, for n outlets to a plant.</summary>
    public readonly double EmissionUniformity
    {
        get
        {
            if (Count == 0)
            {
                return double.NaN;
            }

            return sumOfShares > 0 ? Math.Max(leastDeratedShare, 0) * Count / sumOfShares : 0;
        }
    }

    /// <summary>(qmax − qmin)/qmax. It is 1 where every outlet is dry.</summary>
    public readonly double FlowVariation
    {
        get
        {
            if (Count == 0)
            {
                return double.NaN;
            }

            return MostShare > 0 ? 1 - (LeastShare / MostShare) : 1;
        }
    }

    /// <summary>
    /// The coefficient of variation of the solved flows, without the maker's Cv. It is 1 where every outlet is dry.
    /// </summary>
    public readonly double Variation
    {
        get
        {
            if (Count == 0)
            {
                return double.NaN;
            }

            double relativeVariance = (sumOfSquaredShares / Count / (MeanShare * MeanShare)) - 1;
            return sumOfShares > 0 ? Math.Sqrt(Math.Max(relativeVariance, 0)) : 1;
        }
    }

    /// <summary>
    /// 1 less the coefficient of variation, with the hydraulic and the manufacturing variation together.
    /// </summary>
    public readonly double StatisticalUniformity =>
        Math.Max(1 - Math.Sqrt((Variation * Variation) + (sumOfSquaredCv / Count)), 0);

    /// <summary>The least flow of any outlet, as a share of that outlet's design flow.</summary>
    internal double LeastShare { readonly get; private set; } = double.NaN;

    /// <summary>The greatest flow of any outlet, as a share of that outlet's design flow.</summary>
    internal double MostShare { readonly get; private set; } = double.NaN;

    /// <summary>Adds one or more outlets of one type.</summary>
    /// <param name="law">Their law.</param>
    /// <param name="pressures">The pressure at each nozzle, m.</param>
    /// <param name="flows">The flow that left the pipe at each, m³/s.</param>
    public void Add(OutletLaw law, ReadOnlySpan<double> pressures, ReadOnlySpan<double> flows)
    {
        if (!pressures.IsEmpty)
        {
            Add(OfOneType(law, pressures, flows));
        }
    }

    /// <summary>Adds all the outlets of another tally.</summary>
    public void Add(in OutletTally other)
    {
        Count += other.Count;
        Dry += other.Dry;
        Reversed += other.Reversed;
        BelowRange += other.BelowRange;
        AboveRange += other.AboveRange;
        Flow += other.Flow;
        sumOfShares += other.sumOfShares;
        sumOfSquaredShares += other.sumOfSquaredShares;
        sumOfSquaredCv += other.sumOfSquaredCv;
        MinPressure = double.MinNumber(MinPressure, other.MinPressure);
        MaxPressure = double.MaxNumber(MaxPressure, other.MaxPressure);
        MinFlow = double.MinNumber(MinFlow, other.MinFlow);
        MaxFlow = double.MaxNumber(MaxFlow, other.MaxFlow);
        LeastShare = double.MinNumber(LeastShare, other.LeastShare);
        MostShare = double.MaxNumber(MostShare, other.MostShare);
        leastDeratedShare = double.MinNumber(leastDeratedShare, other.leastDeratedShare);
    }

    /// <summary>
    /// Tallies outlets of one type. The loop runs for every outlet of a farm, so for speed it keeps its sums in local
    /// variables.
    /// </summary>
    private static OutletTally OfOneType(OutletLaw law, ReadOnlySpan<double> pressures, ReadOnlySpan<double> flows)
    {
        // A pressure that is within the solver's tolerance of the range counts as inside it.
        double lower = (law.AllowedRange?.Lower ?? double.MinValue) - OutletLaw.RampWidth;
        double upper = (law.AllowedRange?.Upper ?? double.MaxValue) + OutletLaw.RampWidth;

        // A flow smaller than this is only rounding, and the outlet counts as dry.
        double trickle = OutletLaw.Rounding * law.DesignFlow;
        double sum = 0;
        double sumOfSquares = 0;
        double minPressure = double.MaxValue;
        double maxPressure = double.MinValue;
        double minFlow = double.MaxValue;
        double maxFlow = double.MinValue;
        int dry = 0;
        int reversed = 0;
        int below = 0;
        int above = 0;
        for (int outlet = 0; outlet < pressures.Length; outlet++)
        {
            double pressure = pressures[outlet];
            double flow = law.Delivered(pressure, flows[outlet]);
            sum += flow;
            sumOfSquares += flow * flow;
            minPressure = Inlined.Min(pressure, minPressure);
            maxPressure = Inlined.Max(pressure, maxPressure);
            minFlow = Inlined.Min(flow, minFlow);
            maxFlow = Inlined.Max(flow, maxFlow);
            if (flow <= trickle)
            {
                dry++;
                reversed += flow < -trickle ? 1 : 0;
            }
            else if (pressure < lower)
            {
                below++;
            }
            else if (pressure > upper)
            {
                above++;
            }
        }

        double derating = 1 - (LowQuarterDeviations * law.Type.Cv / Math.Sqrt(law.Type.PerPlant));
        return new OutletTally
        {
            Count = pressures.Length,
            Dry = dry,
            Reversed = reversed,
            BelowRange = below,
            AboveRange = above,
            Flow = sum,
            MinPressure = minPressure,
            MaxPressure = maxPressure,
            MinFlow = minFlow,
            MaxFlow = maxFlow,
            LeastShare = minFlow / law.DesignFlow,
            MostShare = maxFlow / law.DesignFlow,
            sumOfShares = sum / law.DesignFlow,
            sumOfSquaredShares = sumOfSquares / (law.DesignFlow * law.DesignFlow),
            sumOfSquaredCv = pressures.Length * law.Type.Cv * law.Type.Cv,
            leastDeratedShare = derating * minFlow / law.DesignFlow,
        };
    }
}
