namespace NetSim.Hosting;

/// <summary>A summary value by which variants are judged, and whether a low or a high value is the better.</summary>
internal sealed class Criterion
{
    /// <summary>
    /// The summary values to rank by when the user names none, in order of preference. The first for which any variant
    /// has a number is used. The first three exist only when the user has asked for a design limit or for flushing, and
    /// are then what the user wants to know.
    /// </summary>
    private static readonly string[] DefaultNames =
    [
        "longest",
        "least_pressure",
        "flush_velocity",
        SummaryNames.OwnMeanLowQuarter,
        SummaryNames.MeanLowQuarter,
        SummaryNames.OwnEmissionUniformity,
        SummaryNames.EmissionUniformity,
        SummaryNames.PipeCost,
        SummaryNames.MinPressure,
    ];

    private readonly bool lowerIsBetter;

    /// <summary>A criterion that takes from the summary value itself whether low or high is better.</summary>
    public Criterion(SummaryValue sample)
        : this(sample, sample.LowerIsBetter) { }

    private Criterion(SummaryValue sample, bool lowerIsBetter)
    {
        Sample = sample;
        this.lowerIsBetter = lowerIsBetter;
    }

    /// <summary>
    /// This summary value, taken from any one variant. Only its name, label and measure are used, not its number.
    /// </summary>
    public SummaryValue Sample { get; }

    public string Name => Sample.Name;

    /// <summary>The name with its metric unit, such as "eu_percent", which is how the user names it.</summary>
    public string Key => KeyOf(Sample);

    /// <summary>The criterion to rank by, or null if the variants have no number that could rank them.</summary>
    /// <param name="requested">What the user asked for, such as "flow_lps:min", or null for the default.</param>
    /// <param name="samples">One sample of each summary value that the solved variants have.</param>
    /// <param name="variants">The variants.</param>
    /// <exception cref="InputException">The request is malformed, or names a value that the solver lacks.</exception>
    public static Criterion? Choose(string? requested, List<SummaryValue> samples, Variant[] variants)
    {
        List<SummaryValue> numbers = samples.FindAll(sample => sample.Measure is not null);
        return requested is null ? ChooseDefault(numbers, variants) : ChooseRequested(requested, numbers);
    }

    /// <summary>The variant's value, with its sign set so that more is better. NaN if the variant has none.</summary>
    public double MeritOf(Variant variant)
    {
        double value = variant.NumberOf(Name);
        return lowerIsBetter ? -value : value;
    }

    private static Criterion? ChooseDefault(List<SummaryValue> numbers, Variant[] variants)
    {
        // If the solver gives none of the default values, the first number in its summary is used.
        IEnumerable<string> candidateNames = DefaultNames.Concat(numbers.Select(number => number.Name));
        foreach (string name in candidateNames)
        {
            SummaryValue? sample = numbers.Find(number => number.Name == name);
            if (sample is not null && variants.Any(variant => variant.HasNumber(name)))
            {
                return new Criterion(sample);
            }
        }

        return null;
    }

    private static Criterion? ChooseRequested(string requested, List<SummaryValue> numbers)
    {
        string[] parts = requested.Split(':', 2);
        string name = parts[0];
        string? direction = parts.Length > 1 ? parts[1] : null;
        if (direction is not (null or "min" or "max"))
        {
            throw new InputException($"--rank {requested}: only ':min' or ':max' may follow the measure.");
        }

        // Until some variant has been solved, there is no telling which values the solver gives.
        if (numbers.Count == 0)
        {
            return null;
        }

        SummaryValue? sample = numbers.Find(number => number.Name == name || KeyOf(number) == name);
        if (sample is null)
        {
            string suggestion = Words.Suggest(name, numbers.Select(KeyOf));
            throw new InputException($"--rank: the solver has no measure '{name}'. {suggestion}");
        }

        return direction is null ? new Criterion(sample) : new Criterion(sample, lowerIsBetter: direction == "min");
    }

    private static string KeyOf(SummaryValue value) => value.AsColumn().Key(UnitSystem.Metric);
}
