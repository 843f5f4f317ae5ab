namespace NetSim;

/// <summary>Something wrong with the input, with where it is and how to mend it.</summary>
public sealed record Problem
{
    /// <summary>What is wrong, and how to mend it.</summary>
    public required string Message { get; init; }

    /// <summary>The keys that lead to the value, as in "pipes.M1.length". Empty for the file as a whole.</summary>
    public string Path { get; init; } = "";

    public SourceLocation Location { get; init; }

    /// <summary>True where the key itself is wrong, whatever value it has.</summary>
    internal bool IsUnknownKey { get; init; }

    /// <summary>
    /// The network element at fault, where validation found the problem. A file reader uses it to find the element's
    /// line. Its type is <see cref="object"/> because Primitives is a lower layer than Model, and may not use its
    /// types.
    /// </summary>
    internal object? Element { get; init; }

    /// <summary>The problem on one line, as in "farm.yaml:12: pipes.M1.length: must be more than zero."</summary>
    public override string ToString()
    {
        string[] parts = [Location.ToString(), Path, Message];
        return string.Join(": ", parts.Where(part => part.Length > 0));
    }
}
