namespace NetSim.Branched;

/// <summary>
/// How a reach of pipe, a pump or a valve responds to a rise in the head at its near end, which is the end towards the
/// source. The response takes in everything that lies beyond the reach.
/// </summary>
/// <param name="Inflow">The flow that enters at the near end.</param>
/// <param name="FarRise">How far the head at the far end must rise if the near head stays as it is, m.</param>
/// <param name="PassedOn">The share of a rise at the near end that reaches the far end.</param>
internal readonly record struct ReachResponse(DownstreamFlow Inflow, double FarRise, double PassedOn)
{
    /// <summary>
    /// True where the far head does not follow from the near head. NaN in <see cref="FarRise"/> marks this case. A
    /// separate flag would enlarge a struct that is stored once for every outlet.
    /// </summary>
    public bool SetsFlow => double.IsNaN(FarRise);

    /// <summary>
    /// The response where the far head does not follow from the near head: at a valve that holds its flow or its near
    /// head, and at the root of a tree, which no edge feeds.
    /// </summary>
    public static ReachResponse SettingFlow(DownstreamFlow inflow) => new(inflow, double.NaN, double.NaN);

    /// <summary>
    /// The response of a reach that follows a law of loss. With that law taken as a straight line, the new flow Q and
    /// the rises at the two ends meet two equations, which are solved here for Q and the far rise:
    /// <code>
    /// Q = beyond.Flow + beyond.PerHead · far rise
    /// near rise − far rise + spareHead = slope · (Q − flow)
    /// </code>
    /// </summary>
    /// <param name="beyond">The flow that is taken at the far end.</param>
    /// <param name="spareHead">The present fall in head along the reach, less its loss at the present flow, m.</param>
    /// <param name="flow">The present flow towards the far end, m³/s.</param>
    /// <param name="slope">The derivative of the loss with the flow, s/m².</param>
    public static ReachResponse OfLoss(DownstreamFlow beyond, double spareHead, double flow, double slope)
    {
        double passedOn = 1 / (1 + (beyond.PerHead * slope));
        double riseWithoutFlow = spareHead + (slope * flow);
        var inflow = new DownstreamFlow(beyond.AfterRise(riseWithoutFlow) * passedOn, beyond.PerHead * passedOn);
        double farRise = (riseWithoutFlow - (slope * beyond.Flow)) * passedOn;
        return new ReachResponse(inflow, farRise, passedOn);
    }

    /// <summary>The rise in head at the far end that goes with a rise at the near end, m.</summary>
    public double FarRiseFor(double nearRise) => FarRise + (PassedOn * nearRise);
}
