namespace NetSim.Sizing;

/// <summary>
/// Simulated annealing, which changes one or two choices at a time. A broken limit is allowed, at a price. That price
/// rises while the present design is infeasible and falls while it is feasible, so the annealing keeps near the edge of
/// what is feasible, where the cheapest designs are. The evaluator keeps the best design that is visited.
/// </summary>
internal sealed class Annealing(SearchSpace space, DesignEvaluator evaluator, Random random, Deadline deadline)
{
    private const int StepsPerDecision = 300;

    /// <summary>
    /// The limit on the number of steps times <see cref="SearchSpace.WorkOfOneDesign"/>. It gives a large network fewer
    /// steps, since single changes gain little there.
    /// </summary>
    private const double MostWork = 5e5;

    /// <summary>
    /// The first temperature, as a share of the design's cost divided by its number of decisions (its sized pipes and
    /// its stations).
    /// </summary>
    private const double FirstTemperatureShare = 0.15;

    /// <summary>The last temperature over the first.</summary>
    private const double Cooling = 0.05;

    // The penalty is the price of missing a limit by one metre. These are its first value and its bounds, as shares of
    // the design's cost.
    private const double FirstPenaltyShare = 0.01;
    private const double LeastPenaltyShare = 1e-5;
    private const double MostPenaltyShare = 1e3;

    // Each step multiplies the penalty by the first of these if the design is feasible, and otherwise by the second.
    private const double PenaltyFall = 0.995;
    private const double PenaltyRise = 1.005;

    /// <summary>A random number from the exponential distribution whose mean is 1.</summary>
    public static double DrawExponential(Random random) => -Math.Log(1 - random.NextDouble());

    public void Run(int[] start)
    {
        int[] design = [.. start];
        Evaluation present = evaluator.Evaluate(design);
        int wantedSteps = StepsPerDecision * design.Length;
        double steps = Math.Min(wantedSteps, MostWork / space.WorkOfOneDesign());

        // With fewer steps than wanted, the annealing starts cooler. It would have no time to undo large rises in cost.
        double firstTemperature =
            FirstTemperatureShare * present.Cost / design.Length * Math.Pow(steps / wantedSteps, 2);
        double penalty = FirstPenaltyShare * present.Cost;
        for (int step = 0; step < steps && !deadline.HasPassed; step++)
        {
            int[] next = [.. design];
            double costChange = ChangeOneOrTwo(next);
            double temperature = firstTemperature * Math.Pow(Cooling, step / steps);
            double allowedCost = present.CostWithPenalty(penalty) + (temperature * DrawExponential(random));

            // Without an energy price, the cost is known before the solve, and a penalty can only add to it. So a
            // design that is already too dear is rejected without a solve.
            bool mayBeAllowed = present.Cost + costChange <= allowedCost || space.Job.Costs.HasEnergy;
            if (mayBeAllowed && !next.AsSpan().SequenceEqual(design))
            {
                Evaluation evaluation = evaluator.Evaluate(next);
                if (evaluation.CostWithPenalty(penalty) <= allowedCost)
                {
                    design = next;
                    present = evaluation;
                }
            }

            penalty *= present.IsFeasible ? PenaltyFall : PenaltyRise;
            penalty = Math.Clamp(penalty, LeastPenaltyShare * present.Cost, MostPenaltyShare * present.Cost);
        }
    }

    /// <summary>
    /// Moves a random choice up or down and, half the time, a second choice the opposite way to make up for it. It
    /// returns the estimated change in cost.
    /// </summary>
    private double ChangeOneOrTwo(int[] design)
    {
        int first = random.Next(design.Length);
        int direction = random.Next(2) == 0 ? 1 : -1;
        double costChange = Change(design, first, direction);
        if (random.Next(2) == 0)
        {
            int second = random.Next(design.Length);
            costChange += Change(design, second, -direction);
        }

        return costChange;
    }

    private double Change(int[] design, int decision, int direction)
    {
        int before = design[decision];
        design[decision] = space.Clamp(decision, before + (direction * DrawStride(decision)));
        return space.Cost(decision, design[decision]) - space.Cost(decision, before);
    }

    /// <summary>
    /// How far a choice moves. A station's head moves by 1, 2, 4, 8, 16 or 32 times <c>SearchSpace.HeadStep</c>. A pipe
    /// moves by one size or, one time in five, by two.
    /// </summary>
    private int DrawStride(int decision)
    {
        if (space.IsStation(decision))
        {
            return 1 << random.Next(6);
        }

        return random.Next(5) == 0 ? 2 : 1;
    }
}
