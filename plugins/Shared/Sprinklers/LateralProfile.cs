using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.Sprinklers;

/// <summary>The limits on variation along a lateral, as shares of 1.</summary>
internal sealed record LateralRule(double Pressure, double Flow)
{
    private static readonly SolverOption<double> PressureOption = SolverOption.Share(
        "max_pressure_variation",
        "20 %",
        "The limit on (Pmax − Pmin)/Pmean along a lateral."
    );
    private static readonly SolverOption<double> FlowOption = SolverOption.Share(
        "max_flow_variation",
        "10 %",
        "The limit on (qmax − qmin)/qmax along a lateral."
    );

    public static IReadOnlyList<SolverOption> Options { get; } = [PressureOption, FlowOption];

    public static LateralRule Of(OptionValues options) => new(options.Get(PressureOption), options.Get(FlowOption));

    public bool Allows(LateralProfile lateral) =>
        lateral.PressureVariation <= Pressure && lateral.FlowVariation <= Flow;
}

/// <summary>The exact pressures along one solved line, taken at the tops of its risers.</summary>
internal sealed class LateralProfile
{
    public LateralProfile(ExpandedState state, int line)
    {
        (OutletState[] outlets, Line laid) = (state.Outlets(line), state.Expanded.Circuit.Lines[line]);
        (Shape, Inflow, InletPressure) = (
            laid.Shape,
            outlets[0].PipeFlow,
            state.Solution.Head(laid.From) - laid.Elevation
        );
        (Friction, Mean, Lowest, Highest) = (
            state.Solution.Head(laid.From) - outlets[^1].Head,
            outlets.Average(outlet => outlet.Pressure),
            outlets.MinBy(outlet => outlet.Pressure),
            outlets.Max(outlet => outlet.Pressure)
        );
        (First, Last) = (outlets[0].Pressure, outlets[^1].Pressure);
        int crossing = Enumerable
            .Range(0, outlets.Length - 1)
            .FirstOrDefault(
                at =>
                    (outlets[at].Pressure - Mean) * (outlets[at + 1].Pressure - Mean) <= 0
                    && outlets[at].Pressure != outlets[at + 1].Pressure,
                -1
            );
        MeanAt =
            crossing < 0
                ? outlets[0].Distance
                : double.Lerp(
                    outlets[crossing].Distance,
                    outlets[crossing + 1].Distance,
                    (Mean - outlets[crossing].Pressure) / (outlets[crossing + 1].Pressure - outlets[crossing].Pressure)
                );

        // What a regulator or a compensating emitter takes off never reaches the nozzle.
        OutletTally atNozzles = new();
        double sum = 0;
        foreach (LineRun run in Shape.Runs)
        {
            OutletState[] alike = outlets[run.Start..run.End];
            double[] pressures = Array.ConvertAll(alike, outlet =>
                Math.Min(outlet.Pressure, run.Outlet.FullFlowPressure)
            );
            atNozzles.Add(run.Outlet, pressures, Array.ConvertAll(alike, outlet => outlet.Flow));
            sum += pressures.Sum();
        }

        (PressureVariation, FlowVariation) = (
            sum > 0 ? (atNozzles.MaxPressure - atNozzles.MinPressure) * outlets.Length / sum : double.NaN,
            atNozzles.FlowVariation
        );
    }

    public LineShape Shape { get; }

    public double Inflow { get; }

    public double InletPressure { get; }

    /// <summary>From the inlet to the last outlet.</summary>
    public double Friction { get; }

    public double Mean { get; }

    /// <summary>The first distance at which the pressure is the mean one.</summary>
    public double MeanAt { get; }

    public OutletState Lowest { get; }

    public double Highest { get; }

    public double First { get; }

    public double Last { get; }

    public double PressureVariation { get; }

    public double FlowVariation { get; }
}
