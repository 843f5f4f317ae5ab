namespace NetSim;

/// <summary>How much a <see cref="Finding"/> matters.</summary>
public enum Severity
{
    /// <summary>The finding is worth knowing, and asks for no change.</summary>
    Info,

    /// <summary>The numbers are valid, and the design or the input deserves a look.</summary>
    Warning,

    /// <summary>There is no valid solution, and the finding says why.</summary>
    Error,
}

/// <summary>
/// Something that a designer should know about a network or a result, in plain words. Input that cannot be used at
/// all is a <see cref="Problem"/> instead.
/// </summary>
public sealed record Finding
{
    public required Severity Severity { get; init; }

    /// <summary>A fixed name for the kind of finding, such as "dry-outlets", for programs to match.</summary>
    public required string Code { get; init; }

    /// <summary>The id of the element, or null for the network as a whole.</summary>
    public string? Element { get; init; }

    public required string Message { get; init; }

    public static Finding Info(string code, string? element, string message) =>
        Create(Severity.Info, code, element, message);

    public static Finding Warning(string code, string? element, string message) =>
        Create(Severity.Warning, code, element, message);

    public static Finding Error(string code, string? element, string message) =>
        Create(Severity.Error, code, element, message);

    private static Finding Create(Severity severity, string code, string? element, string message) =>
        new()
        {
            Severity = severity,
            Code = code,
            Element = element,
            Message = message,
        };
}
