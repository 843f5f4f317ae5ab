namespace NetSim.Formats;

/// <summary>
/// The settings in [TIMES] of an EPANET file that matter at time zero. This type also parses EPANET's times.
/// </summary>
/// <param name="Duration">How long the model runs, s. It is zero for a single steady state.</param>
/// <param name="ClockAtStart">The time of day at time zero, in seconds after midnight.</param>
/// <param name="PatternStepsAtStart">
/// How many steps the time patterns have already gone through at time zero: PATTERN START over PATTERN TIMESTEP.
/// </param>
internal sealed record InpTimes(double Duration, double ClockAtStart, long PatternStepsAtStart)
{
    public const double SecondsPerDay = 86_400;

    private const double SecondsPerHour = 3600;
    private const double SecondsPerMinute = 60;
    private const double HoursPerHalfDay = 12;

    /// <summary>A time has hours, minutes and seconds at most.</summary>
    private const int MostFields = 3;

    /// <summary>
    /// The largest number of hours, minutes or seconds that is accepted in a time. The limit keeps
    /// <c>PatternStepsAtStart</c> from overflowing a <c>long</c>.
    /// </summary>
    private const double LargestField = 1e9;

    /// <summary>Reads all the lines of [TIMES].</summary>
    public static InpTimes Read(InpLine line)
    {
        double duration = 0;
        double clockAtStart = 0;
        double patternStart = 0;
        double patternStep = SecondsPerHour;
        while (line.Next())
        {
            if (line.Is(0, "DURA"))
            {
                duration = ReadSeconds(line, 1);
            }
            else if (line.Is(0, "STAR"))
            {
                clockAtStart = ReadSeconds(line, 2) % SecondsPerDay;
            }
            else if (line.Is(0, "PATT") && line.Is(1, "STAR"))
            {
                patternStart = ReadSeconds(line, 2);
            }
            else if (line.Is(0, "PATT") && line.Is(1, "TIME"))
            {
                double step = ReadSeconds(line, 2);
                if (step > 0)
                {
                    patternStep = step;
                }
            }
        }

        return new InpTimes(duration, clockAtStart, (long)(patternStart / patternStep));
    }

    /// <summary>
    /// Reads a time, to the nearest second. It is a number, h:mm or h:mm:ss, and is in hours unless the next word is
    /// another unit. The next word may also be AM or PM. A wrong time is reported, and read as zero.
    /// </summary>
    public static double ReadSeconds(InpLine line, int word)
    {
        if (!TryParseFields(line[word], out double amount))
        {
            line.Report($"'{Words.Clip(line[word])}' is not a time. Write it like 6, 6:30 or 6:30 AM.");
            return 0;
        }

        double seconds = ReadUnit(line, word + 1) switch
        {
            "SEC" => amount,
            "MIN" => amount * SecondsPerMinute,
            "DAY" => amount * SecondsPerDay,
            "AM" => amount % HoursPerHalfDay * SecondsPerHour,
            "PM" => ((amount % HoursPerHalfDay) + HoursPerHalfDay) * SecondsPerHour,
            _ => amount * SecondsPerHour,
        };
        return Math.Round(seconds);
    }

    /// <summary>Adds up the fields between colons, each worth a sixtieth of the one before: 6:30 gives 6.5.</summary>
    private static bool TryParseFields(string time, out double amount)
    {
        amount = 0;
        string[] fields = time.Split(':');
        if (fields.Length > MostFields)
        {
            return false;
        }

        double weight = 1;
        foreach (string field in fields)
        {
            if (!NumberText.TryParse(field, out double value, out _) || value is < 0 or > LargestField)
            {
                return false;
            }

            amount += value * weight;
            weight /= 60;
        }

        return true;
    }

    private static string? ReadUnit(InpLine line, int word)
    {
        // The time of a control may be followed by DISABLED, which is not a unit.
        if (!line.HasWord(word) || line.Is(word, "DISABLED"))
        {
            return null;
        }

        return line.Keyword(word, "unit of time", "SEC", "MIN", "HOU", "DAY", "AM", "PM", "HR");
    }
}
