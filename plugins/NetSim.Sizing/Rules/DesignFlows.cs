namespace NetSim.Sizing;

/// <summary>The flows that the rules size the pipes for.</summary>
internal static class DesignFlows
{
    /// <summary>For each sized pipe, its flow in the option 'design_flows' or else its peak flow, m³/s.</summary>
    /// <exception cref="InputException">The option has faulty entries.</exception>
    public static double[] Of(SolvedDesign given)
    {
        Dictionary<string, double> stated = ReadStated(given.Job);
        return Array.ConvertAll(given.Job.Pipes, FlowOf);

        double FlowOf(SizedPipe pipe)
        {
            if (!pipe.IsInManifold && stated.TryGetValue(pipe.Id, out double flow))
            {
                return flow;
            }

            return Math.Abs(given.PeakFlow(pipe.Edge));
        }
    }

    private static Dictionary<string, double> ReadStated(SizingJob job)
    {
        List<Problem> problems = [];
        Dictionary<string, double> stated = [];
        string[] sizedIds = Array.ConvertAll(job.Pipes, pipe => pipe.Id);
        foreach (DataEntry entry in SizingOptions.EntriesOf(job.Options, SizingOptions.DesignFlows, problems))
        {
            if (!sizedIds.Contains(entry.Key))
            {
                string suggestion = Words.Suggest(entry.Key, sizedIds);
                problems.Add(ProblemWith(entry, $"is not a pipe that is being sized. {suggestion}"));
            }
            else if (!entry.Value.TryReadQuantity(Dimension.Flow, out double flow, out string? error))
            {
                problems.Add(ProblemWith(entry, error));
            }
            else if (flow > 0)
            {
                stated[entry.Key] = flow;
            }
            else
            {
                problems.Add(ProblemWith(entry, "must be more than zero."));
            }
        }

        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }

        return stated;
    }

    private static Problem ProblemWith(DataEntry entry, string message) =>
        new()
        {
            Location = entry.Location,
            Path = $"{SizingOptions.DesignFlows.Name}.{entry.Key}",
            Message = message,
        };
}
