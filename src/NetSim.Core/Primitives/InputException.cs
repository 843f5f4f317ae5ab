namespace NetSim;

/// <summary>The input cannot be used. The command line prints the problems and exits with the code 2.</summary>
public sealed class InputException : Exception
{
    public InputException(IEnumerable<Problem> problems)
    {
        Problems = [.. problems];
    }

    /// <summary>Reports one problem that belongs to no particular place.</summary>
    public InputException(string message)
        : this([new Problem { Message = message }]) { }

    /// <summary>Reports one problem at a place in a file.</summary>
    /// <param name="location">The file and line, or the file and line 0 for the file as a whole.</param>
    /// <param name="message">What is wrong, and how to mend it.</param>
    public InputException(SourceLocation location, string message)
        : this([new Problem { Location = location, Message = message }]) { }

    public IReadOnlyList<Problem> Problems { get; }

    /// <summary>Every problem, each on a line of its own.</summary>
    public override string Message => string.Join(Environment.NewLine, Problems);
}
