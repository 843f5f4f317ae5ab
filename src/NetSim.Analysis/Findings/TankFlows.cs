namespace NetSim.Analysis;

/// <summary>
/// The net inflows of the tanks at one moment, and how the inflows answer to the levels.
/// <para>
/// A short balance pipe evens out two levels in seconds, so its flow at one moment says nothing of the next hour. A
/// step is therefore implicit. Over a time t, the rises Δh of the tanks with floor areas A satisfy
/// A(i)·Δh(i)/t = Q(i) + Σ G(i,j)·(Δh(j) − Δh(i)) − D(i)·Δh(i),
/// where G is the conductance between two tanks, and D is the conductance from a tank to the fixed heads. What one
/// tank gains through G the other loses, so a step of any length conserves the water.
/// </para>
/// </summary>
internal sealed class TankFlows(double[] inflows)
{
    /// <summary>
    /// A pipe's flow goes with the root of its head, so its flow over its head is twice its slope. With the slope
    /// itself as the conductance, two levels would swap places at each step, and never meet.
    /// </summary>
    private const double ConductancePerSlope = 2;

    /// <summary>At [i, j], the change in the inflow of tank i for each metre that tank j rises, m²/s.</summary>
    private readonly double[][] slopes = Array.ConvertAll(inflows, _ => new double[inflows.Length]);

    private readonly double[] toFixedHeads = new double[inflows.Length];

    /// <summary>The net inflow of each tank, m³/s.</summary>
    public double[] Inflows => inflows;

    /// <summary>Takes the inflows of a trial in which one tank has risen a little.</summary>
    /// <param name="tank">The tank that has risen.</param>
    /// <param name="rise">How far, m.</param>
    /// <param name="trial">The inflows of all the tanks in the trial.</param>
    /// <param name="isSettling">Whether the tank is near a level at which its flow stops, and so needs its D.</param>
    public void AddTrial(int tank, double rise, double[] trial, bool isSettling)
    {
        double slopeOfAll = 0;
        for (int other = 0; other < inflows.Length; other++)
        {
            double change = trial[other] - inflows[other];
            slopes[other][tank] = Math.Abs(change) < Thresholds.NoFlow ? 0 : change / rise;
            slopeOfAll += change / rise;
        }

        toFixedHeads[tank] = isSettling ? ConductancePerSlope * Math.Max(0, -slopeOfAll) : 0;
    }

    /// <summary>Whether the level of another tank bears on this tank's flow.</summary>
    public bool IsJoined(int tank) => Enumerable.Range(0, inflows.Length).Any(other => Between(tank, other) > 0);

    /// <summary>How far each level rises in a time, m. A tank with an infinite area keeps its level.</summary>
    public double[] Rises(double[] areas, double time)
    {
        int count = inflows.Length;
        double[][] matrix = new double[count][];
        double[] rises = new double[count];
        for (int tank = 0; tank < count; tank++)
        {
            double risePerFlow = time / areas[tank];
            matrix[tank] = new double[count];
            matrix[tank][tank] = 1 + (risePerFlow * toFixedHeads[tank]);
            rises[tank] = risePerFlow * inflows[tank];
            for (int other = 0; other < count; other++)
            {
                matrix[tank][tank] += risePerFlow * Between(tank, other);
                matrix[tank][other] -= risePerFlow * Between(tank, other);
            }
        }

        SolveInPlace(matrix, rises);
        return rises;
    }

    /// <summary>The mean inflow of a tank during a step with these rises, m³/s.</summary>
    public double MeanInflow(int tank, double[] rises)
    {
        double inflow = inflows[tank] - (toFixedHeads[tank] * rises[tank]);
        for (int other = 0; other < inflows.Length; other++)
        {
            inflow += Between(tank, other) * (rises[other] - rises[tank]);
        }

        return inflow;
    }

    /// <summary>Gauss–Jordan elimination. The matrix is diagonally dominant, and so needs no pivoting.</summary>
    private static void SolveInPlace(double[][] matrix, double[] values)
    {
        for (int pivot = 0; pivot < values.Length; pivot++)
        {
            for (int row = 0; row < values.Length; row++)
            {
                double factor = matrix[row][pivot] / matrix[pivot][pivot];
                if (row == pivot || factor == 0)
                {
                    continue;
                }

                values[row] -= factor * values[pivot];
                for (int column = pivot; column < values.Length; column++)
                {
                    matrix[row][column] -= factor * matrix[pivot][column];
                }
            }
        }

        for (int row = 0; row < values.Length; row++)
        {
            values[row] /= matrix[row][row];
        }
    }

    /// <summary>The lesser slope is taken, so that a check valve that is shut does not join two tanks.</summary>
    private double Between(int tank, int other) =>
        tank == other ? 0 : ConductancePerSlope * Math.Max(0, Math.Min(slopes[tank][other], slopes[other][tank]));
}
