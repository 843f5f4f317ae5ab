namespace NetSim.SprinklerDesign;

/// <summary>
/// How much water one crop gets from one type of sprinkler, how often, and how many sets fit between two irrigations. A
/// set is one stand of the laterals, with the move to the next stand. Depths are in metres, and times in seconds.
/// </summary>
internal sealed class CropSchedule(Brief brief, Crop crop, SpacedSprinkler sprinkler)
{
    /// <summary>Up to this leaching ratio, the water that soaks past the roots anyway does the leaching.</summary>
    private const double FreeLeaching = 0.1;

    /// <summary>
    /// A higher application rate is advised only if the present rate is under this share of the soil's intake rate.
    /// </summary>
    private const double RoomForFasterRate = 0.9;

    public Crop Crop => crop;

    /// <summary>The depth of water that the roots may take from the soil between two irrigations.</summary>
    public double UsableDepth => brief.AvailableWater * crop.RootDepth * crop.Depletion;

    /// <summary>The days from one irrigation to the next.</summary>
    public int IntervalDays
    {
        get
        {
            double days = UsableDepth / (crop.PeakUse * Durations.Day);
            return Counting.RoundDown(brief.RoundsToNearestDay ? days + 0.5 : days);
        }
    }

    /// <summary>The depth that one irrigation must put into the root zone.</summary>
    public double NetDepth => brief.AdjustsDepth ? IntervalDays * crop.PeakUse * Durations.Day : UsableDepth;

    /// <summary>The depth that one irrigation must apply, allowing for the losses and for leaching.</summary>
    public double GrossDepth => NetDepth / brief.ApplicationEfficiency * LeachingFactor;

    /// <summary>The rate at which water reaches the ground, m/s.</summary>
    public double ApplicationRate =>
        sprinkler.Flow * (1 - brief.DriftShare) / (sprinkler.Spacing * sprinkler.LateralSpacing);

    /// <summary>How long the sprinklers run in one set.</summary>
    public double RunTime => GrossDepth / ApplicationRate;

    public double SetTime => RunTime + brief.MoveTime;

    public int SetsPerDay => Counting.RoundDown(brief.WorkingTime / SetTime);

    /// <summary>The days of one interval that are worked.</summary>
    public int WorkingDays => Counting.RoundDown(IntervalDays * brief.WorkingDayShare);

    /// <summary>How many sets fit into one interval.</summary>
    public long MostSets => (long)SetsPerDay * WorkingDays;

    /// <summary>How many sets would fit into one interval if every hour of every day were worked.</summary>
    public long SetsDayAndNight => (long)Counting.RoundDown(Durations.Day / SetTime) * IntervalDays;

    /// <summary>
    /// The least flow that could water the field: the gross depth times the area, over the running time of all the sets
    /// that fit into one interval, m³/s.
    /// </summary>
    public double LeastFlow => GrossDepth * brief.Field.Area / (MostSets * RunTime);

    /// <summary>
    /// The textbooks' 0.9/(1 − LR), where LR is the leaching ratio. The 0.9 allows for the water that soaks past the
    /// roots anyway.
    /// </summary>
    private double LeachingFactor => brief.LeachingRatio > FreeLeaching ? 0.9 / (1 - brief.LeachingRatio) : 1;

    /// <summary>
    /// An error that names the first limit that the schedule breaks and says how to mend it, or null if the schedule
    /// keeps every limit.
    /// </summary>
    public Finding? FindObstacle()
    {
        if (Counting.Exceeds(ApplicationRate, brief.IntakeRate))
        {
            return RateAboveIntake();
        }

        if (IntervalDays == 0)
        {
            return IntervalUnderOneDay();
        }

        if (WorkingDays == 0)
        {
            return NoWorkingDay();
        }

        return SetsPerDay == 0 ? SetLongerThanDay() : null;
    }

    private Finding RateAboveIntake()
    {
        double largestFlow = sprinkler.Flow * brief.IntakeRate / ApplicationRate;
        double leastSpacing = sprinkler.LateralSpacing * ApplicationRate / brief.IntakeRate;
        return Finding.Error(
            "rate-above-intake",
            sprinkler.Type.Id,
            $"{sprinkler.Describe(brief.Units)} applies {brief.Show(Measure.ApplicationRate, ApplicationRate)}, "
                + $"and the soil takes only {brief.Show(Measure.ApplicationRate, brief.IntakeRate)}. "
                + $"Choose a sprinkler of at most {brief.Show(Measure.Flow, largestFlow)}, "
                + $"or space the laterals {brief.Show(Measure.Length, leastSpacing)} or more apart."
        );
    }

    private Finding IntervalUnderOneDay() =>
        Finding.Error(
            "interval-too-short",
            crop.Name,
            $"The soil holds {brief.Show(DesignMeasures.Depth, UsableDepth)} for {crop.Name}, "
                + "which uses more than that in a day. "
                + "Look at its root depth and depletion; a crop that needs water so often is one for drip."
        );

    private Finding NoWorkingDay() =>
        Finding.Error(
            "too-few-hours",
            crop.Name,
            $"{crop.Name} needs water every {Words.Count(IntervalDays, "day")}, "
                + "of which 'working_days' leaves less than one. "
                + $"Raise it to {brief.Show(Measure.Percent, 1.0 / IntervalDays)}."
        );

    private Finding SetLongerThanDay()
    {
        string remedy = SetTime <= Durations.Day ? "Work that long, or water" : "Water";
        remedy += " more often with a smaller depletion";
        if (ApplicationRate < RoomForFasterRate * brief.IntakeRate)
        {
            remedy += $", or apply up to {brief.Show(Measure.ApplicationRate, brief.IntakeRate)}";
        }

        return Finding.Error(
            "too-few-hours",
            crop.Name,
            $"A set of {sprinkler.Describe(brief.Units)} on {crop.Name} takes {brief.Show(Measure.Hours, SetTime)}, "
                + $"and the day has {brief.Show(Measure.Hours, brief.WorkingTime)}. {remedy}."
        );
    }
}
