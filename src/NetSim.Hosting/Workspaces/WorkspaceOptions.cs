namespace NetSim.Hosting;

/// <summary>How a <see cref="Workspace"/> is opened.</summary>
public sealed record WorkspaceOptions
{
    /// <summary>
    /// Overrides as <c>--set</c> takes them, such as "blocks.north.layout=C2OD". They are applied on top of the file,
    /// and again after every edit. They are part of what is checked, run and exported, but are never saved.
    /// </summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>
    /// The code page of text that is not Unicode, such as "windows-1251". It is inferred if not given.
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>
    /// The run that will probably follow. Its solver gets ready on another thread while the file is read.
    /// </summary>
    public RunRequest? ExpectedRun { get; init; }

    /// <summary>Stops the opening. It has no effect on later calls.</summary>
    public CancellationToken Cancellation { get; init; }
}
