namespace NetSim.Transient;

/// <summary>
/// A tank with a free surface, which spills over its brim. A standpipe or a surge tank starts at the head of its node.
/// A one-way tank starts at its own level, and only feeds the pipe.
/// </summary>
internal sealed class OpenTank : StorageDevice
{
    private readonly double floorLevel;
    private readonly double area;

    /// <summary>From the floor to the brim, m. It is infinite for a tank whose height is not given.</summary>
    private readonly double height;

    public OpenTank(Device device, int joint, in Joint atStart)
        : base(device, joint)
    {
        floorLevel = atStart.Elevation;
        area = Value("area");
        height = Value("height", double.PositiveInfinity);
        double depth = Value("level", atStart.Head - floorLevel);
        WaterVolume = area * Math.Clamp(depth, 0, height);
        MaxFlow = device.Kind == DeviceKinds.OneWayTank ? 0 : double.PositiveInfinity;
    }

    public override double? WaterLevel => WaterVolume / area;

    private double Capacity => area * height;

    public override void EndStep(double time, double timeStep, Joint[] joints)
    {
        base.EndStep(time, timeStep, joints);
        SpilledVolume += Math.Max(WaterVolume - Capacity, 0);
        WaterVolume = Math.Min(WaterVolume, Capacity);
    }

    protected override double HeadAt(double waterVolume, out double headPerVolume)
    {
        headPerVolume = waterVolume < Capacity ? 1 / area : 0;
        return floorLevel + Math.Min(waterVolume / area, height);
    }
}
