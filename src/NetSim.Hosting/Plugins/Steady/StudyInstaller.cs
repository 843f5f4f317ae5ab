using NetSim.Analysis;

namespace NetSim.Hosting;

/// <summary>
/// Prepares each <c>SteadyStudy</c> of a plugin, such as flushing, for the solver that imports it, such as
/// <c>looped</c>. That solver lists the options of every study beside its own, so no two of those options may have the
/// same name. Of two studies with such a clash, the later is refused.
/// </summary>
internal sealed class StudyInstaller
{
    private readonly Dictionary<string, InstalledStudy> studyByOption = new(StringComparer.OrdinalIgnoreCase);
    private readonly Lock gate = new();

    /// <summary>The study to hand to other plugins. A study that does not come with NetSim is guarded.</summary>
    /// <exception cref="NotSupportedException">The name of one of its options is taken.</exception>
    public SteadyStudy Install(PluginExport export, SteadyStudy study)
    {
        var installed = new InstalledStudy(export, study);
        lock (gate)
        {
            foreach (SolverOption option in installed.Options)
            {
                RefuseTakenName(option.Name);
            }

            foreach (SolverOption option in installed.Options)
            {
                studyByOption[option.Name] = installed;
            }
        }

        return PluginSearchPath.IsShipped(installed.PluginPath) ? study : new GuardedStudy(installed, study);
    }

    private static bool HasOption(IReadOnlyList<SolverOption> options, string name) =>
        options.Any(option => option.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private void RefuseTakenName(string name)
    {
        if (HasOption(SteadyReport.Options, name) || HasOption(SteadySolverOptions.All, name))
        {
            throw new NotSupportedException($"Its option '{name}' is an option of every steady solve. Rename it.");
        }

        if (studyByOption.TryGetValue(name, out InstalledStudy? owner))
        {
            throw new NotSupportedException(
                $"Its option '{name}' is also an option of the study '{owner.Name}' in {owner.PluginPath}. "
                    + "Rename it, or remove one of the plugins."
            );
        }
    }
}
