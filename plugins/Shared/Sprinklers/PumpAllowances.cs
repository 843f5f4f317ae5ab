namespace NetSim.Sprinklers;

/// <summary>
/// What a designer adds to the exact head before buying a pump, and the efficiencies that give the size of its motor.
/// </summary>
/// <param name="MinorLossShare">
/// The share by which friction is raised in the pipes that have no minor loss of their own.
/// </param>
/// <param name="AgeingShare">The share by which all losses in pipes are raised, since pipes roughen with age.</param>
/// <param name="PumpEfficiency">The efficiency assumed for a pump that has none of its own.</param>
/// <param name="MotorEfficiency">The shaft power over the power that the motor draws.</param>
internal sealed record PumpAllowances(
    double MinorLossShare,
    double AgeingShare,
    double PumpEfficiency,
    double MotorEfficiency
)
{
    private static readonly SolverOption<double> MinorLossOption = SolverOption.Share(
        "minor_losses",
        "10 %",
        "An allowance on the friction of pipes that have no minor_loss of their own."
    );

    private static readonly SolverOption<double> AgeingOption = SolverOption.Share(
        "ageing",
        "20 %",
        "An allowance on the friction and minor losses of the main and the suction."
    );

    private static readonly SolverOption<double> PumpOption = SolverOption
        .Share("pump_efficiency", "75 %", "For a pump that has none of its own.")
        .Where(share => share > 0, "must be more than zero.");

    private static readonly SolverOption<double> MotorOption = SolverOption
        .Share("motor_efficiency", "90 %", "Shaft power over the power that the motor draws.")
        .Where(share => share > 0, "must be more than zero.");

    public static IReadOnlyList<SolverOption> Options { get; } =
    [MinorLossOption, AgeingOption, PumpOption, MotorOption];

    public static PumpAllowances Of(OptionValues options) =>
        new(options.Get(MinorLossOption), options.Get(AgeingOption), options.Get(PumpOption), options.Get(MotorOption));
}
