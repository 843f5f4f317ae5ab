using NetSim.Hydraulics;

namespace NetSim.Sprinklers;

/// <summary>
/// A lateral as the hand methods see it: a dead end with one type of outlet, evenly spaced, and with the inflow shared
/// equally among the outlets. It applies the <see cref="LateralFormulas"/> to that lateral.
/// </summary>
internal sealed class HandLateral
{
    /// <summary>
    /// Keller and Bliesner's <see cref="HandEstimate.AverageFactor"/>. They take three quarters of the friction to be
    /// lost before the place that has the mean pressure.
    /// </summary>
    private const double KellerAverageFactor = 0.25;

    /// <summary>Keller and Bliesner's average factor for a tapered lateral. They give it for two diameters.</summary>
    private const double KellerTaperedAverageFactor = 0.37;

    private readonly LineShape shape;
    private readonly FrictionLaw frictionLaw;
    private readonly double outletFlow;

    /// <summary>
    /// For each size of pipe from the inlet on, the run (a stretch of equal reaches and outlets) at which that size
    /// starts.
    /// </summary>
    private readonly List<LineRun> sizeStarts;

    /// <summary>The exponent of the flow in the friction law, at the lateral's inflow.</summary>
    private readonly double exponent;

    private HandLateral(LineShape shape, FrictionLaw frictionLaw, double inflow)
    {
        this.shape = shape;
        this.frictionLaw = frictionLaw;
        outletFlow = inflow / shape.Count;
        sizeStarts = SizeStartsOf(shape);
        exponent = ExponentOf(shape.Runs[^1].Reach, inflow);
    }

    /// <summary>
    /// The multiple-outlet factor F, for a number of outlets and the distance from the inlet to the first outlet, in
    /// spacings.
    /// </summary>
    private delegate double FrictionFactor(int outlets, double firstSpacings);

    /// <summary>How far the last outlet lies above the inlet, m.</summary>
    public double Rise => shape.Rise(shape.Runs[^1], Outlets - 1);

    private int Outlets => shape.Count;

    private bool IsTapered => sizeStarts.Count > 1;

    private double Spacing => shape.Runs[^1].Reach.Length;

    /// <summary>The distance to the first outlet, in spacings.</summary>
    private double FirstSpacings => shape.Runs[0].Distance(0) / Spacing;

    private double Riser => shape.Runs[0].Outlet.Type.Riser;

    /// <summary>A line as a lateral for the hand methods, or null where they do not apply to it.</summary>
    /// <param name="shape">The line's pipe and outlets.</param>
    /// <param name="frictionLaw">The network's law, for the pipe types that have none of their own.</param>
    /// <param name="inflow">The flow into the line, m³/s.</param>
    public static HandLateral? Of(LineShape shape, FrictionLaw frictionLaw, double inflow)
    {
        bool isDeadEnd = shape.Tail is null;
        bool methodsApply = inflow > 0 && shape.Count > 1 && isDeadEnd && IsUniform(shape);
        return methodsApply ? new HandLateral(shape, frictionLaw, inflow) : null;
    }

    /// <summary>The friction by Scaloppi's factor, which allows for the distance to the first outlet, m.</summary>
    public double ScaloppiFriction() =>
        Friction((outlets, firstSpacings) => LateralFormulas.Scaloppi(outlets, exponent, firstSpacings));

    /// <summary>The estimate of each method that applies.</summary>
    /// <param name="meanPressure">The mean pressure at the nozzles, m.</param>
    /// <param name="pressureDifference">Pfirst/Plast − 1, for the pressures at the first and the last outlet.</param>
    public List<HandEstimate> Estimates(double meanPressure, double pressureDifference)
    {
        double scaloppiFactor = LateralFormulas.Scaloppi(Outlets, exponent, FirstSpacings);
        var scaloppi = new HandEstimate("Scaloppi", scaloppiFactor, ScaloppiFriction());
        List<HandEstimate> estimates = [Christiansen(), scaloppi, KellerAndBliesner(scaloppi, meanPressure)];
        if (IsTapered)
        {
            return estimates;
        }

        estimates.Add(Anwar(scaloppi, meanPressure));

        // The difference is outside this range where the first or the last outlet gives no water.
        if (pressureDifference is > -1 and < double.MaxValue)
        {
            estimates.Add(UnequalOutflow(meanPressure, pressureDifference));
        }

        return estimates;
    }

    /// <summary>Whether all outlets are of one type and one spacing apart. The first may stand anywhere.</summary>
    private static bool IsUniform(LineShape shape)
    {
        foreach (LineRun run in shape.Runs)
        {
            bool isFirstOutletAlone = run.End == 1;
            bool isEvenlySpaced = isFirstOutletAlone || run.Reach.Length == shape.Runs[^1].Reach.Length;
            if (!isEvenlySpaced || run.Outlet.Type != shape.Runs[0].Outlet.Type)
            {
                return false;
            }
        }

        return true;
    }

