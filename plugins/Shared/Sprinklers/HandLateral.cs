using NetSim.Hydraulics;

namespace NetSim.Sprinklers;

/// <summary>A lateral as the hand methods see it: one kind of outlet, evenly spaced, all giving the same flow.</summary>
internal sealed class HandLateral
{
    private readonly LineShape shape;
    private readonly FrictionLaw friction;
    private readonly double each;

    /// <summary>The runs at which the pipe changes, from the inlet on.</summary>
    private readonly LineRun[] pipes;

    private HandLateral(LineShape shape, FrictionLaw friction, double inflow)
    {
        (this.shape, this.friction, each) = (shape, friction, inflow / shape.Count);
        pipes = [.. shape.Runs.Where((run, index) => index == 0 || run.Reach.Type != shape.Runs[index - 1].Reach.Type)];
        double loss = shape.Runs[^1].Reach.Law.Loss(inflow, out double slope);
        Exponent = Math.Max(slope * inflow / loss, 1);
    }

    /// <summary>Of the flow in the friction law, at the inflow.</summary>
    public double Exponent { get; }

    public int Count => shape.Count;

    public bool IsTapered => pipes.Length > 1;

    public double Spacing => shape.Runs[^1].Reach.Length;

    /// <summary>The distance to the first outlet, in spacings.</summary>
    public double First => shape.Runs[0].Distance(0) / Spacing;

    public double Rise => shape.Rise(shape.Runs[^1], Count - 1);

    public OutletLaw Outlet => shape.Runs[0].Outlet;

    /// <summary>Null where the hand methods do not apply.</summary>
    public static HandLateral? Of(LineShape shape, FrictionLaw friction, double inflow) =>
        inflow > 0
        && shape is { Count: > 1, Tail: null }
        && shape.Runs.All(run =>
            run.Outlet.Type == shape.Runs[0].Outlet.Type
            && (run.End == 1 || run.Reach.Length == shape.Runs[^1].Reach.Length)
        )
            ? new HandLateral(shape, friction, inflow)
            : null;

    /// <summary>The whole lateral in its first pipe, and then for each later pipe the tail in it, less that tail in the pipe before.</summary>
    /// <param name="factor">The friction factor for so many outlets, with the first at so many spacings.</param>
    public double Friction(Func<int, double, double> factor) =>
        Loss(pipes[0], Count, First, factor)
        + pipes
            .Zip(pipes.Skip(1), (before, pipe) =>
                Loss(pipe, Count - pipe.Start, 1, factor) - Loss(before, Count - pipe.Start, 1, factor)
            )
            .Sum();

    public double ScaloppiFriction() =>
        Friction((outlets, first) => LateralFormulas.Scaloppi(outlets, Exponent, first));

    /// <summary>Each method's friction, and the inlet pressure that it gives for a mean one.</summary>
    public IEnumerable<HandEstimate> Estimates(double meanPressure, double pressureDifference)
    {
        (double m, double riser, double scaloppi) = (Exponent, Outlet.Type.Riser, ScaloppiFriction());
        double christiansen = Friction((outlets, _) => LateralFormulas.Christiansen(outlets, m)),
            anwar = LateralFormulas.Anwar(Count, m, First);
        yield return new("Christiansen", LateralFormulas.Christiansen(Count, m), double.NaN, christiansen, double.NaN);
        yield return new("Scaloppi", LateralFormulas.Scaloppi(Count, m, First), double.NaN, scaloppi, double.NaN);
        double inlet = LateralFormulas.KellerBliesner(meanPressure, scaloppi, riser, Rise, IsTapered);
        yield return new(
            "Keller and Bliesner",
            LateralFormulas.Scaloppi(Count, m, First),
            IsTapered ? 0.37 : 0.25,
            scaloppi,
            inlet
        );
        if (!IsTapered)
        {
            yield return new(
                "Anwar",
                LateralFormulas.Scaloppi(Count, m, First),
                anwar,
                scaloppi,
                Inlet(anwar, scaloppi)
            );
        }

        if (!IsTapered && pressureDifference is > -1 and < double.MaxValue)
        {
            double average = LateralFormulas.UnequalOutflowAverage(Count, m, First, pressureDifference),
                factor = LateralFormulas.UnequalOutflow(Count, m, First, pressureDifference),
                loss = Friction((_, _) => factor);
            yield return new("unequal outflow", factor, average, loss, Inlet(average, loss));
        }

        double Inlet(double average, double loss) => meanPressure + ((1 - average) * loss) + riser + (Rise / 2);
    }

    private double Loss(LineRun pipe, int outlets, double first, Func<int, double, double> factor)
    {
        // The first reach may have another length, so a whole spacing of the same pipe gives the loss.
        Reach reach = (shape.Runs.LastOrDefault(run => run.Reach.Type == pipe.Reach.Type) ?? pipe).Reach;
        double flow = outlets * each,
            fittings = Physics.VelocityHeads(reach.MinorLoss, reach.Law.Area) * flow * flow;
        double perSpacing =
            fittings
            + (
                reach.Type.HazenWilliamsC is double c && reach.Type.LawIn(friction) == FrictionLaw.HazenWilliams
                    ? LateralFormulas.HazenWilliamsLoss(flow, reach.Type.Diameter, Spacing, c)
                : reach.Length > 0 ? (reach.Law.Loss(flow, out _) - fittings) * Spacing / reach.Length
                : 0
            );
        return factor(outlets, first) * (outlets - 1 + first) * perSpacing;
    }
}

/// <summary>NaN where a method gives no such value.</summary>
internal sealed record HandEstimate(
    string Method,
    double Factor,
    double AverageFactor,
    double Friction,
    double InletPressure
);
