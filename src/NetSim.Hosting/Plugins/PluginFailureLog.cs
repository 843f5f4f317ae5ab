using System.Collections.Concurrent;
using System.Reflection;

namespace NetSim.Hosting;

/// <summary>
/// Collects what goes wrong while plugins are loaded and their exports are created, so that one broken plugin does not
/// stop the others. Exports are created on demand, so several threads may add to the log at once.
/// </summary>
internal sealed class PluginFailureLog
{
    private readonly ConcurrentQueue<PluginFailure> failures = [];

    /// <summary>The failures so far, in the order in which they happened.</summary>
    public IReadOnlyList<PluginFailure> Failures => [.. failures];

    public void Add(string path, string reason) => failures.Enqueue(new PluginFailure(path, reason));

    /// <summary>Takes one step of loading. If the step throws, the failure is logged and the result is null.</summary>
    /// <param name="path">The plugin or the folder that is to blame if the step fails.</param>
    /// <param name="step">The step, which may run a plugin's code and so may throw anything.</param>
    /// <param name="preface">A sentence to put before the exception's message.</param>
    public T? Try<T>(string path, Func<T> step, string preface = "")
        where T : class
    {
        try
        {
            return step();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            Add(path, preface + Explain(error));
            return null;
        }
    }

    private static string Explain(Exception error)
    {
        if (error is BadImageFormatException)
        {
            return "It is not a .NET assembly, or it is damaged.";
        }

        // This exception's own message says only that some types failed. Its first cause names what is missing.
        if (error is ReflectionTypeLoadException { LoaderExceptions: [Exception firstCause, ..] })
        {
            return firstCause.Message.Trim();
        }

        return error.GetBaseException().Message.Trim();
    }
}
