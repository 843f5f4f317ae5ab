namespace NetSim.Transient;

/// <summary>A closed vessel with a cushion of air, whose absolute pressure p and volume V keep p·Vⁿ constant.</summary>
internal sealed class AirVessel : StorageDevice
{
    /// <summary>The usual n, midway between air that keeps its temperature and air that keeps its heat.</summary>
    private const double UsualExponent = 1.2;

    // The air is never taken to have less than this pressure, m, or less than this share of the vessel.
    private const double LeastAirPressure = 1e-3;
    private const double LeastAirShare = 1e-6;

    private readonly double totalVolume;
    private readonly double exponent;

    /// <summary>The head at which the floor of the vessel would be under a full vacuum, m.</summary>
    private readonly double vacuumHead;

    /// <summary>The rise of the water for each m³. It is zero for a vessel whose height is not given.</summary>
    private readonly double depthPerVolume;

    /// <summary>The constant p·Vⁿ.</summary>
    private readonly double polytropicConstant;

    public AirVessel(Device device, int joint, in Joint atStart, double atmosphere)
        : base(device, joint)
    {
        totalVolume = Value("volume");
        exponent = Value("polytropic", UsualExponent);
        vacuumHead = atStart.Elevation - atmosphere;
        depthPerVolume = Value("height") / totalVolume;
        WaterVolume = totalVolume - Value("air");
        double airPressure = Math.Max(atStart.Head - vacuumHead - (depthPerVolume * WaterVolume), LeastAirPressure);
        polytropicConstant = airPressure * Math.Pow(Air, exponent);
    }

    public override double? AirVolume => Air;

    private double Air => totalVolume - WaterVolume;

    public override void BeginStep(double time, double timeStep, Joint[] joints)
    {
        base.BeginStep(time, timeStep, joints);

        // The mean of the last flow and the next may take up at most 95 % of the air in one step.
        MaxFlow = Math.Max((1.9 * Air / timeStep) - Flow, 0);
    }

    protected override double HeadAt(double waterVolume, out double headPerVolume)
    {
        double airVolume = Math.Max(totalVolume - waterVolume, LeastAirShare * totalVolume);
        double airPressure = polytropicConstant / Math.Pow(airVolume, exponent);
        headPerVolume = depthPerVolume + (exponent * airPressure / airVolume);
        return vacuumHead + (depthPerVolume * waterVolume) + airPressure;
    }
}
