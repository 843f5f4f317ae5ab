using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>The pressure that the outlets of an irrigator should have, on average or at the least.</summary>
public sealed record PressureTarget
{
    private readonly bool isLeast;

    private PressureTarget(double? pressure, bool isLeast)
    {
        Pressure = pressure;
        this.isLeast = isLeast;
    }

    /// <summary>
    /// Each type of outlet has its own target. A plain outlet should have its nominal pressure on average. An outlet
    /// that regulates should have at least the pressure at which it starts to regulate.
    /// </summary>
    public static PressureTarget Nominal { get; } = new(null, isLeast: false);

    /// <summary>The pressure at the nozzles, m. It is null for <see cref="Nominal"/>.</summary>
    public double? Pressure { get; }

    /// <summary>The outlets should have this pressure on average.</summary>
    public static PressureTarget Mean(double pressure) => new(pressure, isLeast: false);

    /// <summary>No outlet should have less than this pressure.</summary>
    public static PressureTarget Least(double pressure) => new(pressure, isLeast: true);

    /// <summary>The pressure that outlets with this law should have, m.</summary>
    public double For(OutletLaw law) => Pressure ?? Math.Min(law.DesignPressure, law.FullFlowPressure);

    /// <summary>
    /// By how much the pressure of an irrigator's outlets exceeds the target, m. It is negative where they fall short.
    /// </summary>
    public double Margin(ExpandedState state, ExpandedIrrigator irrigator)
    {
        double leastSurplus = double.MaxValue;
        double sumOfSurplus = 0;
        long averaged = 0;
        foreach (int line in irrigator.Lines)
        {
            OutletState[] outlets = state.Outlets(line);
            foreach (LineRun run in state.Expanded.Lines[line].Shape.Runs)
            {
                double wanted = For(run.Outlet);
                bool isForEachOutlet = isLeast || (Pressure is null && run.Outlet.IsRegulated);
                for (int index = run.Start; index < Math.Min(run.End, outlets.Length); index++)
                {
                    double surplus = outlets[index].Pressure - wanted;
                    if (isForEachOutlet)
                    {
                        leastSurplus = Math.Min(leastSurplus, surplus);
                    }
                    else
                    {
                        sumOfSurplus += surplus;
                        averaged++;
                    }
                }
            }
        }

        // An irrigator that mixes plain and regulated outlets must meet both the mean and the least pressure.
        return averaged == 0 ? leastSurplus : Math.Min(leastSurplus, sumOfSurplus / averaged);
    }
}
