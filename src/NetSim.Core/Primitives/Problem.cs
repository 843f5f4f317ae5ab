namespace NetSim;

/// <summary>Something wrong with the input, with where it is and how to mend it.</summary>
public sealed record Problem
{
    /// <summary>What is wrong, and the remedy.</summary>
    public required string Message { get; init; }

    /// <summary>The keys that lead to the value, as in "pipes.M1.length". Empty for the file as a whole.</summary>
    public string Path { get; init; } = "";

    public SourceLocation Location { get; init; }

    /// <summary>The key itself is wrong, whatever value it has.</summary>
    internal bool IsUnknownKey { get; init; }

    /// <summary>The element at fault, where validation found the problem.</summary>
    internal Element? Element { get; init; }

    public override string ToString() =>
        string.Join(": ", new[] { Location.ToString(), Path, Message }.Where(part => part.Length > 0));
}

/// <summary>The input cannot be used. The command line prints the problems and exits with 2.</summary>
public sealed class InputException : Exception
{
    public InputException(IEnumerable<Problem> problems) => Problems = [.. problems];

    public InputException(string message)
        : this([new Problem { Message = message }]) { }

    internal InputException(SourceLocation location, string message)
        : this([new Problem { Location = location, Message = message }]) { }

    public IReadOnlyList<Problem> Problems { get; }

    public override string Message => string.Join(Environment.NewLine, Problems);
}
