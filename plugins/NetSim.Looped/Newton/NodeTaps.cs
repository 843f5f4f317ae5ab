using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>One outflow that depends on pressure, for each node that has it.</summary>
internal sealed class NodeTaps(OutletLaw?[] laws)
{
    private readonly double[] byLaw = new double[laws.Length];
    private readonly double[] slopes = new double[laws.Length];
    private readonly double[] flows = new double[laws.Length];

    /// <summary>Starts each at its nominal pressure and flow.</summary>
    public void Start(Iterate iterate)
    {
        double[] elevation = iterate.Circuit.Elevation;
        for (int node = 0; node < laws.Length; node++)
        {
            if (laws[node] is { } law)
            {
                (iterate.Head[node], flows[node]) = (
                    elevation[node] + law.Type.Riser + law.TypicalPressure,
                    law.TypicalFlow
                );
            }
        }
    }

    /// <summary>Adds each one's flow and slope to its node's.</summary>
    public void Linearise(Iterate iterate)
    {
        double[] elevation = iterate.Circuit.Elevation;
        for (int node = 0; node < laws.Length; node++)
        {
            if (laws[node] is { } law && iterate.NodeIsLive[node])
            {
                iterate.Discharge[node] += byLaw[node] = law.Linearise(
                    iterate.Head[node] - elevation[node] - law.Type.Riser,
                    flows[node],
                    out slopes[node]
                );
                iterate.DischargeSlope[node] += slopes[node];
            }
        }
    }

    public void Move(Iterate iterate, double share)
    {
        for (int node = 0; node < laws.Length; node++)
        {
            if (laws[node] is not null && iterate.NodeIsLive[node])
            {
                flows[node] += share * (byLaw[node] + (slopes[node] * iterate.HeadStep[node]) - flows[node]);
            }
        }
    }

    public double At(int node) => laws[node] is null ? 0 : flows[node];
}
