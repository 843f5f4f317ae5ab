namespace NetSim.Transient;

/// <summary>
/// Vardy and Brown's friction for smooth pipes: past accelerations, weighted by e^(−Bτ)/(2√(πτ)) with τ = 4νt/D². The root is
/// written as a sum of exponentials, so that each term follows from its last value.
/// </summary>
internal sealed class UnsteadyFriction
{
    public const int Terms = 8;

    private readonly WaveGrid grid;
    private readonly GridPipe pipe;
    private readonly double[] kept = new double[Terms];
    private readonly double[] gained = new double[Terms];
    private readonly double[] memory;
    private readonly double[] before;

    public UnsteadyFriction(WaveGrid grid, GridPipe pipe, double diameter, double flow, double viscosity, double step)
    {
        (this.grid, this.pipe, memory) = (grid, pipe, new double[Terms * pipe.Reaches]);
        before = [.. Enumerable.Range(pipe.First, pipe.Reaches).Select(Flow)];
        double reynolds = Math.Max(4 * Math.Abs(flow) / (Math.PI * diameter * viscosity), 2300),
            decay = Math.Pow(reynolds, Math.Log10(15.29 / Math.Pow(reynolds, 0.0567))) / 12.86;
        double tau = 4 * viscosity * step / (diameter * diameter),
            slowest = decay / 30,
            ratio = Math.Pow(Math.Max(2 / tau / slowest, 100), 1.0 / Terms);
        for (int term = 0; term < Terms; term++)
        {
            (double low, double high) = (slowest * Math.Pow(ratio, term), slowest * Math.Pow(ratio, term + 1));
            double rate = (decay + Math.Sqrt(low * high)) * tau,
                weight = (Math.Sqrt(high) - (term == 0 ? 0 : Math.Sqrt(low))) / Math.PI;
            (kept[term], gained[term]) = (Math.Exp(-rate), 4 * tau * weight * (1 - Math.Exp(-rate)) / rate);
        }
    }

    public void Apply()
    {
        for (int reach = 1; reach < pipe.Reaches; reach++)
        {
            (int point, double loss) = (pipe.First + reach, 0);
            double change = Flow(point) - before[reach];
            before[reach] += change;
            for (int term = 0; term < Terms; term++)
            {
                loss += memory[(reach * Terms) + term] =
                    (memory[(reach * Terms) + term] * kept[term]) + (gained[term] * change);
            }

            grid.Waves[grid.Forward + point] -= loss;
            grid.Waves[grid.Backward + point] += loss;
        }
    }

    private double Flow(int point) => 0.5 * (grid.Waves[grid.Forward + point] - grid.Waves[grid.Backward + point]);
}
