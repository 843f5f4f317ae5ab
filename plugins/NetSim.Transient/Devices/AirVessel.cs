namespace NetSim.Transient;

/// <summary>A closed vessel with a cushion of air, whose absolute pressure p and volume V keep p·Vⁿ constant.</summary>
internal sealed class AirVessel : StorageDevice
{
    /// <summary>The usual n, midway between isothermal air (n = 1) and adiabatic air (n = 1.4).</summary>
    private const double UsualExponent = 1.2;

    // Lower bounds that keep the gas law finite: on the air's absolute pressure at the start, m, and on the air's share
    // of the vessel's volume.
    private const double LeastAirPressure = 1e-3;
    private const double LeastAirShare = 1e-6;

    /// <summary>
    /// The most of the air that one step may displace. Some must remain, or its pressure would be infinite.
    /// </summary>
    private const double MostDisplacedShare = 0.95;

    private readonly double totalVolume;
    private readonly double exponent;

    /// <summary>The head at which the floor of the vessel would be under a full vacuum, m.</summary>
    private readonly double vacuumHead;

    /// <summary>
    /// The rise of the water level for each m³ that enters, m/m³. It is zero if the height is not given.
    /// </summary>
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

        // The water that enters in one step is (last flow + new flow) / 2 × timeStep.
        MaxFlow = Math.Max((2 * MostDisplacedShare * Air / timeStep) - Flow, 0);
    }

    protected override double HeadAt(double waterVolume, out double headPerVolume)
    {
        double airVolume = Math.Max(totalVolume - waterVolume, LeastAirShare * totalVolume);
        double airPressure = polytropicConstant / Math.Pow(airVolume, exponent);
        headPerVolume = depthPerVolume + (exponent * airPressure / airVolume);
        return vacuumHead + (depthPerVolume * waterVolume) + airPressure;
    }
}
