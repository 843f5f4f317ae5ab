namespace NetSim.Transient;

/// <summary>
/// Adds a warning for each place where a run's pressure was too high or too low. The host merges the warnings of one
/// cause into one finding, which lists the places.
/// </summary>
internal sealed class PressureFindings(SurgeOutcome outcome, List<Finding> findings)
{
    /// <summary>A pressure that is less than this far under the least allowed is not reported, m.</summary>
    private const double LeastShortfall = 1e-3;

    private readonly UnitSystem units = outcome.Start.Context.Units;

    public void AddAll()
    {
        AddOverloadedPipes();
        AddOverloadedIrrigators();
        var boiling = new BoilingFindings(outcome, findings);
        boiling.AddAll();
        foreach (PipeEnvelope pipe in outcome.Pipes)
        {
            if (pipe.Shortfall > LeastShortfall && !boiling.Covers(pipe))
            {
                AddSuction(pipe);
            }
        }
    }

    private void AddOverloadedPipes()
    {
        foreach (PipeEnvelope pipe in outcome.Pipes.Where(pipe => pipe.MaxPressure > pipe.Limit))
        {
            string message =
                $"Pipe {pipe.Id} reaches {Pressure(pipe.MaxPressure)} at {Length(pipe.Peak.Distance)} along it, "
                + $"above its limit of {Pressure(pipe.Limit)}.";
            AddOverload(pipe.Id, message, pipe.MaxPressure - pipe.Limit, "pipe", pipe.IsOverloadedAtStart);
        }
    }

    private void AddOverloadedIrrigators()
    {
        foreach (IrrigatorEnvelope irrigator in outcome.Irrigators.Where(irrigator => irrigator.Excess > 0))
        {
            IrrigatorPoint point = irrigator.MostLoadedPoint;
            string message =
                $"The pressure in {irrigator.Describe(point)} reaches {Pressure(point.Pressure)}, "
                + $"above the rating of {Pressure(irrigator.RatingThere)}.";
            string kind = irrigator.Element.KindName;
            AddOverload(irrigator.Id, message, irrigator.Excess, kind, irrigator.IsOverloadedAtStart);
        }
    }

    /// <summary>Protection against surge cannot help a pipe that is overloaded in the steady state.</summary>
    private void AddOverload(string id, string message, double excess, string kind, bool isOverloadedAtStart)
    {
        string advice = isOverloadedAtStart
            ? "It is over that before any event, so use stronger pipe or lower the steady pressure."
            : "Use stronger pipe, or find protection with the option 'protect'.";
        string cause = isOverloadedAtStart ? $"{kind} in the steady state" : $"{kind} in the surge";
        findings.Add(Finding.Warning("pipe-rating", id, $"{message} {advice}").WithCause(cause, excess));
    }

    private void AddSuction(PipeEnvelope pipe)
    {
        string message =
            $"Pipe {pipe.Id} falls to {Pressure(pipe.MinPressure)} at {Length(pipe.Trough.Distance)} along it. "
            + "It may collapse, or draw dirt in. An air valve there would limit the suction.";
        findings.Add(Finding.Warning("negative-pressure", pipe.Id, message).WithCause("suction", -pipe.MinPressure));
    }

    private string Pressure(double metres) => Measure.Pressure.Format(metres, units);

    private string Length(double metres) => Measure.Length.Format(metres, units);
}
