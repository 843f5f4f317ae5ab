namespace NetSim.Sprinklers;

/// <summary>The limits on how much the outlets along one lateral may differ, as shares of 1.</summary>
/// <param name="MaxPressureVariation">The limit on <see cref="LateralProfile.PressureVariation"/>.</param>
/// <param name="MaxFlowVariation">The limit on <see cref="LateralProfile.FlowVariation"/>.</param>
internal sealed record LateralRule(double MaxPressureVariation, double MaxFlowVariation)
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

    /// <summary>Whether a lateral keeps to both limits. A lateral without pressure does not.</summary>
    public bool Allows(LateralProfile lateral) =>
        lateral.PressureVariation <= MaxPressureVariation && lateral.FlowVariation <= MaxFlowVariation;

    /// <summary>A lateral's variation in pressure, followed by its limit, for a message.</summary>
    public string DescribePressureVariation(LateralProfile lateral, UnitSystem units) =>
        WithLimit(lateral.PressureVariation, MaxPressureVariation, units);

    /// <summary>A lateral's variation in flow, followed by its limit, for a message.</summary>
    public string DescribeFlowVariation(LateralProfile lateral, UnitSystem units) =>
        WithLimit(lateral.FlowVariation, MaxFlowVariation, units);

    private static string WithLimit(double variation, double limit, UnitSystem units) =>
        $"{Measure.Percent.Format(variation, units)} (limit {Measure.Percent.Format(limit, units)})";
}
