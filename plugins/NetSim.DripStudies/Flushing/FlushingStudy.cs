using NetSim.Hydraulics;

namespace NetSim.DripStudies;

/// <summary>
/// Opens the ends of laterals, or flush valves, to the air, and checks that the water runs fast enough to carry silt
/// out.
/// </summary>
internal sealed class FlushingStudy(FlushingOptions options) : IDripStudy
{
    public SolverResult Run(StudyContext study)
    {
        SolveContext context = study.Context;

        // The session is not disposed, because the tables of the result read its state.
        ExpandedSession session = study.PrepareShift(study.SteadyOptions);
        List<OpenedIrrigator> opened = OpenIrrigators(session, context);
        ExpandedState state = session.Solve(context.Cancellation);
        SolverResult standard = study.StandardResult(state, context.WantsCharts);
        if (!standard.Converged)
        {
            return standard;
        }

        Flush[] flushes = [.. opened.Select(irrigator => Flush.Of(irrigator, state))];
        return new FlushingReport(options, flushes, context.Units).CombinedWith(standard);
    }

    /// <exception cref="InputException">The options ask for something that cannot be opened.</exception>
    private List<OpenedIrrigator> OpenIrrigators(ExpandedSession session, SolveContext context)
    {
        var opener = new FlushOpener(session, options);
        List<OpenedIrrigator> opened = [];
        List<Problem> problems = [];
        foreach (int index in options.Irrigators)
        {
            ExpandedIrrigator irrigator = session.Expanded.Irrigators[index];
            if (opener.Obstacle(irrigator) is { } obstacle)
            {
                string message = $"{irrigator.Element.Id} {obstacle}";
                problems.Add(context.Options.ProblemWith(FlushingOptions.FlushOption, message));
            }
            else
            {
                opened.Add(opener.Open(irrigator));
            }
        }

        // A user who asks for every irrigator means all those that can be flushed. The others are then skipped without
        // complaint, provided that at least one was opened.
        bool asksForAll = options.Irrigators.Count == context.Network.Irrigators.Count;
        if (asksForAll && opened.Count > 0)
        {
            problems.Clear();
        }

        if (!opened.Exists(irrigator => irrigator.HasValves))
        {
            const string Needs = "a closed layout or 'flush_part=manifold'";
            context.Options.RefuseIdle([FlushingOptions.ValveOption], Needs, problems);
        }

        if (problems.Count == 0 && opened.Count == 0)
        {
            problems.Add(context.Options.ProblemWith(FlushingOptions.FlushOption, "has no block or lateral to flush."));
        }

        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }

        return opened;
    }
}
