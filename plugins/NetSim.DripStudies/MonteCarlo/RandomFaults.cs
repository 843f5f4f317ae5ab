using NetSim.Hydraulics;

namespace NetSim.DripStudies;

/// <summary>
/// Gives the outlets of a session the faults of one draw: manufacturing variation, clogging and blocked laterals. The
/// random numbers are taken in the same order for any layout, so that layouts are compared on the same faults.
/// </summary>
internal sealed class RandomFaults(ExpandedSession session, MonteCarloOptions options)
{
    /// <summary>
    /// Holds the flow factors of one line (see <c>DrawFactors</c>). It grows to fit the longest line so far, and is
    /// reused for every line of every draw.
    /// </summary>
    private double[] buffer = [];

    /// <summary>Gives an irrigator the faults of one draw, in place of any faults that it had.</summary>
    public void Apply(ExpandedIrrigator irrigator, int draw)
    {
        var random = new SeededRandom(options.Seed, draw, irrigator.Index);
        int leftToBlock = irrigator.HasManifold ? options.BlockedLaterals : 0;
        for (int line = irrigator.Lines.Start; line < irrigator.Lines.End; line++)
        {
            LineShape shape = session.Expanded.Lines[line].Shape;
            Span<double> factors = DrawFactors(shape, ref random);

            // Each line is blocked with the chance leftToBlock / linesLeft. That blocks exactly the number asked for,
            // and every line is equally likely to be among them.
            int linesLeft = irrigator.Lines.End - line;
            bool isBlocked = random.Uniform() * linesLeft < leftToBlock;
            if (isBlocked)
            {
                leftToBlock--;
            }

            // A blocked dead end gives no water at all, but a blocked line that is joined at its far end is still fed
            // from there.
            bool isDeadEnd = shape.Tail is null;
            if (isBlocked && isDeadEnd)
            {
                factors.Clear();
            }

            session.SetClogging(line, factors, isPlugged: isBlocked && !isDeadEnd);
        }
    }

    /// <summary>
    /// Draws a factor for each outlet of a line, by which the flow of the outlet's law is multiplied. It is 1 for a
    /// perfect outlet, and 0 for a fully clogged one.
    /// </summary>
    private Span<double> DrawFactors(LineShape shape, ref SeededRandom random)
    {
        if (buffer.Length < shape.Count)
        {
            buffer = new double[shape.Count];
        }

        Span<double> factors = buffer.AsSpan(0, shape.Count);
        foreach (LineRun run in shape.Runs)
        {
            DrawFactorsOfRun(factors.Slice(run.Start, run.Count), run.Outlet.Type.Cv, ref random);
        }

        return factors;
    }

    /// <summary>Draws the factors of outlets that share one manufacturer's coefficient of variation.</summary>
    private void DrawFactorsOfRun(Span<double> factors, double cv, ref SeededRandom random)
    {
        double cloggedChance = options.CloggedChance;
        double anyClogChance = cloggedChance + options.PartlyCloggedChance;
        double shareLeftByClog = 1 - options.ClogLoss;

        // This loop is a good part of the study's time, and only a local copy of the generator can stay in registers.
        SeededRandom local = random;
        for (int outlet = 0; outlet < factors.Length; outlet++)
        {
            double asMade = 1 + (cv * local.Normal());
            double clogDraw = local.Uniform();
            // The normal distribution has no lower bound, but an outlet cannot give less than nothing.
            if (asMade <= 0 || clogDraw < cloggedChance)
            {
                factors[outlet] = 0;
            }
            else if (clogDraw < anyClogChance)
            {
                factors[outlet] = asMade * shareLeftByClog;
            }
            else
            {
                factors[outlet] = asMade;
            }
        }

        random = local;
    }
}
