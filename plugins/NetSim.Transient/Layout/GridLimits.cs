using static System.FormattableString;

namespace NetSim.Transient;

/// <summary>Refuses a run that would not fit in memory, would never end, or would show nothing.</summary>
internal static class GridLimits
{
    private const double MaxPoints = 2e7;
    private const double MaxSteps = 1e8;

    /// <summary>The <see cref="WaveGrid"/> keeps eight doubles for each point.</summary>
    private const double BytesPerPoint = 64;

    /// <summary>A point with unsteady friction takes as much memory as this many without.</summary>
    private const double UnsteadyFrictionFactor = 2.2;

    /// <summary>A point with unsteady friction takes as much time as this many without.</summary>
    private const double UnsteadyFrictionWork = 15;

    /// <exception cref="InputException">The grid or the number of steps is out of bounds.</exception>
    public static void Check(OptionValues options, double[] travelTimes, double timeStep, double duration)
    {
        double points = travelTimes.Sum(travelTime => TimeSteps.Reaches(travelTime, timeStep) + 1);
        if (options.Get(TransientOptions.UnsteadyFriction))
        {
            points *= UnsteadyFrictionFactor;
        }

        if (Complaint(points, duration / timeStep, timeStep) is { } message)
        {
            bool stepIsGiven = options.IsGiven(TransientOptions.TimeStep);
            SolverOption cause = stepIsGiven ? TransientOptions.TimeStep : TransientOptions.Duration;
            throw new InputException([options.ProblemWith(cause, message)]);
        }
    }

    /// <summary>Whether a model may be run again at another step, within a budget of updates of a grid point.</summary>
    public static bool AllowsRerun(SurgeModel model, double timeStep, double budget)
    {
        // Up to four runs are in memory at once, so each may have only a part of the usual limit.
        const double MaxPointsOfRerun = MaxPoints / 4;

        double inPipes = model.Pipes.Sum(pipe => pipe.TravelTime);
        double inIrrigators = model.Irrigators.Sum(laid => laid.Reduced.Spans.Sum(span => span.Pipe.TravelTime));
        double points = (inPipes + inIrrigators) / timeStep;
        double workOfPoints = points;
        if (model.Start.Options.Get(TransientOptions.UnsteadyFriction))
        {
            workOfPoints *= UnsteadyFrictionWork;
            points *= UnsteadyFrictionFactor;
        }

        double steps = model.Duration / timeStep;
        double work = steps * TimeSteps.WorkOfStep(workOfPoints, model.Joints.Length, model.Parts.Length);
        return steps >= 2 && points <= MaxPointsOfRerun && work <= budget;
    }

    private static string? Complaint(double points, double steps, double timeStep)
    {
        if (steps < 2)
        {
            return "leaves fewer than two steps in the duration. Shorten it, or leave it out.";
        }

        if (points > MaxPoints)
        {
            // The advised step is 10 % longer than needed, so that it still serves when rounded to two digits.
            double advisedStep = timeStep * points / MaxPoints * 1.1;
            return Invariant($"gives a grid that needs {Gigabytes(points):0.#} GB of memory, ")
                + Invariant($"past the limit of {Gigabytes(MaxPoints):0.#} GB. ")
                + Invariant($"Use a step of {advisedStep:G2} s or more.");
        }

        if (steps > MaxSteps)
        {
            return Invariant($"gives {steps:G2} steps, past the limit of {MaxSteps:G2}. ")
                + "Lengthen the step, or shorten the run.";
        }

        return null;
    }

    private static double Gigabytes(double points) => points * BytesPerPoint / 1e9;
}
