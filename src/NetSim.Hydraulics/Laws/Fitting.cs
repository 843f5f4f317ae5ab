namespace NetSim.Hydraulics;

/// <summary>The directions in which a link lets water pass.</summary>
[Flags]
internal enum Passage : byte
{
    None = 0,
    Forward = 1,
    Backward = 2,
    Both = Forward | Backward,
}

/// <summary>What a valve holds at its setting while it is active.</summary>
internal enum Regulation : byte
{
    None,
    DownstreamHead,
    UpstreamHead,
    Flow,
}

/// <summary>A pump or a valve as a solver sees it.</summary>
/// <param name="Law">Its loss while it runs or stands open.</param>
/// <param name="Passage">The directions that it allows by its nature.</param>
/// <param name="Regulation">What it holds.</param>
/// <param name="Setting">The head or the flow that it holds.</param>
internal sealed record PumpOrValve(
    LinkLaw Law,
    Passage Passage,
    Regulation Regulation = Regulation.None,
    double Setting = 0
)
{
    public static PumpOrValve Of(Link link, Physics physics, double fromElevation, double toElevation) =>
        link switch
        {
            Pump pump => new(PumpLaws.Of(pump, physics), pump.Speed > 0 ? Passage.Forward : Passage.None),
            LossCurveValve { Curve: [var only] } => new(
                new QuadraticLoss(only.Y / (only.X * only.X), only.X),
                Passage.Both
            ),
            LossCurveValve { Curve: [{ Y: < 0 }, ..] curve } => new(new GainingLoss([.. curve]), Passage.Both),
            LossCurveValve valve => new(PiecewiseLoss.Symmetric(valve.Curve), Passage.Both),
            BoredValve { Mode: LinkMode.Open } valve => new(Bore(valve, physics), Passage.Both),
            ThrottleValve { AreaShare: <= 0 } valve => new(Bore(valve, physics), Passage.None),
            ThrottleValve valve => new(
                Bore(valve with { MinorLoss = valve.Setting ?? valve.MinorLoss }, physics, valve.AreaShare),
                Passage.Both
            ),
            PressureBreakerValve valve => new(
                valve.Pressure > 0 ? new ForcedLoss(valve.Pressure, Bore(valve, physics)) : Bore(valve, physics),
                Passage.Both
            ),
            PressureReducingValve valve => new(
                Bore(valve, physics),
                Passage.Forward,
                Regulation.DownstreamHead,
                toElevation + valve.Pressure
            ),
            PressureSustainingValve valve => new(
                Bore(valve, physics),
                Passage.Forward,
                Regulation.UpstreamHead,
                fromElevation + valve.Pressure
            ),
            FlowControlValve { Flow: 0 } valve => new(Bore(valve, physics), Passage.Backward),
            FlowControlValve valve => new(Bore(valve, physics), Passage.Both, Regulation.Flow, valve.Flow),
            _ => throw new ArgumentException($"A {link.GetType().Name} has no law.", nameof(link)),
        };

    private static QuadraticLoss Bore(BoredValve valve, Physics physics, double opening = 1)
    {
        double area = Physics.AreaOf(valve.Diameter) * opening;
        return new QuadraticLoss(physics.MinorLoss(valve.MinorLoss, area), area * Circuit.TypicalVelocity);
    }
}
