using static NetSim.SprinklerDesign.BriefOptions;

namespace NetSim.SprinklerDesign;

/// <summary>How much one crop gets, how often, and how many sets of a sprinkler fit into that.</summary>
internal sealed class Schedule
{
    public const double Day = 86_400;

    /// <summary>Under this, the water that soaks past the roots anyway does the leaching.</summary>
    private const double FreeLeaching = 0.1;

    private readonly Brief brief;
    private readonly Sprinkler sprinkler;

    public Schedule(Brief brief, Crop crop, Sprinkler sprinkler)
    {
        (this.brief, Crop, this.sprinkler, double leaching) = (brief, crop, sprinkler, brief.Get(Leaching));
        Stored = brief.AvailableWater * crop.RootDepth * crop.Depletion;
        Interval = Whole((Stored / (crop.Use * Day)) + (brief.Get(Rounding) == "nearest" ? 0.5 : 0));
        NetDepth = brief.Get(AdjustDepth) ? Interval * crop.Use * Day : Stored;
        GrossDepth = NetDepth / brief.Get(Efficiency) * (leaching > FreeLeaching ? 0.9 / (1 - leaching) : 1);
        Rate = sprinkler.Flow * (1 - brief.Get(Drift)) / (sprinkler.Spacing * sprinkler.LateralSpacing);
        (SetsADay, Days) = (Whole(brief.Get(Hours) / SetTime), Whole(Interval * brief.Get(WorkingDays)));
    }

    public static Measure Depth { get; } = new(new("mm", "mm", 1e-3, 1), new("in", "in", UnitTable.Inch, 2));

    public static Measure Daily { get; } =
        new(new("mm/d", "mmpd", 1e-3 / Day, 1), new("in/d", "inpd", UnitTable.Inch / Day, 2));

    /// <summary>From a count of days.</summary>
    public static Measure WholeDays { get; } = new(new("d", "days", 1, 0));

    public Crop Crop { get; }

    /// <summary>What the roots may take from the soil.</summary>
    public double Stored { get; }

    /// <summary>In days.</summary>
    public int Interval { get; }

    public double NetDepth { get; }

    public double GrossDepth { get; }

    public double Rate { get; }

    public double RunTime => GrossDepth / Rate;

    public double SetTime => RunTime + brief.MoveTime;

    public int SetsADay { get; }

    /// <summary>Those of the interval that are worked.</summary>
    public int Days { get; }

    public long MostSets => (long)SetsADay * Days;

    public long SetsDayAndNight => (long)Whole(Day / SetTime) * Interval;

    /// <summary>What gives the whole field its depth in all the time that there is.</summary>
    public double LeastFlow => GrossDepth * brief.Area / (MostSets * RunTime);

    /// <summary>Rounds down, but not a quotient that misses a whole number only by rounding.</summary>
    public static int Whole(double value) => (int)Math.Min(value * (1 + 1e-9), 1e8);

    /// <summary>The limit that this breaks and what would mend it, or null.</summary>
    public Finding? Obstacle()
    {
        (UnitSystem units, double intake, double hours) = (brief.Units, brief.Get(Intake), brief.Get(Hours));
        return Rate > intake * (1 + 1e-9)
                ? Finding.Error(
                    "rate-above-intake",
                    sprinkler.Type.Id,
                    $"{sprinkler.Describe(units)} applies {Measure.ApplicationRate.Format(Rate, units)}, and the soil takes only {Measure.ApplicationRate.Format(intake, units)}. "
                        + $"Choose a sprinkler of at most {Measure.Flow.Format(sprinkler.Flow * intake / Rate, units)}, or space the laterals {Measure.Length.Format(sprinkler.LateralSpacing * Rate / intake, units)} or more apart."
                )
            : Interval == 0
                ? Finding.Error(
                    "interval-too-short",
                    Crop.Name,
                    $"The soil holds {Depth.Format(Stored, units)} for {Crop.Name}, which uses more than that in a day. Look at its root depth and depletion; a crop that needs water so often is one for drip."
                )
            : Days == 0
                ? Finding.Error(
                    "too-few-hours",
                    Crop.Name,
                    $"{Crop.Name} needs water every {Words.Count(Interval, "day")}, of which 'working_days' leaves less than one. Raise it to {Measure.Percent.Format(1.0 / Interval, units)}."
                )
            : SetsADay == 0
                ? Finding.Error(
                    "too-few-hours",
                    Crop.Name,
                    $"A set of {sprinkler.Describe(units)} on {Crop.Name} takes {Measure.Hours.Format(SetTime, units)}, and the day has {Measure.Hours.Format(hours, units)}. "
                        + (SetTime <= Day ? "Work that long, or water" : "Water")
                        + $" more often with a smaller depletion{(Rate < 0.9 * intake ? $", or apply up to {Measure.ApplicationRate.Format(intake, units)}" : "")}."
                )
            : null;
    }
}
