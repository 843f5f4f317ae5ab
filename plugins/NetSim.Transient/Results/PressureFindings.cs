namespace NetSim.Transient;

/// <summary>Adds a warning for each place where a run's pressure was too high or too low, the worst first.</summary>
internal sealed class PressureFindings(SurgeOutcome outcome, List<Finding> findings)
{
    /// <summary>Each of the four checks in <c>AddAll</c> adds at most this many warnings.</summary>
    private const int MaxOfOneKind = 200;

    /// <summary>A pressure that is less than this far under the least allowed is not reported, m.</summary>
    private const double LeastShortfall = 1e-3;

    private readonly StartingState start = outcome.Start;

    public void AddAll()
    {
        AddOverloadedPipes();
        AddLowPipes();
        AddBoilingNodes();
        AddOverloadedIrrigators();
    }

    private void AddOverloadedPipes()
    {
        IEnumerable<PipeEnvelope> overloaded = outcome
            .Pipes.Where(pipe => pipe.MaxPressure > pipe.Limit)
            .OrderByDescending(pipe => pipe.MaxPressure - pipe.Limit);
        foreach (PipeEnvelope pipe in overloaded.Take(MaxOfOneKind))
        {
            string message =
                $"Pipe {pipe.Id} reaches {Pressure(pipe.MaxPressure)} at {Length(pipe.Peak.Distance)} along it, "
                + $"above its limit of {Pressure(pipe.Limit)}.";
            findings.Add(Finding.Warning("pipe-rating", pipe.Id, message));
        }
    }

    private void AddLowPipes()
    {
        IEnumerable<PipeEnvelope> low = outcome
            .Pipes.Where(pipe => pipe.Shortfall > LeastShortfall || pipe.LargestCavity > 0)
            .OrderByDescending(pipe => pipe.LargestCavity)
            .ThenBy(pipe => pipe.MinPressure);
        findings.AddRange(low.Take(MaxOfOneKind).Select(LowPressureWarning));
    }

    private Finding LowPressureWarning(PipeEnvelope pipe)
    {
        string distance = Length(pipe.Trough.Distance);
        if (pipe.LargestCavity > 0)
        {
            string volume = SurgeMeasures.Volume.Format(pipe.LargestCavity, start.Context.Units);
            return Finding.Warning(
                "column-separation",
                pipe.Id,
                $"The water boils in pipe {pipe.Id}, with the least pressure {distance} along it, in cavities of up "
                    + $"to {volume}. The peaks when they collapse are uncertain, so protect it against them."
            );
        }

        if (pipe.MinPressure < start.Physics.BoilingPressure && !start.Options.Get(TransientOptions.Cavitation))
        {
            return Finding.Warning(
                "below-vapour",
                pipe.Id,
                $"Pipe {pipe.Id} falls to {Pressure(pipe.MinPressure)}, at which water would boil. "
                    + "Without 'cavitation', what follows is not real."
            );
        }

        return Finding.Warning(
            "negative-pressure",
            pipe.Id,
            $"Pipe {pipe.Id} falls to {Pressure(pipe.MinPressure)} at {distance} along it. "
                + "It may collapse, or draw dirt in."
        );
    }

    /// <summary>A cavity at the end of a pipe is reported with the pipe, so this covers only the other nodes.</summary>
    private void AddBoilingNodes()
    {
        HashSet<int> pipeEnds = [];
        foreach (LaidPipe pipe in outcome.Model.Pipes)
        {
            pipeEnds.Add(pipe.From);
            pipeEnds.Add(pipe.To);
        }

        IEnumerable<int> boiling = Enumerable
            .Range(0, start.Network.Nodes.Count)
            .Where(node => outcome.Model.Joints[node].LargestCavity > 0 && !pipeEnds.Contains(node));
        foreach (int node in boiling.Take(MaxOfOneKind))
        {
            string id = start.Network.Nodes[node].Id;
            string message =
                $"The water boils at {id}. Close the valve before it more slowly, or give it an air valve.";
            findings.Add(Finding.Warning("column-separation", id, message));
        }
    }

    private void AddOverloadedIrrigators()
    {
        IEnumerable<IrrigatorPeak> overloaded = outcome
            .Irrigators.Where(peak => peak.Excess > 0)
            .OrderByDescending(peak => peak.Excess);
        foreach (IrrigatorPeak peak in overloaded.Take(MaxOfOneKind))
        {
            string message =
                $"{peak.Id} reaches {Pressure(peak.Rating + peak.Excess)}, "
                + $"above the {Pressure(peak.Rating)} of its weakest pipe.";
            findings.Add(Finding.Warning("pipe-rating", peak.Id, message));
        }
    }

    private string Pressure(double metres) => Measure.Pressure.Format(metres, start.Context.Units);

    private string Length(double metres) => Measure.Length.Format(metres, start.Context.Units);
}
