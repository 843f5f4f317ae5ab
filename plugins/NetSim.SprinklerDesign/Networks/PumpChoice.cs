using NetSim.Sprinklers;

namespace NetSim.SprinklerDesign;

/// <summary>
/// The pump for a system: the head of the set that needs the most, at the flow of the set that takes the most.
/// </summary>
/// <param name="Budget">The head that the worst set needs, term by term.</param>
/// <param name="WorstSet">The id of that set's shift.</param>
/// <param name="WorstLateral">The id of the lateral that decides the head in that set.</param>
/// <param name="Flow">The most that any set takes at the head that it needs, m³/s.</param>
internal sealed record PumpChoice(HeadBudget Budget, string WorstSet, string WorstLateral, double Flow)
{
    /// <summary>A flow is rounded up to a hundredth of a litre a second. One m³/s has this many such steps.</summary>
    private const double FlowSteps = 1e5;

    /// <summary>The duty point, rounded up as a catalogue would have it. It is null where no pump is needed.</summary>
    public CurvePoint? Duty
    {
        get
        {
            // The inner rounding keeps a flow that is a whole number of steps from gaining one more.
            double flow = Math.Ceiling(Math.Round(Flow * FlowSteps, 3)) / FlowSteps;
            return Budget.DesignHead > 0 ? new CurvePoint(flow, UpToDecimetre(Budget.DesignHead)) : null;
        }
    }

    /// <summary>The pressure after the regulator that takes off what a high source has to spare, m.</summary>
    public double RegulatorSetting(Brief brief)
    {
        double neededPressure = brief.Source.Head + Budget.DesignHead - brief.PumpLevel;
        return Math.Max(UpToDecimetre(neededPressure), 0);
    }

    private static double UpToDecimetre(double head) => Math.Ceiling(head * 10) / 10;
}
