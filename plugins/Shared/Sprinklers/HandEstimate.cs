namespace NetSim.Sprinklers;

/// <summary>
/// What one hand method gives for a lateral. A value that the method does not give is NaN, which a table shows as
/// empty.
/// </summary>
/// <param name="Method">The name under which the textbooks know the method.</param>
/// <param name="Factor">
/// The multiple-outlet factor F: the friction, divided by the loss that the whole inflow would have if it ran the whole
/// length.
/// </param>
/// <param name="Friction">The head lost from the inlet to the last outlet, m.</param>
internal sealed record HandEstimate(string Method, double Factor, double Friction)
{
    /// <summary>The mean head less the head at the last outlet, as a share of the friction.</summary>
    public double AverageFactor { get; init; } = double.NaN;

    /// <summary>The pressure at the inlet that gives the outlets their mean pressure, m.</summary>
    public double InletPressure { get; init; } = double.NaN;
}
