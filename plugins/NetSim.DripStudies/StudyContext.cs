using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.DripStudies;

/// <summary>What a study is given to work with.</summary>
/// <param name="Context">The run, with its network, its shift and its units.</param>
/// <param name="Steady">The solver that finds the steady states.</param>
/// <param name="SteadyOptions">The tolerances and the threads that the user has asked for.</param>
internal sealed record StudyContext(SolveContext Context, SteadySolver Steady, SteadyOptions SteadyOptions)
{
    /// <summary>A session of the whole network, set to the run's shift.</summary>
    public ExpandedSession PrepareShift(SteadyOptions options)
    {
        ExpandedSession session = ExpandedSession.Prepare(Steady, Context.Network, options);
        session.SetShift(Context.Shift);
        return session;
    }

    /// <summary>
    /// The result that a plain solve gives. Its tables read the state when they are written, so a study that passes
    /// them on must not dispose the state's session.
    /// </summary>
    public SolverResult StandardResult(SteadyState state, bool withCharts)
    {
        var report = new SteadyReport(Context) { Threads = SteadyOptions.Threads };
        return report.Of(state, withCharts);
    }
}
