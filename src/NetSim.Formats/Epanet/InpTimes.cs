namespace NetSim.Formats;

/// <summary>
/// The settings in [TIMES] of an EPANET file that matter at time zero. This type also parses EPANET's times.
/// </summary>
/// <param name="Duration">How long the model runs, s. It is zero for a single steady state.</param>
/// <param name="ClockAtStart">The time of day at time zero, in seconds after midnight.</param>
/// <param name="PatternStepsAtStart">
/// How many whole steps the time patterns have already gone through at time zero: PATTERN START over PATTERN TIMESTEP.
/// </param>
internal sealed record InpTimes(double Duration, double ClockAtStart, double PatternStepsAtStart)
{
    public const double SecondsPerDay = 86_400;

    private const double SecondsPerHour = 3600;
    private const double MinutesPerHour = 60;
    private const double HoursPerDay = 24;
    private const double HoursPerHalfDay = 12;

    /// <summary>EPANET takes a fourth field after the seconds, as in 0:00:00:00, and ignores it.</summary>
    private const int MostFields = 4;

    /// <summary>How many of each field of a time, such as 6:30:15, make an hour.</summary>
    private static ReadOnlySpan<double> FieldsPerHour => [1, MinutesPerHour, SecondsPerHour];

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
                duration = ReadSetting(line, usualWord: 1);
            }
            else if (line.Is(0, "STAR"))
            {
                clockAtStart = ReadSetting(line, usualWord: 2) % SecondsPerDay;
            }
            else if (line.Is(0, "PATT") && line.Is(1, "STAR"))
            {
                patternStart = ReadSetting(line, usualWord: 2);
                if (patternStart < 0)
                {
                    line.Doubt(InpDoubts.NegativePatternStart);
                }
            }
            else if (line.Is(0, "PATT") && line.Is(1, "TIME"))
            {
                double step = ReadSetting(line, usualWord: 2);
                patternStep = step > 0 ? step : SecondsPerHour;
            }
        }

        return new InpTimes(duration, clockAtStart, Math.Truncate(patternStart / patternStep));
    }

    /// <summary>
    /// Reads the time of a control, in seconds that are not rounded. A wrong time is reported, and read as zero.
    /// </summary>
    public static double ReadControlTime(InpLine line, int word)
    {
        double seconds = ReadSeconds(line, word);
        if (seconds < 0)
        {
            ReportWrongTime(line, word);
            return 0;
        }

        return seconds;
    }

    /// <summary>
    /// Reads the time of a setting, to the nearest second. EPANET takes the last time on the line, so "Start 6 AM" is
    /// as good as "Start ClockTime 6 AM". If the line has no time, the word at the usual place is reported.
    /// </summary>
    private static double ReadSetting(InpLine line, int usualWord)
    {
        int word = line.WordCount - 1;
        while (word > 0 && !TryParseFields(line[word], out _))
        {
            word--;
        }

        double seconds = ReadSeconds(line, word > 0 ? word : usualWord);
        return Math.Round(seconds, MidpointRounding.AwayFromZero);
    }

    /// <summary>
    /// A time is a number, h:mm or h:mm:ss, and is in hours unless the next word is another unit. The next word may
    /// also be AM or PM.
    /// </summary>
    private static double ReadSeconds(InpLine line, int word)
    {
        if (!TryParseFields(line[word], out double amount))
        {
            ReportWrongTime(line, word);
            return 0;
        }

        if (line[word].Count(letter => letter == ':') >= FieldsPerHour.Length)
        {
            line.Doubt(InpDoubts.FieldAfterSeconds);
        }

        double hours = ReadUnit(line, word + 1) switch
        {
            "SEC" => amount / SecondsPerHour,
            "MIN" => amount / MinutesPerHour,
            "DAY" => amount * HoursPerDay,
            "AM" => amount % HoursPerHalfDay,
            "PM" => (amount % HoursPerHalfDay) + HoursPerHalfDay,
            _ => amount,
        };
        return hours * SecondsPerHour;
    }

    private static void ReportWrongTime(InpLine line, int word) =>
        line.Report($"'{Words.Clip(line[word])}' is not a time. Write it like 6, 6:30 or 6:30 AM.");

    /// <summary>Adds up the fields between colons: 6:30 gives 6.5. Like EPANET, this skips an empty field.</summary>
    private static bool TryParseFields(string time, out double amount)
    {
        amount = 0;
        string[] fields = time.Split(':', StringSplitOptions.RemoveEmptyEntries);
        if (fields.Length == 0 || fields.Length > MostFields)
        {
            return false;
        }

        for (int field = 0; field < Math.Min(fields.Length, FieldsPerHour.Length); field++)
        {
            if (!NumberText.TryParse(fields[field], out double value, out _))
            {
                return false;
            }

            amount += InpNumber.WithinRange(value) / FieldsPerHour[field];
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
