using System.Collections.Immutable;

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
    private readonly ImmutableArray<string> givenElements;

    public required Severity Severity { get; init; }

    /// <summary>A fixed name for the kind of finding, such as "dry-outlets", for programs to match.</summary>
    public required string Code { get; init; }

    /// <summary>The id of the element, or of the worst of several. It is null for the network as a whole.</summary>
    public string? Element { get; init; }

    public required string Message { get; init; }

    /// <summary>
    /// The ids of all the elements that the finding covers, the worst first. Unless it is set, the list holds just
    /// <see cref="Element"/>.
    /// </summary>
    public ImmutableArray<string> Elements
    {
        get
        {
            if (!givenElements.IsDefault)
            {
                return givenElements;
            }

            if (Element is null)
            {
                return [];
            }

            return [Element];
        }
        init => givenElements = value;
    }

    /// <summary>The ids of the shifts in which the finding holds. It is empty where no shift is concerned.</summary>
    public ImmutableArray<string> Shifts
    {
        get;
        init
        {
            // An array that was never set cannot be read, so the list then stays empty.
            field = [];
            if (!value.IsDefault)
            {
                field = value;
            }
        }
    } = [];

    /// <summary>
    /// Marks the finding as one case among others. The host turns the cases that have the same severity, code and cause
    /// into one finding, which has the message of the worst case and lists every element and shift. The cause is any
    /// short text, such as "too fast", and is never shown. A finding whose cause is null stands alone.
    /// </summary>
    public string? Cause { get; init; }

    /// <summary>How bad this case is, on a scale that its cause's cases share. The largest is the worst.</summary>
    public double Magnitude { get; init; }

    public static Finding Info(string code, string? element, string message) =>
        Create(Severity.Info, code, element, message);

    public static Finding Warning(string code, string? element, string message) =>
        Create(Severity.Warning, code, element, message);

    public static Finding Error(string code, string? element, string message) =>
        Create(Severity.Error, code, element, message);

    /// <summary>A copy with a <see cref="Cause"/> and a <see cref="Magnitude"/>.</summary>
    public Finding WithCause(string cause, double magnitude) => this with { Cause = cause, Magnitude = magnitude };

    /// <summary>Findings are equal if they say the same thing of the same elements and shifts.</summary>
    public bool Equals(Finding? other) =>
        other is not null
        && Severity == other.Severity
        && Code == other.Code
        && Element == other.Element
        && Message == other.Message
        && Elements.SequenceEqual(other.Elements)
        && Shifts.SequenceEqual(other.Shifts);

    public override int GetHashCode() => HashCode.Combine(Code, Element, Message);

    private static Finding Create(Severity severity, string code, string? element, string message) =>
        new()
        {
            Severity = severity,
            Code = code,
            Element = element,
            Message = message,
        };
}
