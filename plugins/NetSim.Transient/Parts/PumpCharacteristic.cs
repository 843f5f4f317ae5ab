using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>
/// Head and torque at any speed n and flow q, both as shares of the rated ones. Without a Suter table, each quadrant is the quadratic form
/// through the values that a radial pump has on its two axes and its diagonal. While it pumps, the head is that of its own curve.
/// </summary>
internal sealed class PumpCharacteristic
{
    /// <summary>Head and torque over n² + q², at θ = atan2(q, n) from −180° in steps of 45°.</summary>
    private static readonly double[] Heads = [0.63, 0.5, 0.69, 1.0, 1.29, 0.5, -0.55, -0.47, 0.63];
    private static readonly double[] Torques = [-0.68, 0.23, 0.87, 0.52, 0.45, 0.5, -0.45, -1.69, -0.68];

    private const double BestEfficiency = 0.9;

    private readonly LinkLaw curve;
    private readonly double runOut;
    private readonly CurvePoint[]? suterHeads;
    private readonly CurvePoint[]? suterTorques;

    /// <param name="pump">The pump.</param>
    /// <param name="physics">For its curve.</param>
    /// <param name="flow">Its flow at the start, brought to full speed.</param>
    public PumpCharacteristic(Pump pump, Physics physics, double flow)
    {
        curve = PumpLaws.Of(pump with { Speed = 1 }, physics);
        bool isNearDuty =
            flow > 0
            && -curve.Loss(flow, out _) > 0
            && (pump.Power is not null || !pump.Suter.IsEmpty || flow / curve.TypicalFlow is > 0.4 and < 1.6);
        RatedFlow = isNearDuty ? flow : curve.TypicalFlow;
        RatedHead = -curve.Loss(RatedFlow, out _);
        curve = pump.Power is null
            ? curve
            : PumpLaws.Of(pump with { Speed = 1, Power = null, Curve = [new(RatedFlow, RatedHead)] }, physics);
        runOut = Math.Max(double.MinNumber(curve.FlowAt(0), 2.5 * RatedFlow), flow);
        if (!pump.Suter.IsEmpty)
        {
            SuterPoint[] round =
            [
                pump.Suter[^1] with
                {
                    Degrees = pump.Suter[^1].Degrees - 360,
                },
                .. pump.Suter,
                pump.Suter[0] with
                {
                    Degrees = pump.Suter[0].Degrees + 360,
                },
            ];
            (suterHeads, suterTorques) = (
                [.. round.Select(point => new CurvePoint(point.Degrees, point.Head))],
                [.. round.Select(point => new CurvePoint(point.Degrees, point.Torque))]
            );
        }
    }

    public double RatedFlow { get; }

    public double RatedHead { get; }

    public static double Radial(bool torque, double n, double q)
    {
        (double[] values, int start) = (
            torque ? Torques : Heads,
            q < 0
                ? n < 0
                    ? 0
                    : 2
                : n < 0
                    ? 6
                    : 4
        );
        (double alongN, double alongQ) =
            start % 4 == 0 ? (values[start], values[start + 2]) : (values[start + 2], values[start]);
        return (alongN * n * n) + (((2 * values[start + 1]) - alongN - alongQ) * Math.Abs(n * q)) + (alongQ * q * q);
    }

    /// <summary>In metres, for a flow in m³/s.</summary>
    public double Head(double n, double flow)
    {
        double q = flow / RatedFlow;
        return suterHeads is not null ? RatedHead * Suter(suterHeads, n, q)
            : n <= 0 ? RatedHead * Radial(torque: false, n, q)
            : flow < 0
                ? (RatedHead * (Radial(torque: false, n, q) - Radial(torque: false, n, 0)))
                    - (n * n * curve.Loss(0, out _))
            : flow <= n * runOut ? -n * n * curve.Loss(flow / n, out _)
            : (RatedHead * (Radial(torque: false, 0, q) - Radial(torque: false, 0, n * runOut / RatedFlow)))
                - (n * n * curve.Loss(runOut, out _));
    }

    /// <summary>As a share of the rated torque. A flat curve gives head where a radial pump's torque has gone, and that work must be paid for.</summary>
    public double Torque(double n, double flow) =>
        suterTorques is not null
            ? Suter(suterTorques, n, flow / RatedFlow)
            : Math.Max(
                Radial(torque: true, n, flow / RatedFlow),
                n > 0 && flow > 0 && Head(n, flow) is > 0 and double head
                    ? BestEfficiency * head * flow / (RatedHead * RatedFlow * n)
                    : double.MinValue
            );

    /// <summary>Scaled to be 1 at the rated point, so that a rounded table still starts at rest.</summary>
    private static double Suter(CurvePoint[] table, double n, double q) =>
        ((n * n) + (q * q))
        * Curves.Interpolate(table, double.RadiansToDegrees(Math.Atan2(q, n)), out _)
        / (2 * Curves.Interpolate(table, 45, out _));
}
