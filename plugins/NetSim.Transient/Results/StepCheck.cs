namespace NetSim.Transient;

/// <summary>What is known of how the peaks of a run depend on its time step.</summary>
/// <param name="Changes">The peaks that another step has shown may move by more than <see cref="Tolerance"/>.</param>
/// <param name="Struck">The lumped pipes that may hide a larger change than that.</param>
/// <param name="IsCompared">Whether the run was compared with one at another step at all.</param>
internal sealed record StepCheck(PeakChange[] Changes, StruckPipe[] Struck, bool IsCompared)
{
    /// <summary>The user is warned of a peak that a finer step may move by more than this share.</summary>
    public const double Tolerance = 0.05;

    public static StepCheck None { get; } = new([], [], IsCompared: false);

    public bool HasDoubts => Changes.Length > 0 || Struck.Length > 0;
}
