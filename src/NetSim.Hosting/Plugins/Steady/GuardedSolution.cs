using NetSim.Hydraulics;

namespace NetSim.Hosting;

/// <summary>
/// Wraps a solution whose class comes from a plugin, so that an exception while it is read names the plugin's steady
/// solver. A solution is read for every node and edge, so this class has its own try blocks:
/// <c>PluginFailedException.Guard</c> would allocate a closure on each call.
/// </summary>
internal sealed class GuardedSolution(Installed installed, SteadySolution solution) : SteadySolution
{
    public override double Head(int node) => Read(static (source, index) => source.Head(index), node);

    public override double OutletFlow(int node) => Read(static (source, index) => source.OutletFlow(index), node);

    public override double DrivenDemand(int node) => Read(static (source, index) => source.DrivenDemand(index), node);

    public override double Leakage(int node) => Read(static (source, index) => source.Leakage(index), node);

    public override double Flow(int edge) => Read(static (source, index) => source.Flow(index), edge);

    public override LinkStatus Status(int edge) => Read(static (source, index) => source.Status(index), edge);

    public override bool ReadLine(int line, Span<double> heads, Span<double> flows)
    {
        try
        {
            return solution.ReadLine(line, heads, flows);
        }
        catch (Exception error) when (PluginFailedException.IsFault(error))
        {
            throw new PluginFailedException(InstalledSteadySolver.Noun, installed, error);
        }
    }

    private T Read<T>(Func<SteadySolution, int, T> read, int index)
    {
        try
        {
            return read(solution, index);
        }
        catch (Exception error) when (PluginFailedException.IsFault(error))
        {
            throw new PluginFailedException(InstalledSteadySolver.Noun, installed, error);
        }
    }
}
