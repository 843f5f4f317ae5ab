using NetSim.Hydraulics;

namespace NetSim.Branched;

/// <summary>
/// The part of a <see cref="TreeWalk"/> that runs along one dead-ended lateral or row, outlet by outlet. It holds the
/// heads and flows of that line.
/// </summary>
internal sealed class LateralWalk
{
    private readonly LineShape shape;
    private readonly double inletElevation;

    /// <summary>The response of the reach before each outlet, as <c>WalkUp</c> last found it.</summary>
    private readonly ReachResponse[] responses;

    public LateralWalk(ExpandedLine line)
    {
        shape = line.Shape;
        inletElevation = line.Elevation;
        InletNode = line.From;
        responses = new ReachResponse[shape.Count];
        Heads = new double[shape.Count];
        Flows = new double[shape.Count + 1];
    }

    public int InletNode { get; }

    /// <summary>The head in the pipe at each outlet, m.</summary>
    public double[] Heads { get; }

    /// <summary>The flow in the reach before each outlet, and then a zero for the dead end, m³/s.</summary>
    public double[] Flows { get; }

    public double Inflow => Flows[0];

    /// <summary>Makes the first guess, in which every outlet has its typical pressure and flow.</summary>
    public void Guess()
    {
        for (int index = shape.Runs.Length - 1; index >= 0; index--)
        {
            LineRun run = shape.Runs[index];
            for (int outlet = run.End - 1; outlet >= run.Start; outlet--)
            {
                Heads[outlet] = NozzleLevel(run, outlet) + run.Outlet.TypicalPressure;
                Flows[outlet] = Flows[outlet + 1] + run.Outlet.TypicalFlow;
            }
        }
    }

    /// <summary>Walks from the last outlet to the inlet, adding each outlet's flow and each reach's loss.</summary>
    /// <returns>The flow that the line takes at its inlet.</returns>
    public DownstreamFlow WalkUp(double inletHead)
    {
        DownstreamFlow beyond = default;
        for (int index = shape.Runs.Length - 1; index >= 0; index--)
        {
            LineRun run = shape.Runs[index];
            OutletLaw law = run.Outlet;
            Reach reach = run.Reach;
            int first = run.Start;
            for (int outlet = run.End - 1; outlet >= first; outlet--)
            {
                double pressure = Heads[outlet] - NozzleLevel(run, outlet);
                double outletFlow = law.Linearise(pressure, OutletFlow(outlet), out double perHead);
                beyond += new DownstreamFlow(outletFlow, perHead);

                double spareHead = FallBefore(outlet, inletHead) - reach.Loss(Flows[outlet], out double slope);
                responses[outlet] = ReachResponse.OfLoss(beyond, spareHead, Flows[outlet], slope);
                beyond = responses[outlet].Inflow;
            }
        }

        return beyond;
    }

    /// <summary>
    /// Passes a rise in the inlet's head along the line to the last outlet, and corrects each head and flow on the way.
    /// </summary>
    /// <param name="inletRise">The correction to the head at the inlet, m.</param>
    /// <param name="stepFraction">The fraction of each correction that is taken.</param>
    /// <returns>The largest correction to a head, before the step fraction is applied, m.</returns>
    public double WalkDown(double inletRise, double stepFraction)
    {
        double largestRise = 0;
        double rise = inletRise;
        for (int outlet = 0; outlet < responses.Length; outlet++)
        {
            Flows[outlet] += stepFraction * (responses[outlet].Inflow.AfterRise(rise) - Flows[outlet]);
            rise = responses[outlet].FarRiseFor(rise);
            Heads[outlet] += stepFraction * rise;
            largestRise = Math.Max(largestRise, Math.Abs(rise));
        }

        return largestRise;
    }

    /// <summary>
    /// Measures by how much the reaches miss their laws of loss, and the outlets their laws of flow. The errors are
    /// summed along the line, and recorded as one error of head and one of flow.
    /// </summary>
    public void AddResiduals(double inletHead, TreeResiduals residuals)
    {
        double headError = 0;
        double flowError = 0;
        foreach (LineRun run in shape.Runs)
        {
            for (int outlet = run.Start; outlet < run.End; outlet++)
            {
                double pressure = Heads[outlet] - NozzleLevel(run, outlet);
                double flow = OutletFlow(outlet);
                double excessFlow = flow - run.Outlet.Linearise(pressure, flow, out _);
                headError += Math.Abs(FallBefore(outlet, inletHead) - run.Reach.Loss(Flows[outlet], out _));
                flowError += Math.Abs(excessFlow);
                residuals.MassBalance += excessFlow;
            }
        }

        residuals.RecordHeadError(headError);
        residuals.RecordFlowError(flowError);
    }

    private double OutletFlow(int outlet) => Flows[outlet] - Flows[outlet + 1];

    /// <summary>The fall in head along the reach before an outlet, m.</summary>
    private double FallBefore(int outlet, double inletHead)
    {
        double headBefore = outlet == 0 ? inletHead : Heads[outlet - 1];
        return headBefore - Heads[outlet];
    }

    private double NozzleLevel(LineRun run, int outlet) =>
        inletElevation + shape.Rise(run, outlet) + run.Outlet.Type.Riser;
}
