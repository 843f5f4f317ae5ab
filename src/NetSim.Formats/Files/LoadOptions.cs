namespace NetSim.Formats;

/// <summary>Choices about how <see cref="NetworkFile.Open"/> reads a file.</summary>
public sealed record LoadOptions
{
    /// <summary>
    /// Values that replace those in the file, each as <c>--set</c> takes it: "blocks.north.layout=C2OD".
    /// </summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>
    /// The code page of text that is not Unicode, such as "windows-1251". If this is null, the code page is inferred.
    /// </summary>
    public string? Encoding { get; init; }

    public CancellationToken Cancellation { get; init; }
}
