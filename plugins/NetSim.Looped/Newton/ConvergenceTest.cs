namespace NetSim.Looped;

/// <summary>
/// Decides whether the heads and flows are close enough to the solution. Small residuals are not enough: in wide, still
/// pipes a head residual of a micrometre can hide a flow error of litres a second. The next Newton step shows such an
/// error, so that step must be small too.
/// </summary>
internal sealed class ConvergenceTest(NewtonGraph graph, SteadyOptions options)
{
    /// <summary>A negligible step of flow is this many flow tolerances, plus a share of the flow itself.</summary>
    private const double FlowStepTolerances = 100;
    private const double FlowStepShare = 1e-6;

    /// <summary>A negligible step of head is this many head tolerances, plus a share of the head itself.</summary>
    private const double HeadStepTolerances = 10;
    private const double HeadStepShare = 1e-9;

    private readonly GraphTopology topology = graph.Topology;
    private readonly GraphState state = graph.State;
    private readonly NewtonStep step = graph.Step;

    /// <summary>The worse of the two residuals, as a multiple of its tolerance. NaN if either is NaN.</summary>
    public double ErrorInTolerances(Residuals residuals) =>
        Math.Max(residuals.Head / options.HeadTolerance, residuals.Flow / options.FlowTolerance);

    public bool IsMet(double errorInTolerances) =>
        errorInTolerances <= 1 && FlowStepsAreNegligible() && HeadStepsAreNegligible();

    private bool FlowStepsAreNegligible()
    {
        double[] flow = state.Flow;
        bool[] isCutOff = state.NodeIsCutOff;
        double allowance = FlowStepTolerances * options.FlowTolerance;
        for (int edge = 0; edge < flow.Length; edge++)
        {
            if (isCutOff[topology.From[edge]] && isCutOff[topology.To[edge]])
            {
                continue;
            }

            double change = Math.Abs(step.NextFlow[edge] - flow[edge]);
            if (change > allowance + (FlowStepShare * Math.Abs(flow[edge])))
            {
                return false;
            }
        }

        return true;
    }

    private bool HeadStepsAreNegligible()
    {
        double[] head = state.Head;
        double allowance = HeadStepTolerances * options.HeadTolerance;
        for (int node = 0; node < head.Length; node++)
        {
            if (state.NodeIsCutOff[node])
            {
                continue;
            }

            double change = Math.Abs(step.HeadStep[node]);
            if (change > allowance + (HeadStepShare * Math.Abs(head[node])))
            {
                return false;
            }
        }

        return true;
    }
}
