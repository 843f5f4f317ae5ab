using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>
/// What stops reverse flow in a link. A plain check valve stays open for its delay after the flow has turned, and then
/// slams. A two-stage valve is 90 % shut in a tenth of its closing time. A bypass stays open beside either.
/// </summary>
/// <param name="Diameter">The valve's bore, m.</param>
internal sealed record CheckValve(double Diameter)
{
    /// <summary>The velocity heads that a bypass loses, unless it gives its own 'minor_loss'.</summary>
    private const double UsualBypassLoss = 2.5;

    /// <summary>How long a plain valve stays open after the flow has reversed, s.</summary>
    private double Delay { get; init; }

    /// <summary>The time that a two-stage valve takes to shut fully, s. It is zero for a plain valve.</summary>
    private double ClosingTime { get; init; }

    /// <summary>The C of Q = C·√h, for all bypasses together.</summary>
    private double BypassOrifice { get; init; }

    /// <summary>
    /// A copy of this valve with one of its link's devices applied. A bypass is added beside the valve, and a
    /// check-valve device sets the delay and the closing time.
    /// </summary>
    public CheckValve With(Device device)
    {
        if (device.Kind == DeviceKinds.Bypass)
        {
            double area = Physics.AreaOf(device.Values["diameter"]);
            double velocityHeads = device.Values.GetValueOrDefault("minor_loss", UsualBypassLoss);
            return this with { BypassOrifice = BypassOrifice + Physics.Orifice(area, velocityHeads) };
        }

        if (!DeviceKinds.IsCheckValve(device.Kind))
        {
            throw new NotSupportedException($"A {device.Kind} has no law.");
        }

        return this with
        {
            Delay = device.Values.GetValueOrDefault("delay"),
            ClosingTime = device.Values.GetValueOrDefault("closing_time"),
        };
    }

    /// <summary>The C of the reverse flow Q = C·√h, at <c>sinceTurn</c> seconds after the flow has reversed.</summary>
    public double ReverseOrifice(double sinceTurn)
    {
        // At the opening τ, the jet loses (1/τ − 1)² velocity heads on widening again. So the valve's C is infinite
        // when it is open, and zero when it is shut.
        double rootOfVelocityHeads = (1 / Opening(sinceTurn)) - 1;
        return BypassOrifice + (Physics.Orifice(Physics.AreaOf(Diameter), 1) / rootOfVelocityHeads);
    }

    /// <summary>The open share of the valve's area, at <c>sinceTurn</c> seconds after the flow has reversed.</summary>
    private double Opening(double sinceTurn)
    {
        if (ClosingTime <= 0)
        {
            return sinceTurn < Delay ? 1 : 0;
        }

        // The first stage runs from 1 to 0.1, and the second from 0.1 to 0.
        if (sinceTurn < ClosingTime / 10)
        {
            return 1 - (9 * sinceTurn / ClosingTime);
        }

        return Math.Max(1 - (sinceTurn / ClosingTime), 0) / 9;
    }
}
