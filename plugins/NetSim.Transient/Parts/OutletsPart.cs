using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>A number of outlets, not always a whole one, that share one law and one level.</summary>
internal sealed class OutletsPart(int joint, OutletLaw law, double nozzleLevel, double count)
    : LumpedPart(joint, Outside)
{
    /// <summary>An outlet that is out by its whole design flow is as large an error as this much head, m.</summary>
    private const double ErrorPerDesignFlow = 0.01;

    public override void Linearise(double headAcross)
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
