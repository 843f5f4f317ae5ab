using System.Runtime.CompilerServices;

namespace NetSim.Hydraulics;

/// <summary>
/// Flow against pressure for every kind of outlet: nothing up to <see cref="OpeningPressure"/>, a power law above it, and a constant flow
/// from <see cref="FullFlowPressure"/> on. A law that starts with a jump (exponent 0, anti-drain) or nearly so has no single flow at its
/// threshold, so the first <see cref="RampWidth"/> of pressure is a straight line. An outlet on it is just opening.
/// </summary>
internal sealed class OutletLaw
{
    /// <summary>A micrometre of head, which is the solver's own tolerance.</summary>
    public const double RampWidth = 1e-6;

    /// <summary>Flows closer than this share of the nominal one differ by rounding alone.</summary>
    public const double Rounding = 1e-9;

    /// <summary>A few units in the last place of a head of some hundred metres.</summary>
    private const double HeadRounding = 2e-12;

    /// <summary>Where a law is stated at a unit of pressure, as EPANET's are, this is the better guess at where it works, m.</summary>
    private const double Usual = 12;

    private readonly CustomCurve? custom;
    private readonly double wetFlow;
    private readonly double mostFlow;

    /// <param name="type">The outlet.</param>
    /// <param name="viscosity">Needed only where it has a plugin's law.</param>
    public OutletLaw(OutletType type, double viscosity = double.NaN)
    {
        (Type, OpeningPressure, DesignFlow) = (type, type.ClosesBelow, type.Flow);
        custom = type.Law is null ? null : new CustomCurve(type.Law.Prepare(type, viscosity), RampWidth);
        Exponent = type.Exponent ?? (custom is null ? 0.5 : double.NaN);
        DesignPressure = type.Compensating?.Lower ?? type.At ?? 1;
        FullFlowPressure = type.Compensating is not null || Exponent == 0 ? DesignPressure : double.MaxValue;
        if (type.Regulator is double setting)
        {
            // Below its range a regulator stands open, and takes the same share of the pressure as when it starts to hold.
            DesignFlow *= Math.Pow(setting / DesignPressure, Exponent);
            DesignPressure = FullFlowPressure = setting + type.RegulatorLoss;
        }

        AllowedRange = type.Compensating
            ?? (type.Regulator is null ? type.Range : new PressureRange(FullFlowPressure, double.MaxValue));
        FullFlowPressure = Exponent == 0 ? RampTop : FullFlowPressure;
        wetFlow = Flow(RampTop, out _);
        mostFlow =
            FullFlowPressure == double.MaxValue ? double.MaxValue : Flow(Math.Max(FullFlowPressure, RampTop), out _);
        TypicalPressure = Math.Max(
            type.Compensating is { } range ? (range.Lower + range.Upper) / 2
                : FullFlowPressure == DesignPressure ? 1.25 * FullFlowPressure
                : DesignPressure <= 1 ? Usual
                : DesignPressure,
            1.25 * RampTop
        );
        TypicalFlow = Flow(TypicalPressure, out _);
    }

    /// <summary>A demand that depends on pressure is an outlet on a riser of the least pressure, regulated at the required one.</summary>
    public static OutletLaw OfDemand(double demand, PressureDrivenDemand law) =>
        new(
            new OutletType
            {
                Id = "",
                Flow = demand,
                At = law.Required - law.Minimum,
                Regulator = law.Required - law.Minimum,
                Exponent = law.Exponent,
                Riser = law.Minimum,
            }
        );

    public OutletType Type { get; }

    public double OpeningPressure { get; }

    /// <summary>The top of the ramp.</summary>
    public double RampTop => OpeningPressure + RampWidth;

    public double FullFlowPressure { get; }

    /// <summary>The flow at <see cref="DesignPressure"/>, which is the flow that the outlet is designed to give.</summary>
    public double DesignFlow { get; }

    public double DesignPressure { get; }

    /// <summary>NaN for a plugin's law.</summary>
    public double Exponent { get; }

    public bool IsCustom => custom is not null;

    /// <summary>A pressure at which the outlet works as meant, to start a solve from.</summary>
    public double TypicalPressure { get; }

    public double TypicalFlow { get; }

    /// <summary>The pressures outside which it earns a finding.</summary>
    public PressureRange? AllowedRange { get; }

    /// <summary>The law above the ramp, for one outlet or a vector of them. The pressure must be positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T WetFlow<T>(T pressure, T cap, T scale, T inverseReference, T exponent, out T slope)
        where T : struct, IReal<T>
    {
        T flow = scale * T.Exp(exponent * T.Log(T.Min(pressure, cap) * inverseReference));
        slope = T.IfLess(pressure, cap, exponent * flow / pressure, T.Of(0));
        return flow;
    }

    public double Flow(double pressure, out double slope)
    {
        if (pressure < 0 && Type.Backflow)
        {
            return -Flow(-pressure, out slope);
        }

        if (pressure < RampTop)
        {
            slope = pressure > OpeningPressure || Type.Backflow ? wetFlow / RampWidth : 0;
            return slope * (pressure - OpeningPressure);
        }

        if (custom is not null)
        {
            return custom.At(pressure, out slope);
        }

        double flow = WetFlow<Real>(
            new(pressure),
            new(FullFlowPressure),
            new(DesignFlow),
            new(1 / DesignPressure),
            new(Exponent),
            out Real wetSlope
        ).Value;
        slope = wetSlope.Value;
        return flow;
    }

    /// <summary>
    /// The flow at this pressure, and the slope for Newton's next step. An iterate has both a pressure and a flow, and each gives
    /// a point on the law. The chord between the two is the tangent once they agree; until then it bridges the corners and
    /// the steep start where tangents send the iteration round in circles.
    /// </summary>
    public double Linearise(double pressure, double flow, out double slope)
    {
        double byLaw = Flow(pressure, out slope);
        if (Math.Abs(flow - byLaw) <= slope * HeadRounding)
        {
            return flow;
        }

        // A plugin's law is costly to turn round, and near enough its tangent will do.
        if (custom is not null && pressure >= RampTop && Math.Abs(flow - byLaw) <= 0.25 * slope * pressure)
        {
            return byLaw;
        }

        double other = Type.Backflow ? flow : Math.Clamp(flow, 0, mostFlow);
        if (Math.Abs(other - byLaw) > Rounding * DesignFlow)
        {
            double otherPressure = Math.CopySign(PressureFor(Math.Abs(other)), other + 0.0),
                reach = (2 * Math.Max(other < 0 ? -pressure : pressure, 0)) + TypicalPressure;
            if (Math.Abs(otherPressure) > reach)
            {
                otherPressure = Math.CopySign(reach, otherPressure);
                other = Flow(otherPressure, out _);
            }

            double chord = (other - byLaw) / (otherPressure - pressure);
            slope = chord is > 0 and < double.MaxValue ? chord : slope;
        }

        return byLaw;
    }

    /// <summary>The pressure to report: on the ramp, the one that the law itself gives for the flow, under a micrometre away.</summary>
    public double ExactPressure(double pressure, double flow) =>
        pressure >= RampTop || pressure <= OpeningPressure || !(Exponent > 0)
            ? pressure
            : Math.Clamp(DesignPressure * Math.Pow(flow / DesignFlow, 1 / Exponent), OpeningPressure, RampTop);

    public double PressureFor(double flow) =>
        flow <= wetFlow
            ? OpeningPressure + (flow > 0 ? RampWidth * flow / wetFlow : 0)
            : custom?.Inverse(flow, DesignPressure) ?? (DesignPressure * Math.Pow(flow / DesignFlow, 1 / Exponent));
}
