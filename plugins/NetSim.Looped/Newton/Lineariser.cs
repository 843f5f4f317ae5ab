using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// Fills the <see cref="LinearisedLaws"/> at the present state. Near the solution each slope is the law's tangent. Far
/// from the solution a chord often makes a better step, and takes the tangent's place.
/// </summary>
internal sealed class Lineariser(NewtonGraph graph, PipeLosses pipeLosses)
{
    /// <summary>
    /// A pipe's flow counts as far too large where the drop in head along the pipe is less than this share of its loss
    /// at that flow.
    /// </summary>
    private const double FarTooLargeShare = 0.25;

    /// <summary>
    /// The slope of a pump or a valve is its tangent once the drop in head across it matches its loss to within this
    /// share.
    /// </summary>
    private const double TangentShare = 1e-3;

    private readonly GraphTopology topology = graph.Topology;
    private readonly Circuit circuit = graph.Circuit;
    private readonly GraphState state = graph.State;
    private readonly LinearisedLaws laws = graph.Laws;

    /// <summary>Reads again the pipes that the caller has changed since the last solve.</summary>
    public void RefreshPipes() => pipeLosses.Refresh();

    public void Linearise()
    {
        EvaluatePipes();
        LineariseEdges();
        Array.Clear(laws.Discharge);
        Array.Clear(laws.DischargeSlope);
        state.Outlets.Linearise(graph);
        state.DrivenDemands?.Linearise(graph);
        state.Leaks?.Linearise(graph);
    }

    /// <summary>
    /// The slope of the chord from a pipe's present flow to the flow that the heads imply. Where the flow is far too
    /// large, each step along the tangent would only halve the flow. The loss is taken to follow one power of the flow.
    /// </summary>
    private static double ChordToImpliedFlow(double flow, double loss, double tangent, double headDrop)
    {
        double lossShare = headDrop / loss;
        double inverseExponent = loss / (tangent * flow);
        double flowShare = Math.CopySign(Math.Pow(Math.Abs(lossShare), inverseExponent), lossShare);
        return loss * (1 - lossShare) / (flow * (1 - flowShare));
    }

    /// <summary>
    /// The head of a constant-power pump is a hyperbola in its flow. A tangent at too large a flow leads to a reverse
    /// flow, and a tangent at too small a flow hardly moves. So the slope is always that of the chord to the flow which
    /// the heads imply. A pump that has no flow gets the tangent at that implied flow.
    /// </summary>
    private static double LineariseConstantPower(LinkLaw law, double flow, double headDrop, out double slope)
    {
        double loss = law.Loss(flow, out slope);
        if (headDrop <= -PumpLaws.MostHead && loss <= -PumpLaws.MostHead)
        {
            // The pump has stalled, and its law is a straight line here.
            return loss;
        }

        double impliedFlow = law.FlowAt(headDrop);
        if (flow <= 0)
        {
            double tangentFlow = double.IsNaN(impliedFlow) ? law.TypicalFlow : impliedFlow;
            double tangentLoss = law.Loss(tangentFlow, out slope);
            return tangentLoss + (slope * (flow - tangentFlow));
        }

        if (!double.IsNaN(impliedFlow) && loss > -PumpLaws.MostHead)
        {
            // This is the chord of a hyperbola, in a form that does not cancel as its two points meet.
            slope = -loss / impliedFlow;
        }

        return loss;
    }

    /// <summary>Evaluates each pipe at its present flow, and a still pipe at a typical flow.</summary>
    private void EvaluatePipes()
    {
        Reach?[] pipes = circuit.Pipe;
        double[] flow = state.Flow;
        double[] evaluatedFlow = pipeLosses.Flow;
        for (int edge = 0; edge < pipes.Length; edge++)
        {
            if (flow[edge] != 0)
            {
                evaluatedFlow[edge] = flow[edge];
            }
            else
            {
                double area = pipes[edge]?.Law.Area ?? 0;
                evaluatedFlow[edge] = area * Physics.TypicalVelocity;
            }
        }

        pipeLosses.Evaluate();
    }

    private void LineariseEdges()
    {
        Reach?[] pipes = circuit.Pipe;
        bool[] isLive = graph.Live.EdgeIsLive;
        double[] head = state.Head;
        double[] evaluatedFlow = pipeLosses.Flow;
        double[] evaluatedLoss = pipeLosses.Loss;
        double[] tangent = pipeLosses.Slope;
        for (int edge = 0; edge < pipes.Length; edge++)
        {
            if (!isLive[edge])
            {
                continue;
            }

            double flow = state.Flow[edge];
            double headDrop = head[topology.From[edge]] - head[topology.To[edge]];
            double loss;
            double slope;
            if (pipes[edge] is null)
            {
                loss = LinearisePumpOrValve(edge, headDrop, out double linkSlope);
                slope = linkSlope;
            }
            else if (flow == 0)
            {
                // The tangent of a still pipe may be flat, so the pipe gets the chord to a typical flow. With that
                // slope and no loss, the first step shares out the demand without sending water round the loops.
                loss = 0;
                slope = evaluatedLoss[edge] / evaluatedFlow[edge];
            }
            else
            {
                loss = evaluatedLoss[edge];
                slope = tangent[edge];
                if (Math.Abs(headDrop) < FarTooLargeShare * Math.Abs(loss))
                {
                    slope = ChordToImpliedFlow(flow, loss, slope, headDrop);
                }
            }

            laws.Loss[edge] = loss;

            // Unlike Math.Max, this also replaces a slope that is NaN.
            laws.LossSlope[edge] = slope > LinkLaw.LeastResistance ? slope : LinkLaw.LeastResistance;
        }
    }

    /// <summary>
    /// Gives the loss of a pump or a valve. Far from the solution, its slope is the chord to the flow that the heads
    /// imply, so that a step does not get caught at a corner of the link's curve.
    /// </summary>
    private double LinearisePumpOrValve(int edge, double headDrop, out double slope)
    {
        LinkLaw law = circuit.PumpOrValve[edge]!.Law;
        double flow = state.Flow[edge];
        if (law.HasConstantPower)
        {
            return LineariseConstantPower(law, flow, headDrop, out slope);
        }

        double loss = law.Loss(flow, out slope);
        if (flow == 0)
        {
            double typicalLoss = law.Loss(law.TypicalFlow, out _);
            slope = (typicalLoss - loss) / law.TypicalFlow;
            return loss;
        }

        // The heads across a closed or an active link say nothing of its law.
        bool isOpen = state.Status[edge] == LinkStatus.Open;
        double headError = headDrop - loss;
        if (isOpen && Math.Abs(headError) > TangentShare * Math.Abs(loss))
        {
            // The chord is NaN where no flow has that loss.
            double chord = headError / (law.FlowAt(headDrop) - flow);
            if (chord is > 0 and < double.MaxValue)
            {
                // A very steep chord would all but stop the flow from changing. So it is limited to the tangent or to
                // the loss over the flow, whichever is steeper.
                double steepest = Math.Max(slope, Math.Abs(loss / flow));
                slope = Math.Min(chord, steepest);
            }
        }

        return loss;
    }
}
