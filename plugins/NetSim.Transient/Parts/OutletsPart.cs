using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>A group of equal outlets at one level. Their count need not be a whole number.</summary>
internal sealed class OutletsPart(int joint, OutletLaw law, double nozzleLevel, double count)
    : LumpedPart(joint, Outside)
{
    /// <summary>
    /// For the test of convergence, a flow that misses the outlet's law by one design flow counts as an error of this
    /// much head, m.
    /// </summary>
    private const double ErrorPerDesignFlow = 0.01;

    public override void Linearise(double headAcross, int iteration)
    {
        double flowOfOne = law.Linearise(headAcross - nozzleLevel, Flow / count, out double slope);
        ExpectedFlow = count * flowOfOne;
        Conductance = count * slope;
    }

    public override double Update(double rise, double fraction, double headAcross)
    {
        Flow = FlowAfter(rise, fraction);
        double flowOfOne = Flow / count;
        double flowByLaw = law.Linearise(headAcross - nozzleLevel, flowOfOne, out _);
        return ErrorPerDesignFlow * Math.Abs(flowOfOne - flowByLaw) / law.DesignFlow;
    }

    protected override double Loss(double flow, out double slope) =>
        throw new NotSupportedException("Outlets give their flow from their head.");
}
