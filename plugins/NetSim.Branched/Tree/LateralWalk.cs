using NetSim.Hydraulics;

namespace NetSim.Branched;

/// <summary>One dead-ended lateral, walked outlet by outlet.</summary>
internal sealed class LateralWalk
{
    private readonly LineShape shape;
    private readonly double level;
    private readonly Step[] steps;

    public LateralWalk(Line line)
    {
        (shape, level, steps) = (line.Shape, line.Elevation, new Step[line.Shape.Count]);
        (Heads, Flows) = (new double[shape.Count], new double[shape.Count + 1]);
        Reset();
    }

    public double[] Heads { get; }

    /// <summary>In the reach before each outlet, and then nothing.</summary>
    public double[] Flows { get; }

    /// <summary>Every outlet as it is meant to work.</summary>
    public void Reset()
    {
        foreach (LineRun run in Enumerable.Reverse(shape.Runs))
        {
            for (int at = run.End - 1; at >= run.Start; at--)
            {
                (Heads[at], Flows[at]) = (
                    Nozzle(run, at) + run.Outlet.TypicalPressure,
                    Flows[at + 1] + run.Outlet.TypicalFlow
                );
            }
        }
    }

    /// <summary>From the last outlet to the inlet, adding each outlet's flow and each reach's loss.</summary>
    public Draw Up(double inletHead)
    {
        Draw beyond = default;
        for (int index = shape.Runs.Length - 1; index >= 0; index--)
        {
            LineRun run = shape.Runs[index];
            for (int at = run.End - 1; at >= run.Start; at--)
            {
                double given = run.Outlet.Linearise(
                    Heads[at] - Nozzle(run, at),
                    Flows[at] - Flows[at + 1],
                    out double perHead
                );
                double spare =
                    (at == 0 ? inletHead : Heads[at - 1]) - Heads[at] - run.Reach.Law.Loss(Flows[at], out double slope);
                steps[at] = Step.Through(beyond + new Draw(given, perHead), spare, Flows[at], slope);
                beyond = steps[at].Draw;
            }
        }

        return beyond;
    }

    /// <summary>Hands a rise in the inlet's head down to the last outlet, taking a share of the change. Returns the largest rise.</summary>
    public double Down(double rise, double share)
    {
        double largest = 0;
        for (int at = 0; at < steps.Length; at++)
        {
            Flows[at] += share * (steps[at].Draw.At(rise) - Flows[at]);
            rise = steps[at].RiseBeyond(rise);
            Heads[at] += share * rise;
            largest = Math.Max(largest, Math.Abs(rise));
        }

        return largest;
    }

    public void Check(double inletHead, ref Misfit misfit)
    {
        (double head, double flow) = (0, 0);
        foreach (LineRun run in shape.Runs)
        {
            for (int at = run.Start; at < run.End; at++)
            {
                double given = Flows[at] - Flows[at + 1],
                    excess = given - run.Outlet.Linearise(Heads[at] - Nozzle(run, at), given, out _);
                head += Math.Abs(
                    (at == 0 ? inletHead : Heads[at - 1]) - Heads[at] - run.Reach.Law.Loss(Flows[at], out _)
                );
                (flow, misfit.Balance) = (flow + Math.Abs(excess), misfit.Balance + excess);
            }
        }

        misfit.Add(head, flow);
    }

    private double Nozzle(LineRun run, int outlet) => level + shape.Rise(run, outlet) + run.Outlet.Type.Riser;
}
