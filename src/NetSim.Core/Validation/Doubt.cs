namespace NetSim;

/// <summary>
/// Something in an imported model that EPANET runs, but that its author may not have meant. Its finding reads
/// "<c>Cause</c>: the elements. <c>Outcome</c>".
/// </summary>
/// <param name="Cause">What is doubtful, as a sentence without its full stop.</param>
/// <param name="Outcome">What NetSim makes of it, and what the user can do.</param>
internal sealed record Doubt(string Cause, string Outcome)
{
    public string Code { get; init; } = "doubtful-value";

    public Severity Severity { get; init; } = Severity.Warning;

    /// <summary>The one finding for all the cases of this doubt.</summary>
    /// <param name="cases">The cases in words, such as "P1, P2 and 3 more".</param>
    /// <param name="ids">The ids of the elements concerned.</param>
    public Finding ToFinding(string cases, IReadOnlyList<string> ids) =>
        new()
        {
            Severity = Severity,
            Code = Code,
            Element = ids.Count > 0 ? ids[0] : null,
            Elements = [.. ids],
            Message = $"{Cause}: {cases}. {Outcome}",
        };
}
