namespace NetSim;

/// <summary>The checked options of one run.</summary>
public sealed class OptionValues
{
    private readonly Dictionary<string, (object? Value, SourceLocation Location)> given = [];

    private OptionValues() { }

    public static OptionValues Defaults { get; } = new();

    /// <summary>Checks options against a solver's declarations. A key given twice takes its last value.</summary>
    /// <exception cref="InputException">A key is unknown or a value is wrong. The exception lists every problem.</exception>
    public static OptionValues Read(IReadOnlyList<SolverOption> declared, IEnumerable<DataEntry> entries)
    {
        var values = new OptionValues();
        var problems = new List<Problem>();
        foreach (DataEntry entry in entries)
        {
            SolverOption? option = declared.FirstOrDefault(known =>
                known.Name.Equals(entry.Key, StringComparison.OrdinalIgnoreCase)
            );
            string? error = null;
            if (option is not null && option.TryRead(entry.Value, out object? value, out error))
            {
                values.given[option.Name] = (value, entry.Location);
                continue;
            }

            error ??=
                "is not an option here"
                + (
                    declared.Count == 0
                        ? ", where there are none."
                        : $". {Words.Suggest(entry.Key, declared.Select(known => known.Name))}"
                );
            problems.Add(
                new Problem
                {
                    Location = entry.Location,
                    Path = entry.Key,
                    Message = error,
                    IsUnknownKey = option is null,
                }
            );
        }

        return problems.Count == 0 ? values : throw new InputException(problems);
    }

    public T Get<T>(SolverOption<T> option) =>
        given.TryGetValue(option.Name, out (object? Value, SourceLocation) found)
            ? (T)found.Value!
            : option.DefaultValue;

    public bool IsGiven(SolverOption option) => given.ContainsKey(option.Name);

    /// <summary>A problem that points at where the option was given, for checks that need the network.</summary>
    public Problem ProblemWith(SolverOption option, string message) =>
        new()
        {
            Location = given.GetValueOrDefault(option.Name).Location,
            Path = option.Name,
            Message = message,
        };

    /// <summary>
    /// Refuses options that would do nothing in this run, so that nobody believes that they had an effect. Call it
    /// when the thing that the options depend on is missing.
    /// </summary>
    /// <param name="options">The idle options. Each of them that the user gave is a problem.</param>
    /// <param name="needs">What is missing, to end "has no effect without ...", such as "the option 'flush'".</param>
    /// <param name="problems">The problems are added to this collection.</param>
    public void RefuseIdle(IEnumerable<SolverOption> options, string needs, ICollection<Problem> problems)
    {
        foreach (SolverOption option in options)
        {
            if (IsGiven(option))
            {
                problems.Add(ProblemWith(option, $"has no effect without {needs}."));
            }
        }
    }
}
