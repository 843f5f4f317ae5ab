namespace NetSim.Formats;

/// <summary>The options that bear on the state at time zero, and the size in SI of each unit that they imply.</summary>
internal sealed class InpOptions
{
    /// <summary>1.1e-5 ft²/s, of which a viscosity above 0.001 is a multiple.</summary>
    public const double UsualViscosity = 1.1e-5 * UnitTable.Foot * UnitTable.Foot;

    public static readonly string[] FrictionNames = ["D-W", "H-W", "C-M"];
    public static readonly FrictionLaw[] FrictionLaws =
    [
        FrictionLaw.DarcyWeisbach,
        FrictionLaw.HazenWilliams,
        FrictionLaw.Manning,
    ];

    private const double PsiPerFoot = 0.4333;

    private static readonly string[] PressureNames = ["PSI", "KPA", "BAR", "METER", "FEET"];

    private static readonly string[] Others =
    [
        "TRIALS",
        "ACCURACY",
        "UNBALANCED",
        "QUALITY",
        "DIFFUSIVITY",
        "TOLERANCE",
        "CHECKFREQ",
        "MAXCHECK",
        "DAMPLIMIT",
        "HEADERROR",
        "FLOWCHANGE",
        "HYDRAULICS",
        "MAP",
        "VERIFY",
        "SEGMENTS",
        "HTOL",
        "QTOL",
        "RQTOL",
    ];

    private int pressureUnit = -1;
    private double specificGravity = 1;
    private double viscosity = 1;

    public InpOptions(InpLine line, EpanetFlowUnit units = EpanetFlowUnit.Gpm)
    {
        Units = units;
        while (line.Next())
        {
            if (!ReadModelled(line))
            {
                ReadKept(line);
                Kept.Add(line.Raw);
            }
        }
    }

    /// <summary>The lines that no key of a network stands for.</summary>
    public List<string> Kept { get; } = [];

    public EpanetFlowUnit Units { get; private set; }

    public FrictionLaw Friction { get; private set; } = FrictionLaw.HazenWilliams;

    public double EmitterExponent { get; private set; } = 0.5;

    public bool Backflow { get; private set; } = true;

    public string DefaultPattern { get; private set; } = "1";

    public double DemandMultiplier { get; private set; } = 1;

    public bool SimulatesQuality { get; private set; }

    public double Flow => Units.Size();

    public double Length => Units.IsUS() ? UnitTable.Foot : 1;

    public double Diameter => Units.IsUS() ? UnitTable.Inch : 1e-3;

    public double Roughness => Length / 1000;

    public double Power => Units.IsUS() ? 745.7 : 1000;

    public double Pressure =>
        (
            pressureUnit >= 0 ? pressureUnit
            : Units.IsUS() ? 0
            : 3
        ) switch
        {
            0 => Psi,
            1 => Psi / 6.895,
            2 => Psi / 0.068948,
            3 => 1,
            _ => UnitTable.Foot,
        };

    /// <summary>The pressure at which an emitter gives its coefficient, whatever the pressure option says.</summary>
    public double EmitterPressure => Units.IsUS() ? Psi : 1;

    public double Viscosity => viscosity > 1e-3 ? viscosity * UsualViscosity : viscosity * Length * Length;

    public PressureDrivenDemand? PressureDriven =>
        IsPressureDriven
            ? new()
            {
                Minimum = MinimumPressure * Pressure,
                Required = (RequiredPressure ?? (MinimumPressure + 0.1)) * Pressure,
                Exponent = PressureExponent,
            }
            : null;

    private bool IsPressureDriven { get; set; }

    private double MinimumPressure { get; set; }

    private double? RequiredPressure { get; set; }

    private double PressureExponent { get; set; } = 0.5;

    private double Psi => UnitTable.Foot / (PsiPerFoot * specificGravity);

    /// <summary>The lines that the writer gives anew only where the network needs them, and otherwise leaves as they were.</summary>
    public static bool IsDemandModel(InpLine line) =>
        line.Is(0, "MINI") || line.Is(0, "REQU") || (line.Is(0, "PRES") && line.Is(1, "EXP"));

    private static double Positive(InpLine line, int word, string what)
    {
        double value = line.Has(word + 1, what) ? line.Value(word, what) : 1;
        if (value <= 0)
        {
            line.Fail($"the {what} must be more than zero.");
        }

        return value > 0 ? value : 1;
    }

    private bool ReadModelled(InpLine line)
    {
        if (line.Is(0, "UNIT"))
        {
            Units = line.Is(1, "SI")
                ? EpanetFlowUnit.Lps
                : (EpanetFlowUnit)Math.Max(line.Choose(1, "flow unit", EpanetFlowUnits.Names), 0);
        }
        else if (line.Is(0, "HEADL"))
        {
            Friction = FrictionLaws[Math.Max(line.Choose(1, "loss formula", FrictionNames), 0)];
        }
        else if (line.Is(0, "VISC"))
        {
            viscosity = Positive(line, 1, "viscosity");
        }
        else if (line.Is(0, "EMIT"))
        {
            EmitterExponent = Positive(line, 2, "emitter exponent");
        }
        else if (line.Is(0, "BACK"))
        {
            Backflow = line.Choose(2, "answer", "YES", "NO") == 0;
        }
        else if (line.Is(0, "DEMA") && line.Is(1, "MODEL"))
        {
            IsPressureDriven = line.Choose(2, "demand model", "DDA", "PDA") == 1;
        }
        else
        {
            return false;
        }

        return true;
    }

    private void ReadKept(InpLine line)
    {
        if (line.Is(0, "SPEC"))
        {
            specificGravity = Positive(line, 2, "specific gravity");
        }
        else if (line.Is(0, "DEMA"))
        {
            DemandMultiplier = line.Has(3, "DEMAND MULTIPLIER and a number") ? line.Value(2, "demand multiplier") : 1;
        }
        else if (line.Is(0, "PATT"))
        {
            DefaultPattern = line.Count > 1 ? line[1] : DefaultPattern;
        }
        else if (line.Is(0, "MINI"))
        {
            MinimumPressure = line.Value(2, "minimum pressure", 0);
        }
        else if (line.Is(0, "REQU"))
        {
            RequiredPressure = line.Value(2, "required pressure");
        }
        else if (line.Is(0, "PRES") && line.Is(1, "EXP"))
        {
            PressureExponent = line.Value(2, "pressure exponent", 0.5);
        }
        else if (line.Is(0, "PRES"))
        {
            pressureUnit = line.Is(1, "METRE") ? 3 : line.Choose(1, "pressure unit", PressureNames);
        }
        else if (Array.Exists(Others, name => line.Is(0, name[..Math.Min(name.Length, 4)])))
        {
            SimulatesQuality |= line.Is(0, "QUAL") && line.Count > 1 && !line.Is(1, "NONE");
        }
        else
        {
            line.Fail(
                "is not an option. "
                    + Words.Suggest(
                        line[0],
                        [
                            "UNITS",
                            "HEADLOSS",
                            "VISCOSITY",
                            "EMITTER",
                            "BACKFLOW",
                            "DEMAND",
                            "SPECIFIC",
                            "PATTERN",
                            "MINIMUM",
                            "REQUIRED",
                            "PRESSURE",
                            .. Others,
                        ]
                    )
            );
        }
    }
}
