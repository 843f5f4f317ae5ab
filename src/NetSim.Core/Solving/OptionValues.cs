namespace NetSim;

/// <summary>The values that the options of a solver or a law have in one run, already read and checked.</summary>
public sealed class OptionValues
{
    private readonly Dictionary<string, GivenValue> givenByName = [];

    private OptionValues() { }

    /// <summary>The values where the user has given no option.</summary>
    public static OptionValues Defaults { get; } = new();

    /// <summary>
    /// Reads what the user gave against the options that a solver declares. Keys match in any letter case, and a key
    /// that is given twice takes its last value.
    /// </summary>
    /// <exception cref="InputException">
    /// A key is unknown or a value is wrong. The exception lists every problem.
    /// </exception>
    public static OptionValues Read(IReadOnlyList<SolverOption> declared, IEnumerable<DataEntry> entries)
    {
        var values = new OptionValues();
        var problems = new List<Problem>();
        foreach (DataEntry entry in entries)
        {
            SolverOption? option = FindOption(declared, entry.Key);
            if (option is null)
            {
                problems.Add(UnknownKeyProblem(entry, declared));
            }
            else if (option.TryRead(entry.Value, out object? value, out string? error))
            {
                values.givenByName[option.Name] = new GivenValue(value, entry.Location);
            }
            else
            {
                problems.Add(ProblemAt(entry, error));
            }
        }

        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }

        return values;
    }

    /// <summary>The value that the user gave to an option, or else the option's default.</summary>
    public T Get<T>(SolverOption<T> option)
    {
        if (givenByName.TryGetValue(option.Name, out GivenValue? given))
        {
            return (T)given.Value!;
        }

        return option.DefaultValue;
    }

    /// <summary>True if the user gave the option, even with the value that is its default.</summary>
    public bool IsGiven(SolverOption option) => givenByName.ContainsKey(option.Name);

    /// <summary>
    /// A problem that points at the place where an option was given. Use it for checks that the option cannot make by
    /// itself, such as whether the network has the element that the option names.
    /// </summary>
    public Problem ProblemWith(SolverOption option, string message)
    {
        GivenValue? given = givenByName.GetValueOrDefault(option.Name);
        return new Problem
        {
            Location = given?.Location ?? default,
            Path = option.Name,
            Message = message,
        };
    }

    /// <summary>
    /// Refuses options that would do nothing in this run, so that nobody believes that they had an effect. Call it
    /// when the thing that the options depend on is missing.
    /// </summary>
    /// <param name="options">The options that would have no effect. Each one that the user gave is a problem.</param>
    /// <param name="needs">The words that complete "has no effect without ...", such as "the option 'flush'".</param>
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

    private static SolverOption? FindOption(IReadOnlyList<SolverOption> declared, string key) =>
        declared.FirstOrDefault(option => option.Name.Equals(key, StringComparison.OrdinalIgnoreCase));

    private static Problem UnknownKeyProblem(DataEntry entry, IReadOnlyList<SolverOption> declared)
    {
        string message = "is not an option here, where there are none.";
        if (declared.Count > 0)
        {
            string suggestion = Words.Suggest(entry.Key, declared.Select(option => option.Name));
            message = $"is not an option here. {suggestion}";
        }

        return ProblemAt(entry, message) with
        {
            IsUnknownKey = true,
        };
    }

    private static Problem ProblemAt(DataEntry entry, string message) =>
        new()
        {
            Location = entry.Location,
            Path = entry.Key,
            Message = message,
        };

    /// <summary>A value that the user gave, and the place where it was given.</summary>
    private sealed record GivenValue(object? Value, SourceLocation Location);
}
