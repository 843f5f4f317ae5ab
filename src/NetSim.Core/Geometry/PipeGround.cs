namespace NetSim;

/// <summary>The level of a pipe at even steps along its route. It lies on the terrain, or as deep under it as its ends do.</summary>
internal sealed class PipeGround
{
    private const double Step = 1;
    private const int MostSteps = 20_000;

    public PipeGround(Terrain terrain, Route route, double fromLevel, double toLevel)
    {
        int steps = (int)Math.Clamp(Math.Ceiling((route.Length / Step) - 1e-6), 1, MostSteps);
        double[] levels = Levels = new double[steps + 1];
        route.Levels(terrain, 0, Math.Max(route.Length / steps, 1e-9), levels);
        double fromDepth = double.MaxNumber(levels[0] - fromLevel, 0),
            toDepth = double.MaxNumber(levels[^1] - toLevel, 0);
        for (int step = 0; step <= steps; step++)
        {
            Unknown ??= double.IsNaN(levels[step]) ? route.At(route.Length * step / steps) : null;
            levels[step] -= double.Lerp(fromDepth, toDepth, (double)step / steps);
        }

        (levels[0], levels[^1]) = (
            double.IsNaN(levels[0]) ? fromLevel : levels[0],
            double.IsNaN(levels[^1]) ? toLevel : levels[^1]
        );
        for (int step = 1, known = 0; step <= steps; step++)
        {
            for (int missing = known + 1; missing < step && !double.IsNaN(levels[step]); missing++)
            {
                levels[missing] = double.Lerp(levels[known], levels[step], (double)(missing - known) / (step - known));
            }

            known = double.IsNaN(levels[step]) ? known : step;
        }

        double run = route.Length / steps;
        for (int step = 0; step < steps; step++)
        {
            Length += Math.Sqrt((run * run) + ((levels[step + 1] - levels[step]) * (levels[step + 1] - levels[step])));
        }
    }

    public double[] Levels { get; }

    /// <summary>Up and down the ground.</summary>
    public double Length { get; }

    /// <summary>The first place where the terrain has no level, and the pipe is taken as straight.</summary>
    public PlanPoint? Unknown { get; }

    public double At(double share)
    {
        double place = share * (Levels.Length - 1);
        int step = Math.Min((int)place, Levels.Length - 2);
        return double.Lerp(Levels[step], Levels[step + 1], place - step);
    }
}
