namespace NetSim.Sizing;

/// <summary>Changes one or two choices at a time. A broken limit has a price, which follows the walk so that it keeps near the edge of what is feasible.</summary>
internal sealed class Annealing(SearchSpace space, Judge judge, Random random, Deadline deadline)
{
    private const int Sweeps = 300;

    /// <summary>Steps times the work of each. In a large network single changes gain little for their time.</summary>
    private const double MostWork = 5e5;

    public void Run(int[] start)
    {
        (int[] design, int wanted) = ([.. start], Sweeps * start.Length);
        double steps = Math.Min(wanted, MostWork / space.Work);
        Verdict now = judge.Try(design);
        (double heat, double penalty) = (
            0.15 * now.Cost / design.Length * Math.Pow(steps / wanted, 2),
            0.01 * now.Cost
        );
        for (int step = 0; step < steps && !deadline.HasPassed; step++)
        {
            (int[] next, int first, int way) = ([.. design], random.Next(design.Length), random.Next(2) == 0 ? 1 : -1);
            double change =
                Change(next, first, way) + (random.Next(2) == 0 ? Change(next, random.Next(design.Length), -way) : 0);
            double allowed =
                now.Cost
                + (penalty * now.Breach)
                - (heat * Math.Pow(0.05, step / steps) * Math.Log(1 - random.NextDouble()));

            // Without pumps, a design that is too dear even if it keeps the limits needs no solve.
            if (
                (now.Cost + change <= allowed || space.Job.HasEnergy)
                && !next.AsSpan().SequenceEqual(design)
                && judge.Try(next) is var verdict
                && verdict.Cost + (penalty * verdict.Breach) <= allowed
            )
            {
                (design, now) = (next, verdict);
            }

            penalty = Math.Clamp(penalty * (now.IsFeasible ? 0.995 : 1.005), 1e-5 * now.Cost, 1e3 * now.Cost);
        }
    }

    private double Change(int[] design, int item, int way)
    {
        int before = design[item];
        design[item] = space.Clamp(
            item,
            before
                + (
                    way
                    * (
                        item >= space.Pipes.Length ? 1 << random.Next(6)
                        : random.Next(5) == 0 ? 2
                        : 1
                    )
                )
        );
        return space.Cost(item, design[item]) - space.Cost(item, before);
    }
}
