using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// The constants of a <see cref="Stretch"/> in each lane. A field without a comment is the property of
/// <see cref="OutletLaw"/> that has the same name. Pressures and lengths are in m, and flows in m³/s.
/// </summary>
/// <typeparam name="T">A vector, or a double for a single lane (see <see cref="LaneLayout"/>).</typeparam>
internal struct StretchLanes<T>
    where T : unmanaged
{
    public PipeLanes<T> Pipe;

    /// <summary>Up to this pressure the outlet gives nothing.</summary>
    public T DryPressure;

    /// <summary>
    /// From this pressure on the outlet follows its power law. Between <c>DryPressure</c> and this pressure the outlet
    /// is opening. The vector code leaves that case to <c>OutletLaw.Linearise</c>.
    /// </summary>
    public T WetPressure;

    public T FullFlowPressure;
    public T DesignFlow;

    /// <summary>One over the design pressure, because a product costs less than a quotient.</summary>
    public T InverseDesignPressure;

    public T Exponent;

    /// <summary>The share by which the outlet's flow may differ from its law's while a tangent will still do.</summary>
    public T TangentLeeway;

    public T TypicalPressure;
    public T TypicalFlow;

    /// <summary>Outlet i lies at Origin + i × Spacing along the line.</summary>
    public T Origin;
    public T Spacing;

    /// <summary>The rise of the ground for each metre along the line.</summary>
    public T GroundSlope;

    /// <summary>The height of the nozzle above the pipe.</summary>
    public T Riser;
}

/// <summary>Makes one lane of a <see cref="StretchLanes{T}"/>.</summary>
internal static class StretchLanes
{
    /// <summary>A pressure that no outlet reaches, m.</summary>
    private const double Unreachable = 1e300;

    /// <summary>
    /// The tangent of an outlet's law is used while the pressure that would give the outlet's present flow is within
    /// about this share of its present pressure. Beyond that, a chord is used.
    /// </summary>
    private const double PressureLeeway = 0.25;

    /// <param name="reach">The pipe, or null for padding.</param>
    /// <param name="run">The outlets, or null for padding and for the tail.</param>
    /// <param name="shape">The line, or null for a lane that has none.</param>
    public static StretchLanes<double> Of(Reach? reach, LineRun? run, LineShape? shape)
    {
        // Without an outlet a lane is always dry, and the two values of 1 keep the arithmetic of its law finite.
        var lane = new StretchLanes<double>
        {
            Pipe = PipeLanes.Of(reach?.Law ?? default),
            DryPressure = Unreachable,
            WetPressure = Unreachable,
            FullFlowPressure = 1,
            InverseDesignPressure = 1,
            GroundSlope = shape?.Slope ?? 0,
        };
        if (run is null)
        {
            return lane;
        }

        OutletLaw outlet = run.Outlet;
        lane.Origin = run.Origin;
        lane.Spacing = run.Reach.Length;
        lane.Riser = outlet.Type.Riser;
        lane.DesignFlow = outlet.DesignFlow;
        lane.InverseDesignPressure = 1 / outlet.DesignPressure;
        lane.TypicalPressure = outlet.TypicalPressure;
        lane.TypicalFlow = outlet.TypicalFlow;

        // An outlet that can take water in has no dry pressure. An outlet with a plugin's law has no wet pressure
        // either, so it always counts as opening, and the kernel leaves it to OutletLaw.Linearise.
        lane.DryPressure = outlet.Type.Backflow || outlet.IsCustom ? -Unreachable : outlet.OpeningPressure;
        if (!outlet.IsCustom)
        {
            lane.WetPressure = outlet.RampTop;
            lane.FullFlowPressure = outlet.FullFlowPressure;
            lane.Exponent = outlet.Exponent;

            // Under a power law, a small share of the pressure changes the flow by the exponent times that share.
            lane.TangentLeeway = PressureLeeway * Math.Min(outlet.Exponent, 1);
        }

        return lane;
    }
}
