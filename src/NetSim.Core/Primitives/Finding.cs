namespace NetSim;

public enum Severity
{
    Info,

    /// <summary>The numbers are valid, and the design or the input deserves a look.</summary>
    Warning,

    /// <summary>Why there is no valid solution.</summary>
    Error,
}

/// <summary>Something that a designer should know, in plain words.</summary>
public sealed record Finding
{
    public required Severity Severity { get; init; }

    /// <summary>A fixed name for the kind of finding, such as "dry-outlets", for programs to match.</summary>
    public required string Code { get; init; }

    /// <summary>The id of the element, or null for the network as a whole.</summary>
    public string? Element { get; init; }

    public required string Message { get; init; }

    public static Finding Info(string code, string? element, string message) =>
        new()
        {
            Severity = Severity.Info,
            Code = code,
            Element = element,
            Message = message,
        };

    public static Finding Warning(string code, string? element, string message) =>
        new()
        {
            Severity = Severity.Warning,
            Code = code,
            Element = element,
            Message = message,
        };

    public static Finding Error(string code, string? element, string message) =>
        new()
        {
            Severity = Severity.Error,
            Code = code,
            Element = element,
            Message = message,
        };
}
