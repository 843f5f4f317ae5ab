namespace NetSim.Transient;

/// <summary>
/// Vardy and Brown's unsteady friction in one smooth pipe. The loss is a sum over past accelerations, weighted by
/// e^(−βτ)/(2√(πτ)) for the dimensionless time τ = 4νt/D². The factor 1/√τ is written as a sum of exponentials, so that
/// each term can be updated from its value in the previous step, and no history of the flow need be kept.
/// </summary>
internal sealed class UnsteadyFriction
{
    private const int Terms = 8;

    /// <summary>The weights hold only for turbulent flow, so a lower Reynolds number is raised to this one.</summary>
    private const double LeastReynolds = 2300;

    private readonly WaveGrid grid;
    private readonly GridPipe pipe;

    /// <summary>The share of each term that is left after one time step.</summary>
    private readonly double[] retention = new double[Terms];

    /// <summary>What each term gains from a change of one metre in B·Q, where B is the impedance.</summary>
    private readonly double[] gain = new double[Terms];

    /// <summary>The present value of every term, reach by reach, m.</summary>
    private readonly double[] termLosses;

    /// <summary>B·Q at the start of each reach in the last step, m.</summary>
    private readonly double[] lastFlows;

    public UnsteadyFriction(
        WaveGrid grid,
        GridPipe pipe,
        double diameter,
        double steadyFlow,
        double viscosity,
        double timeStep
    )
    {
        this.grid = grid;
        this.pipe = pipe;
        termLosses = new double[Terms * pipe.Reaches];
        lastFlows = new double[pipe.Reaches];
        for (int reach = 0; reach < pipe.Reaches; reach++)
        {
            lastFlows[reach] = grid.FlowAsHead(pipe.FirstPoint + reach);
        }

        double reynolds = Math.Max(4 * Math.Abs(steadyFlow) / (Math.PI * diameter * viscosity), LeastReynolds);
        FitTerms(DecayRate(reynolds), stepInTau: 4 * viscosity * timeStep / (diameter * diameter));
    }

    /// <summary>Adds the loss of this step at every inner point of the pipe.</summary>
    public void Apply()
    {
        for (int reach = 1; reach < pipe.Reaches; reach++)
        {
            int point = pipe.FirstPoint + reach;
            double change = grid.FlowAsHead(point) - lastFlows[reach];
            lastFlows[reach] += change;
            double loss = 0;
            for (int term = 0; term < Terms; term++)
            {
                ref double termLoss = ref termLosses[(reach * Terms) + term];
                termLoss = (termLoss * retention[term]) + (gain[term] * change);
                loss += termLoss;
            }

            grid.AddLoss(point, loss);
        }
    }

    /// <summary>The β of the weighting function, by Vardy and Brown's fit for smooth pipes.</summary>
    private static double DecayRate(double reynolds)
    {
        double exponent = Math.Log10(15.29 / Math.Pow(reynolds, 0.0567));
        return Math.Pow(reynolds, exponent) / 12.86;
    }

    /// <summary>
    /// The factor 1/√τ is an integral of exponentials over all rates of decay. Each term stands for one band of those
    /// rates. The bands widen by a constant ratio, from well under β up to a rate that dies away within one time step.
    /// </summary>
    private void FitTerms(double decayRate, double stepInTau)
    {
        const double LeastRangeOfRates = 100;
        double slowestRate = decayRate / 30;
        double rangeOfRates = Math.Max(2 / stepInTau / slowestRate, LeastRangeOfRates);
        double bandRatio = Math.Pow(rangeOfRates, 1.0 / Terms);
        for (int term = 0; term < Terms; term++)
        {
            double lowRate = slowestRate * Math.Pow(bandRatio, term);
            double highRate = slowestRate * Math.Pow(bandRatio, term + 1);
            double decayPerStep = (decayRate + Math.Sqrt(lowRate * highRate)) * stepInTau;

            // The first band also takes the weight of all the rates below it.
            double rootOfLowRate = term == 0 ? 0 : Math.Sqrt(lowRate);
            double weight = (Math.Sqrt(highRate) - rootOfLowRate) / Math.PI;
            retention[term] = Math.Exp(-decayPerStep);

            // A reach loses 4·Δτ times the weighted change in B·Q. The last factor averages the decay over a step.
            gain[term] = 4 * stepInTau * weight * (1 - retention[term]) / decayPerStep;
        }
    }
}
