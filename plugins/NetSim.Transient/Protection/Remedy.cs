namespace NetSim.Transient;

/// <summary>A kind of protection against surge, with one size that is to be found.</summary>
internal sealed class Remedy
{
    /// <summary>
    /// The remedy that slows every opening and closing. Its size is the time that the slowest of them takes.
    /// </summary>
    public const string SlowerClosing = "slower-closing";

    /// <summary>
    /// The remedy that takes the check valves off the pumps that trip. Its size is the number of those pumps.
    /// </summary>
    public const string ReverseFlow = "reverse-flow";

    /// <summary>One of <see cref="DeviceKinds"/>, or one of the two remedies above, which add no device.</summary>
    public required string Kind { get; init; }

    /// <summary>
    /// Whether the main's flow, bore and pressure are in the ranges for which practice suggests this remedy.
    /// </summary>
    public required bool FitsPractice { get; init; }

    public required Dimension SizeDimension { get; init; }

    /// <summary>The smallest size worth trying, in SI.</summary>
    public required double MinSize { get; init; }

    /// <summary>The largest size worth trying, in SI.</summary>
    public required double MaxSize { get; init; }

    /// <summary>Gives the devices to add for a size.</summary>
    public Func<double, IEnumerable<Device>> DevicesOfSize { get; init; } = _ => [];

    /// <summary>Whether the size is a whole number of pumps or valves.</summary>
    public bool IsCounted => SizeDimension == Dimension.Number;

    public Measure SizeMeasure =>
        SizeDimension switch
        {
            Dimension.Volume => SurgeMeasures.Volume,
            Dimension.Area => SurgeMeasures.Area,
            Dimension.Time => SurgeMeasures.Seconds,
            Dimension.Length => Measure.Diameter,
            _ => Measure.Count,
        };
}
