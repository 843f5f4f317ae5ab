namespace NetSim.Reports;

/// <summary>A level in the reader's unit, with its lines as pairs of ends in squares of the lattice, rightwards and downwards.</summary>
internal sealed record Contour(double Level, bool IsMajor, List<(PlanPoint From, PlanPoint To)> Pieces);

/// <summary>Marching squares over a lattice of levels. A square with a gap at any corner gets no line.</summary>
internal static class Contours
{
    private const int Wanted = 22;

    private static readonly int[] Steps = [1, 2, 5, 10];

    /// <summary>1, 2 or 5 times a power of ten.</summary>
    public static double Interval(double[,] levels)
    {
        double[] known = [.. levels.Cast<double>().Where(double.IsFinite).DefaultIfEmpty()];
        double least = Math.Max((known.Max() - known.Min()) / Wanted, 0.05),
            power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * Steps.First(step => step * power >= least);
    }

    public static IEnumerable<Contour> Of(double[,] levels, double interval)
    {
        var found = new SortedDictionary<long, Contour>();
        for (int row = 1; row < levels.GetLength(0); row++)
        {
            for (int column = 1; column < levels.GetLength(1); column++)
            {
                (int Row, int Column)[] corners =
                [
                    (row - 1, column - 1),
                    (row - 1, column),
                    (row, column),
                    (row, column - 1),
                    (row - 1, column - 1),
                ];
                double[] steps = Array.ConvertAll(corners, corner => levels[corner.Row, corner.Column] / interval);
                for (
                    long step = (long)Math.Ceiling(steps.Min());
                    double.IsFinite(steps.Sum()) && step <= steps.Max();
                    step++
                )
                {
                    PlanPoint[] ends =
                    [
                        .. Enumerable
                            .Range(0, 4)
                            .Where(side => steps[side] > step != steps[side + 1] > step)
                            .Select(side =>
                                (step - steps[side]) / (steps[side + 1] - steps[side]) is var share
                                    ? new PlanPoint(
                                        double.Lerp(corners[side].Column, corners[side + 1].Column, share),
                                        double.Lerp(corners[side].Row, corners[side + 1].Row, share)
                                    )
                                    : default
                            ),
                    ];
                    found.TryAdd(step, new Contour(step * interval, step % 5 == 0, []));
                    found[step].Pieces.AddRange(ends.Chunk(2).Select(pair => (pair[0], pair[1])));
                }
            }
        }

        return found.Values.Where(contour => contour.Pieces.Count > 0);
    }
}
