using System.Runtime.CompilerServices;

namespace NetSim.Hydraulics;

/// <summary>Sums and extremes over the running outlets of a row, a block or the farm. With no outlets, the extremes are NaN.</summary>
internal struct OutletTally
{
    /// <summary>The low-quarter mean of a normal distribution lies this many standard deviations under its mean.</summary>
    private const double LowQuarterDeviations = 1.27;

    private double relativeFlow;
    private double squares;
    private double manufacturing;
    private double leastDerated;

    public OutletTally() =>
        MinPressure = MaxPressure = MinFlow = MaxFlow = leastDerated = LeastShare = MostShare = double.NaN;

    public long Count { get; private set; }

    public long Dry { get; private set; }

    /// <summary>Taking water in. They count as dry too.</summary>
    public long Reversed { get; private set; }

    /// <summary>Wet, and under the range of their type.</summary>
    public long BelowRange { get; private set; }

    public long AboveRange { get; private set; }

    public double Flow { get; private set; }

    public double MinPressure { get; private set; }

    public double MaxPressure { get; private set; }

    public double MinFlow { get; private set; }

    public double MaxFlow { get; private set; }

    /// <summary>
    /// Design emission uniformity, (1 − 1.27·Cv/√n)·qmin/qmean. Each flow counts as a share of its own type's nominal flow, which
    /// changes nothing for one type and keeps the measure meaningful for several.
    /// </summary>
    public readonly double EmissionUniformity =>
        Count == 0 ? double.NaN
        : relativeFlow > 0 ? Math.Max(leastDerated, 0) * Count / relativeFlow
        : 0;

    /// <summary>The least, the most and the mean of the flows as shares of their nominal ones.</summary>
    public double LeastShare { get; private set; }

    public double MostShare { get; private set; }

    public readonly double MeanShare => relativeFlow / Count;

    public readonly double FlowVariation =>
        MostShare > 0 ? 1 - (LeastShare / MostShare)
        : Count == 0 ? double.NaN
        : 1;

    /// <summary>The coefficient of variation of the flows as they stand.</summary>
    public readonly double Variation =>
        relativeFlow > 0 ? Math.Sqrt(Math.Max((squares / Count / (MeanShare * MeanShare)) - 1, 0))
        : Count == 0 ? double.NaN
        : 1;

    /// <summary>1 less the coefficient of variation, hydraulic and manufacturing together.</summary>
    public readonly double StatisticalUniformity =>
        Math.Max(1 - Math.Sqrt((Variation * Variation) + (manufacturing / Count)), 0);

    /// <summary>The flow to report for an outlet: what left the pipe there, without the rounding that a dry one would show.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Delivered(OutletLaw law, double pressure, double flow) =>
        (pressure > law.OpeningPressure && flow > 0) || law.Type.Backflow ? flow : 0;

    /// <summary>Adds outlets of one type, with the flow that left the pipe at each.</summary>
    public void Add(OutletLaw law, ReadOnlySpan<double> pressures, ReadOnlySpan<double> flows)
    {
        (double lower, double upper) = law.AllowedRange ?? new PressureRange(double.MinValue, double.MaxValue);
        (lower, upper) = (lower - OutletLaw.RampWidth, upper + OutletLaw.RampWidth);
        double sum = 0,
            sumOfSquares = 0,
            minPressure = double.MaxValue,
            maxPressure = double.MinValue,
            minFlow = double.MaxValue,
            maxFlow = double.MinValue;
        double trickle = OutletLaw.Rounding * law.DesignFlow;
        int dry = 0,
            reversed = 0,
            below = 0,
            above = 0;
        for (int at = 0; at < pressures.Length; at++)
        {
            double pressure = pressures[at],
                flow = Delivered(law, pressure, flows[at]);
            sum += flow;
            sumOfSquares += flow * flow;

            // Comparisons, because code compiled ahead of time would call Math.Min for each outlet.
            minPressure = pressure < minPressure ? pressure : minPressure;
            maxPressure = pressure > maxPressure ? pressure : maxPressure;
            minFlow = flow < minFlow ? flow : minFlow;
            maxFlow = flow > maxFlow ? flow : maxFlow;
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

        Add(
            new OutletTally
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
                relativeFlow = sum / law.DesignFlow,
                squares = sumOfSquares / (law.DesignFlow * law.DesignFlow),
                manufacturing = pressures.Length * law.Type.Cv * law.Type.Cv,
                leastDerated =
                    (1 - (LowQuarterDeviations * law.Type.Cv / Math.Sqrt(law.Type.PerPlant)))
                    * minFlow
                    / law.DesignFlow,
            }
        );
    }

    public void Add(in OutletTally other)
    {
        (Count, Dry, BelowRange, AboveRange) = (
            Count + other.Count,
            Dry + other.Dry,
            BelowRange + other.BelowRange,
            AboveRange + other.AboveRange
        );
        Reversed += other.Reversed;
        (Flow, relativeFlow) = (Flow + other.Flow, relativeFlow + other.relativeFlow);
        (MinPressure, MaxPressure) = (
            double.MinNumber(MinPressure, other.MinPressure),
            double.MaxNumber(MaxPressure, other.MaxPressure)
        );
        (MinFlow, MaxFlow) = (double.MinNumber(MinFlow, other.MinFlow), double.MaxNumber(MaxFlow, other.MaxFlow));
        (squares, manufacturing) = (squares + other.squares, manufacturing + other.manufacturing);
        (LeastShare, MostShare) = (
            double.MinNumber(LeastShare, other.LeastShare),
            double.MaxNumber(MostShare, other.MostShare)
        );
        leastDerated = double.MinNumber(leastDerated, other.leastDerated);
    }
}

/// <summary>The hardest duty among some reaches of pipe.</summary>
internal struct PipeTally
{
    public double MaxVelocity { get; private set; }

    /// <summary>The type whose rating is passed by the most, if any is.</summary>
    public PipeType? Overloaded { get; private set; }

    public double Overload { get; private set; }

    /// <summary>The lowest pressure under zero at a point that water has to pass, as over a ridge.</summary>
    public double Suction { get; set; }

    public void Add(Reach reach, double flow, double pressure) =>
        Add(Math.Abs(flow) / reach.Law.Area, reach.Type, pressure - reach.Type.Rating ?? 0);

    public void Add(in PipeTally other)
    {
        Add(other.MaxVelocity, other.Overloaded, other.Overload);
        Suction = Math.Min(Suction, other.Suction);
    }

    private void Add(double velocity, PipeType? type, double overload)
    {
        MaxVelocity = Math.Max(MaxVelocity, velocity);
        if (overload > Overload + OutletLaw.RampWidth)
        {
            (Overloaded, Overload) = (type, overload);
        }
    }
}