    private static List<LineRun> SizeStartsOf(LineShape shape)
    {
        List<LineRun> starts = [];
        foreach (LineRun run in shape.Runs)
        {
            if (starts.Count == 0 || run.Reach.Type != starts[^1].Reach.Type)
            {
                starts.Add(run);
            }
        }

        return starts;
    }

    /// <summary>For a loss h = k·Q^m, the exponent m is (dh/dQ)·Q/h. The formulas need an m of at least 1.</summary>
    private static double ExponentOf(Reach reach, double flow)
    {
        double loss = reach.Loss(flow, out double slope);
        return Math.Max(slope * flow / loss, 1);
    }

    private HandEstimate Christiansen()
    {
        double friction = Friction((outlets, _) => LateralFormulas.Christiansen(outlets, exponent));
        return new HandEstimate("Christiansen", LateralFormulas.Christiansen(Outlets, exponent), friction);
    }

    private HandEstimate KellerAndBliesner(HandEstimate scaloppi, double meanPressure) =>
        new("Keller and Bliesner", scaloppi.Factor, scaloppi.Friction)
        {
            AverageFactor = IsTapered ? KellerTaperedAverageFactor : KellerAverageFactor,
            InletPressure = LateralFormulas.KellerBliesner(meanPressure, scaloppi.Friction, Riser, Rise, IsTapered),
        };

    private HandEstimate Anwar(HandEstimate scaloppi, double meanPressure)
    {
        double averageFactor = LateralFormulas.Anwar(Outlets, exponent, FirstSpacings);
        return new HandEstimate("Anwar", scaloppi.Factor, scaloppi.Friction)
        {
            AverageFactor = averageFactor,
            InletPressure = InletPressure(meanPressure, averageFactor, scaloppi.Friction),
        };
    }

    private HandEstimate UnequalOutflow(double meanPressure, double pressureDifference)
    {
        double factor = LateralFormulas.UnequalOutflow(Outlets, exponent, FirstSpacings, pressureDifference);
        double averageFactor = LateralFormulas.UnequalOutflowAverage(
            Outlets,
            exponent,
            FirstSpacings,
            pressureDifference
        );
        double friction = Friction((_, _) => factor);
        return new HandEstimate("unequal outflow", factor, friction)
        {
            AverageFactor = averageFactor,
            InletPressure = InletPressure(meanPressure, averageFactor, friction),
        };
    }

    private double InletPressure(double meanPressure, double averageFactor, double friction) =>
        meanPressure + ((1 - averageFactor) * friction) + Riser + (Rise / 2);

    /// <summary>
    /// The friction of the lateral, m, by the textbooks' method for several sizes of pipe. The method starts with the
    /// whole lateral in its first size. For each later size, it adds the friction of the rest of the lateral in that
    /// size, and subtracts the friction of the same stretch in the size before.
    /// </summary>
    private double Friction(FrictionFactor factor)
    {
        double correction = 0;
        for (int size = 1; size < sizeStarts.Count; size++)
        {
            int remainingOutlets = Outlets - sizeStarts[size].Start;
            double inThisSize = FrictionInOneSize(sizeStarts[size], remainingOutlets, firstSpacings: 1, factor);
            double inSizeBefore = FrictionInOneSize(sizeStarts[size - 1], remainingOutlets, firstSpacings: 1, factor);
            correction += inThisSize - inSizeBefore;
        }

        return FrictionInOneSize(sizeStarts[0], Outlets, FirstSpacings, factor) + correction;
    }

    private double FrictionInOneSize(LineRun sizeStart, int outlets, double firstSpacings, FrictionFactor factor)
    {
        // The first reach of a lateral may have another length, so the loss is taken from the last reach that has the
        // same size of pipe.
        Reach reach = sizeStart.Reach;
        foreach (LineRun run in shape.Runs)
        {
            if (run.Reach.Type == sizeStart.Reach.Type)
            {
                reach = run.Reach;
            }
        }

        double lengthInSpacings = outlets - 1 + firstSpacings;
        return factor(outlets, firstSpacings) * lengthInSpacings * LossInOneSpacing(reach, outlets * outletFlow);
    }

    private double LossInOneSpacing(Reach reach, double flow)
    {
        double minorLoss = Physics.VelocityHeads(reach.MinorLoss, reach.Area) * flow * flow;
        PipeType type = reach.Type;
        if (type.HazenWilliamsC is double c && type.LawIn(frictionLaw) == FrictionLaw.HazenWilliams)
        {
            // The textbooks' rounded formula lets a user check the estimate against a printed example.
            return minorLoss + LateralFormulas.HazenWilliamsLoss(flow, type.Diameter, Spacing, c);
        }

        if (reach.Length > 0)
        {
            double frictionInReach = reach.Loss(flow, out _) - minorLoss;
            return minorLoss + (frictionInReach * Spacing / reach.Length);
        }

        return minorLoss;
    }
}
