using static System.FormattableString;

namespace NetSim.Transient;

/// <summary>Adds the findings on the time step: the peaks that depend on it, and the pipes that it changes.</summary>
internal sealed class StepFindings(SurgeOutcome outcome, List<Finding> findings)
{
    /// <summary>A wave speed that is changed by more than this share is reported.</summary>
    private const double LargeAdjustment = 0.1;

    /// <summary>
    /// If the step could not be checked against another, pipes that are lumped or have a much changed wave speed give a
    /// warning where they make up more than this share of the length of all pipes. Otherwise they give a note.
    /// </summary>
    private const double LargeShareOfNetwork = 0.2;

    private readonly StepCheck check = outcome.StepCheck;
    private readonly double timeStep = outcome.Model.TimeStep;

    public void AddAll()
    {
        AddUnsettledPeaks();
        AddAdjustedPipes();
    }

    private static double LengthOf(PipeEnvelope[] pipes) => pipes.Sum(pipe => pipe.Pipe.Reach.Length);

    private void AddUnsettledPeaks()
    {
        if (!check.HasDoubts)
        {
            return;
        }

        string[] ids = check
            .Changes.Select(change => change.Id)
            .Union(check.Struck.Select(struck => struck.Pipe.Id))
            .ToArray();
        string evidence = check.Changes.Length > 0 ? DescribeWorst(check.Changes) : Describe(check.Struck[0]);
        string message =
            $"A finer time step may move the peaks of {Words.Some(ids)} by over 5 %. {evidence} {Advice()}";
        findings.Add(Finding.Warning("step-sensitive", ids[0], message) with { Elements = [.. ids] });
    }

    /// <summary>Describes the largest change in a highest pressure, and the largest in a lowest pressure.</summary>
    private string DescribeWorst(PeakChange[] largestFirst) =>
        string.Join(" ", largestFirst.DistinctBy(change => change.IsLowest).Select(Describe));

    private string Describe(PeakChange change)
    {
        string extreme = change.IsLowest ? "lowest" : "highest";
        return $"The {extreme} pressure of {change.Id} is {Pressure(change.Peak)} "
            + Invariant($"at this step of {timeStep:G2} s, ")
            + Invariant($"and {Pressure(change.OtherPeak)} at {change.OtherStep:G2} s.");
    }

    private string Describe(StruckPipe struck) =>
        $"Pipe {struck.Pipe.Id} is lumped, and its own waves may add up to {Pressure(struck.MissedRise)}.";

    private string Advice()
    {
        bool stepIsGiven = outcome.Start.Options.IsGiven(TransientOptions.TimeStep);
        if (check.Struck.Length > 0)
        {
            // Half of the travel time gives a pipe two reaches, and leaves room for the rounding of the message.
            double resolvingStep = Math.Min(check.Struck.Min(struck => struck.Pipe.Pipe.TravelTime), timeStep) / 2;
            return Invariant($"Give a 'time_step' of {resolvingStep:G2} s, with a shorter 'duration' if that is slow.");
        }

        if (outcome.LargestCavity > 0 && !stepIsGiven)
        {
            return "Collapsing cavities make such peaks erratic at any step, so allow for the worse value, or "
                + "prevent the boiling.";
        }

        return stepIsGiven
            ? "Shorten 'time_step', or leave it out."
            : Invariant($"Allow for the worse value, or try a 'time_step' of {timeStep / 4:G2} s.");
    }

    private void AddAdjustedPipes()
    {
        PipeEnvelope[] adjusted = Array.FindAll(outcome.Pipes, pipe =>
            pipe.Pipe.Grid is null || Math.Abs(pipe.WaveSpeedAdjustment) > LargeAdjustment
        );
        if (adjusted.Length == 0)
        {
            return;
        }

        string[] ids = Array.ConvertAll(adjusted, pipe => pipe.Id);
        string count = Words.Count(adjusted.Length, "pipe");
        string message = $"The time step lumps {count}, or changes the wave's time by over 10 %: {Words.Some(ids)}.";
        Finding finding = Finding.Info("grid-adjusted", null, message) with { Elements = [.. ids] };
        bool isUnchecked = !check.IsCompared && !check.HasDoubts && !outcome.Model.Scenario.IsEmpty;
        if (isUnchecked && LengthOf(adjusted) > LargeShareOfNetwork * LengthOf(outcome.Pipes))
        {
            message += " They are much of the network, so try a shorter 'time_step'.";
            finding = finding with { Severity = Severity.Warning, Message = message };
        }

        findings.Add(finding);
    }

    private string Pressure(double metres) => Measure.Pressure.Format(metres, outcome.Start.Context.Units);
}
