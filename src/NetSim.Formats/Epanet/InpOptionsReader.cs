namespace NetSim.Formats;

/// <summary>
/// Reads the [OPTIONS] of an EPANET file. The options that set the units may come after the values that are given in
/// those units, so the fields hold values as the file gives them, and all are converted at the end. Each field starts
/// with EPANET's default.
/// </summary>
internal sealed class InpOptionsReader
{
    /// <summary>An option in <c>OtherOptions</c> is recognised by this many of its first letters.</summary>
    private const int SignificantLetters = 4;

    private const double DefaultPressureExponent = 0.5;

    /// <summary>The first words of the options that bear on the state at time zero.</summary>
    private static readonly string[] HydraulicOptions =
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
    ];

    /// <summary>The options of EPANET's own solver, its water quality and its files.</summary>
    private static readonly string[] OtherOptions =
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

    private readonly InpLine line;
    private readonly List<string> keptLines = [];
    private EpanetFlowUnit flowUnit;
    private int unitsLine;
    private InpPressureUnit? pressureUnit;
    private FrictionLaw friction = FrictionLaw.HazenWilliams;
    private int frictionLine;
    private double specificGravity = 1;
    private double viscosity = 1;
    private double emitterExponent = InpOptions.DefaultEmitterExponent;
    private bool allowsBackflow = true;

    /// <summary>The id of the default pattern. By default, EPANET uses the pattern whose id is "1".</summary>
    private string defaultPattern = "1";
    private double demandMultiplier = 1;
    private bool isPressureDriven;
    private double minimumPressure;
    private double requiredPressure = InpOptions.LeastPressureRange;
    private double pressureExponent = DefaultPressureExponent;
    private bool simulatesQuality;

    private InpOptionsReader(InpLine line, EpanetFlowUnit flowUnit)
    {
        this.line = line;
        this.flowUnit = flowUnit;
    }

    /// <summary>Reads all the lines of the section. The flow unit applies unless one of them sets another.</summary>
    public static InpOptions Read(InpLine line, EpanetFlowUnit defaultFlowUnit)
    {
        var reader = new InpOptionsReader(line, defaultFlowUnit);
        while (line.Next())
        {
            if (LacksValue(line))
            {
                line.Doubt(InpDoubts.OptionWithoutValue);
            }
            else if (!reader.TryReadNetworkOption())
            {
                reader.ReadKeptOption();
            }
        }

        return reader.ToOptions();
    }

    /// <summary>
    /// Whether a line gives the minimum pressure, the required pressure or the exponent of pressure-driven demand.
    /// </summary>
    public static bool IsPressureDrivenOption(InpLine line) =>
        line.Is(0, "MINI") || line.Is(0, "REQ") || IsPressureExponent(line);

    /// <summary>
    /// Whether a line ends before its value. EPANET passes over such a line, even if it does not know the option. It
    /// expects the value of an option with a name of two words in third place, so it also ignores "EMITTER 0.6".
    /// </summary>
    private static bool LacksValue(InpLine line)
    {
        if (line.WordCount == 1)
        {
            // Programs write these without a value to say that there is no default pattern, no map file and so on.
            return !IsAnyOf(line, "PATT", "QUAL", "MAP", "HYDR", "VERI");
        }

        return line.WordCount == 2
            && (IsPressureDrivenOption(line) || IsAnyOf(line, "SPEC", "EMIT", "DEMA", "BACK", "PREC"));
    }

    private static bool IsAnyOf(InpLine line, params string[] options) =>
        Array.Exists(options, option => line.Is(0, option));

    private static bool IsOtherOption(InpLine line) =>
        Array.Exists(OtherOptions, option => line.Is(0, option[..Math.Min(option.Length, SignificantLetters)]));

    private static bool IsPressureExponent(InpLine line) => line.Is(0, "PRES") && line.Is(1, "EXP");

    /// <summary>
    /// Reads the line if it gives an option that the writer can work out again from the network. Such a line is not
    /// kept as text.
    /// </summary>
    private bool TryReadNetworkOption()
    {
        if (line.Is(0, "UNIT"))
        {
            flowUnit = ReadFlowUnit();
            unitsLine = line.Number;
        }
        else if (line.Is(0, "HEADL"))
        {
            friction = InpOptions.FrictionLaws[ReadChoice("loss formula", InpOptions.FrictionNames)];
            frictionLine = line.Number;
        }
        else if (line.Is(0, "VISC"))
        {
            viscosity = ReadPositive(1, "viscosity");
        }
        else if (line.Is(0, "EMIT"))
        {
            emitterExponent = ReadPositive(2, "emitter exponent");
        }
        else if (line.Is(0, "BACK"))
        {
            allowsBackflow = line.Keyword(2, "answer", "YES", "NO") == "YES";
        }
        else if (line.Is(0, "DEMA") && line.Is(1, "MODEL"))
        {
            // The models are demand-driven analysis and pressure-driven analysis.
            isPressureDriven = line.Keyword(2, "demand model", "DDA", "PDA") == "PDA";
        }
        else
        {
            return false;
        }

        return true;
    }

    /// <summary>Reads any other option, and keeps its line as text for the writer.</summary>
    private void ReadKeptOption()
    {
        if (line.Is(0, "SPEC"))
        {
            specificGravity = ReadPositive(2, "specific gravity");
        }
        else if (line.Is(0, "DEMA"))
        {
            demandMultiplier = line.Value(2, "demand multiplier");
        }
        else if (line.Is(0, "PATT"))
        {
            if (line.HasWord(1))
            {
                defaultPattern = line[1];
            }
        }
        else if (line.Is(0, "MINI"))
        {
            minimumPressure = line.Value(2, "minimum pressure", fallback: 0);

            // EPANET cannot tell a required pressure of 0.1 from none, so it moves that one too.
            if (requiredPressure == InpOptions.LeastPressureRange)
            {
                requiredPressure += minimumPressure;
            }
        }
        else if (line.Is(0, "REQ"))
        {
            requiredPressure = line.Value(2, "required pressure");
        }
        else if (IsPressureExponent(line))
        {
            pressureExponent = line.Value(2, "pressure exponent", DefaultPressureExponent);
        }
        else if (line.Is(0, "PRES"))
        {
            pressureUnit = ReadPressureUnit();
        }
        else if (line.Is(0, "QUAL"))
        {
            simulatesQuality |= line.HasWord(1) && !line.Is(1, "NONE");
        }
        else if (!IsOtherOption(line))
        {
            line.Report("is not an option. " + Words.Suggest(line[0], [.. HydraulicOptions, .. OtherOptions]));
        }

        keptLines.Add(line.Raw);
    }

    private EpanetFlowUnit ReadFlowUnit()
    {
        // "SI" is another name for litres a second.
        if (line.Is(1, "SI"))
        {
            return EpanetFlowUnit.Lps;
        }

        return (EpanetFlowUnit)ReadChoice("flow unit", EpanetFlowUnits.Names);
    }

    private InpPressureUnit? ReadPressureUnit()
    {
        if (line.Is(1, "METRE"))
        {
            return InpPressureUnit.Metre;
        }

        return line.Keyword(1, "pressure unit", "PSI", "KPA", "BAR", "METER", "FEET") switch
        {
            "PSI" => InpPressureUnit.Psi,
            "KPA" => InpPressureUnit.Kilopascal,
            "BAR" => InpPressureUnit.Bar,
            "METER" => InpPressureUnit.Metre,
            "FEET" => InpPressureUnit.Foot,
            _ => null,
        };
    }

    /// <summary>The index in <c>choices</c> of the option's value. An unknown value is reported, and gives 0.</summary>
    private int ReadChoice(string noun, string[] choices)
    {
        string? choice = line.Keyword(1, noun, choices);
        return choice is null ? 0 : Array.IndexOf(choices, choice);
    }

    /// <summary>Reads a number that must be above zero. A wrong number is reported, and gives 1.</summary>
    private double ReadPositive(int word, string noun)
    {
        double value = line.Value(word, noun);
        if (value <= 0)
        {
            line.Report($"the {noun} must be more than zero.");
            return 1;
        }

        return value;
    }

    private InpOptions ToOptions()
    {
        var units = new InpUnits(flowUnit, pressureUnit, specificGravity);
        return new InpOptions
        {
            Units = units,
            Friction = friction,
            UnitsLine = unitsLine,
            FrictionLine = frictionLine,
            Viscosity = ViscosityInSI(units),
            EmitterExponent = emitterExponent,
            AllowsBackflow = allowsBackflow,
            DefaultPattern = defaultPattern,
            DemandMultiplier = demandMultiplier,
            PressureDriven = isPressureDriven ? PressureDrivenLaw(units) : null,
            SimulatesQuality = simulatesQuality,
            KeptLines = keptLines,
        };
    }

    private double ViscosityInSI(InpUnits units)
    {
        if (viscosity > InpOptions.RelativeViscosityThreshold)
        {
            return viscosity * InpOptions.ReferenceViscosity;
        }

        return viscosity * units.Length * units.Length;
    }

    private PressureDrivenDemand PressureDrivenLaw(InpUnits units) =>
        new()
        {
            Minimum = minimumPressure * units.Pressure,
            Required = requiredPressure * units.Pressure,
            Exponent = pressureExponent,
        };
}
