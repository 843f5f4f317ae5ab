namespace NetSim.Looped;

/// <summary>
/// A line reduced to a linear relation between its two ends. The solver of the graph (the nodes and edges) sees only
/// this, and not the line's outlets. For changes dA and dB of the heads at its inlet and its far end, the line
/// <code>
/// takes in   Inflow  + (ShuntFrom + Transfer)·dA − Transfer·dB
/// gives out  Outflow + Transfer·dA − (ShuntTo + Transfer)·dB
/// </code>
/// Heads are in m, flows in m³/s, and conductances in m²/s.
/// </summary>
internal struct LinePort
{
    /// <summary>
    /// The heads at the inlet (From) and the far end (To) at the last sweep, which is a Newton step along the line. The
    /// changes dA and dB are measured from these heads.
    /// </summary>
    public double HeadFrom;
    public double HeadTo;

    /// <summary>The dA and dB from which the next sweep corrects the heads and flows along the line.</summary>
    public double StepFrom;
    public double StepTo;

    /// <summary>The fraction of that Newton step to take. Zero leaves the line as it is.</summary>
    public double StepFraction;

    /// <summary>The flows at the two ends after a Newton step in which neither end's head moves.</summary>
    public double Inflow;
    public double Outflow;

    /// <summary>The conductance from one end to the other. It is zero for a dead end.</summary>
    public double Transfer;

    /// <summary>The conductances from each end to the air, through the outlets.</summary>
    public double ShuntFrom;
    public double ShuntTo;

    /// <summary>The present flows in the first and the last reach, before any step.</summary>
    public double PresentInflow;
    public double PresentOutflow;

    /// <summary>What the outlets' laws give at the present pressures, in all.</summary>
    public double Discharge;

    /// <summary>The sum of the amounts by which the reaches miss their loss laws.</summary>
    public double HeadResidual;

    /// <summary>The sum of the amounts by which the outlets miss their laws.</summary>
    public double FlowResidual;

    /// <summary>What the line takes in and gives out with these heads at its ends, by the formulas above.</summary>
    public readonly (double Inflow, double Outflow) FlowsAt(double headFrom, double headTo)
    {
        double changeFrom = headFrom - HeadFrom;
        double changeTo = headTo - HeadTo;
        double throughFlow = Transfer * (changeFrom - changeTo);
        double inflow = Inflow + (ShuntFrom * changeFrom) + throughFlow;
        double outflow = Outflow - (ShuntTo * changeTo) + throughFlow;
        return (inflow, outflow);
    }
}
