using NetSim.Hydraulics;

namespace NetSim.SprinklerDesign;

/// <summary>The flow and the head that the main is sized for.</summary>
/// <param name="LateralFlow">The most that one lateral takes, m³/s.</param>
/// <param name="Head">
/// The highest head that the pump or the regulator delivers, m. It is null until a pump has been chosen.
/// </param>
internal sealed record MainDuty(double LateralFlow, double? Head);

/// <summary>
/// Gives each pipe of the main the narrowest size that keeps to the brief's velocity and to its own rating.
/// </summary>
internal sealed class MainSizing(Brief brief, MainDuty duty)
{
    /// <summary>
    /// The error for the first pipe that no size was wide enough or strong enough for. It is null while every pipe has
    /// found a size.
    /// </summary>
    public Finding? Obstacle { get; private set; }

    /// <summary>
    /// The size for one pipe. Where none will do, it sets <see cref="Obstacle"/> and returns the first type on sale as
    /// a placeholder.
    /// </summary>
    /// <param name="pipeId">Names the pipe in the obstacle.</param>
    /// <param name="laterals">The most laterals that the pipe feeds in any set.</param>
    /// <param name="lowestLevel">The level of the pipe's lower end, m. It is null for a pipe before the pump.</param>
    public PipeType Choose(string pipeId, int laterals, double? lowestLevel)
    {
        double flow = laterals * duty.LateralFlow;
        double bore = Physics.BoreFor(flow, brief.MainVelocity);
        PipeType[] wideEnough = Array.FindAll(brief.MainTypes, type => type.Diameter >= bore);
        if (wideEnough.Length == 0)
        {
            Obstacle ??= NoneWideEnough(pipeId, flow, bore).WithCause("too narrow", bore);
            return brief.MainTypes[0];
        }

        double? pressure = duty.Head - lowestLevel;
        foreach (PipeType type in wideEnough.OrderBy(type => type.Diameter).ThenBy(type => type.Cost))
        {
            // A size without a rating passes, and so does any size while the pressure is not known.
            bool isTooWeak = type.Rating < pressure;
            if (!isTooWeak)
            {
                return type;
            }
        }

        Obstacle ??= NoneStrongEnough(pipeId, pressure!.Value, bore).WithCause("too weak", pressure.Value);
        return brief.MainTypes[0];
    }

    private Finding NoneWideEnough(string pipeId, double flow, double bore) =>
        Finding.Error(
            "no-size",
            pipeId,
            $"The main carries {brief.Show(Measure.Flow, flow)}, "
                + $"which needs a bore of {brief.Show(Measure.Diameter, bore)} "
                + $"to stay under {brief.Show(Measure.Velocity, brief.MainVelocity)}. "
                + "Offer a size so wide, raise 'main_velocity', or work more hours."
        );

    private Finding NoneStrongEnough(string pipeId, double pressure, double bore) =>
        Finding.Error(
            "no-size",
            pipeId,
            $"The main has {brief.Show(Measure.Pressure, pressure)} at {pipeId}, "
                + $"and no size of {brief.Show(Measure.Diameter, bore)} or more is rated for that. "
                + "Offer a stronger pipe."
        );
}
