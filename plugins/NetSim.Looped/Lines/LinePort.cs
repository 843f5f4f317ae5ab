namespace NetSim.Looped;

/// <summary>
/// All that the graph knows of a line. For changes dA and dB of the heads at its ends, it takes in
/// Inflow + (ShuntFrom + Transfer)·dA − Transfer·dB, and gives out Outflow + Transfer·dA − (ShuntTo + Transfer)·dB.
/// </summary>
internal struct LinePort
{
    /// <summary>The heads at the ends when the line was last condensed, from which dA and dB count.</summary>
    public double HeadFrom;
    public double HeadTo;

    /// <summary>The dA and dB that the next sweep carries into the line, and the share of that Newton step to take.</summary>
    public double StepFrom;
    public double StepTo;
    public double StepShare;

    public double Inflow;
    public double Outflow;
    public double Transfer;
    public double ShuntFrom;
    public double ShuntTo;

    /// <summary>The flows in the first and last reach as they stand.</summary>
    public double PresentInflow;
    public double PresentOutflow;

    /// <summary>What the outlets' laws give at the present pressures.</summary>
    public double Discharge;

    /// <summary>Sums of the sizes of the errors along the line.</summary>
    public double HeadResidual;
    public double FlowResidual;
}
