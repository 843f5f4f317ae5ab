namespace NetSim.Formats;

/// <summary>
/// The options of an EPANET file that bear on the state at time zero, in SI. <see cref="InpOptionsReader"/> reads them
/// from [OPTIONS].
/// </summary>
internal sealed class InpOptions
{
    /// <summary>EPANET's kinematic viscosity of water, 1.1e-5 ft²/s, in m²/s.</summary>
    public const double ReferenceViscosity = 1.1e-5 * UnitTable.Foot * UnitTable.Foot;

    /// <summary>
    /// EPANET reads a VISCOSITY option above this threshold as a multiple of <see cref="ReferenceViscosity"/>. It reads
    /// a value at or below the threshold as the viscosity itself, in ft²/s or m²/s.
    /// </summary>
    public const double RelativeViscosityThreshold = 1e-3;

    /// <summary>The exponent of emitters in a file that gives none, which is that of an orifice.</summary>
    public const double DefaultEmitterExponent = 0.5;

    /// <summary>
    /// EPANET needs the required pressure of a demand to be this far above the minimum pressure, in the file's unit. If
    /// the file gives no required pressure, it is just so far above.
    /// </summary>
    public const double LeastPressureRange = 0.1;

    /// <summary>The friction laws that EPANET has, in the order of <see cref="FrictionNames"/>.</summary>
    public static readonly FrictionLaw[] FrictionLaws =
    [
        FrictionLaw.DarcyWeisbach,
        FrictionLaw.HazenWilliams,
        FrictionLaw.Manning,
    ];

    /// <summary>The values of the HEADLOSS option.</summary>
    public static readonly string[] FrictionNames = ["D-W", "H-W", "C-M"];

    public required InpUnits Units { get; init; }

    public required FrictionLaw Friction { get; init; }

    /// <summary>The number of the line that gives the flow unit, or 0 if there is none.</summary>
    public required int UnitsLine { get; init; }

    /// <summary>The number of the line that gives the friction law, or 0 if there is none.</summary>
    public required int FrictionLine { get; init; }

    /// <summary>The kinematic viscosity, m²/s.</summary>
    public required double Viscosity { get; init; }

    /// <summary>The exponent of pressure in the flow of every emitter.</summary>
    public required double EmitterExponent { get; init; }

    /// <summary>Whether an emitter takes water in when its pressure is negative.</summary>
    public required bool AllowsBackflow { get; init; }

    /// <summary>
    /// The id of the time pattern for each demand that names no pattern. The file need not have a pattern with this id.
    /// </summary>
    public required string DefaultPattern { get; init; }

    /// <summary>A factor on every demand, on top of the demand's pattern.</summary>
    public required double DemandMultiplier { get; init; }

    /// <summary>How demands depend on pressure, or null if they are fixed.</summary>
    public required PressureDrivenDemand? PressureDriven { get; init; }

    public required bool SimulatesQuality { get; init; }

    /// <summary>
    /// The lines of [OPTIONS] that the writer cannot rebuild from the network. They are kept as text.
    /// </summary>
    public required IReadOnlyList<string> KeptLines { get; init; }
}
