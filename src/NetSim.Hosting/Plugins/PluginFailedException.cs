namespace NetSim.Hosting;

/// <summary>
/// A solver, a study or a law threw an exception, which is a fault of its plugin and not of the input.
/// </summary>
public sealed class PluginFailedException : Exception
{
    /// <param name="noun">What the message calls the export, such as "solver" or "friction law".</param>
    /// <param name="export">The solver, the study or the law that threw.</param>
    /// <param name="cause">The exception that it threw.</param>
    internal PluginFailedException(string noun, Installed export, Exception cause)
        : base(Describe(noun, export, cause), cause) { }

    /// <summary>
    /// Whether an exception that came out of a plugin is that plugin's fault. Bad input and a lack of memory are not.
    /// Nor is the failure of another plugin that this plugin called, as a solver calls a law.
    /// </summary>
    internal static bool IsFault(Exception error) =>
        error is not (InputException or OutOfMemoryException or PluginFailedException);

    /// <summary>Calls a plugin's code, and turns a fault in it into an exception that names the plugin.</summary>
    internal static T Guard<T>(string noun, Installed export, Func<T> call, CancellationToken cancellation = default)
    {
        try
        {
            return call();
        }
        catch (AggregateException errors) when (errors.Flatten().InnerException is PluginFailedException failure)
        {
            // This plugin called another plugin from a parallel loop, and the other plugin failed.
            throw failure;
        }
        catch (Exception error) when (IsFault(error) && !IsRequestedStop(error, cancellation))
        {
            throw new PluginFailedException(noun, export, error);
        }
    }

    /// <inheritdoc cref="Guard{T}"/>
    internal static void Guard(string noun, Installed export, Action call)
    {
        try
        {
            call();
        }
        catch (Exception error) when (IsFault(error))
        {
            throw new PluginFailedException(noun, export, error);
        }
    }

    private static bool IsRequestedStop(Exception error, CancellationToken cancellation) =>
        error is OperationCanceledException && cancellation.IsCancellationRequested;

    private static string Describe(string noun, Installed export, Exception cause) =>
        $"The {noun} '{export.Name}' ({export.PluginPath}) failed: {cause.GetBaseException().Message}";
}
