namespace NetSim.Transient;

/// <summary>
/// Finds the smallest size of a remedy against water hammer, such as an air vessel, that keeps the pressure within its
/// limits. Larger is not always better, so sizes are first tried in turn from the smallest up. Only then is the gap
/// between the last failure and the first success narrowed.
/// </summary>
internal sealed class SizeSearch(Remedy remedy, TrialRunner runner)
{
    private const int CoarseSizeCount = 9;

    /// <summary>Sizes are rounded up to this many significant digits.</summary>
    private const int SizeDigits = 2;

    /// <summary>Returns the smallest size that works or, if none does, the size that comes nearest.</summary>
    /// <returns>Null if the network has no steady state with the remedy.</returns>
    public Trial? Run()
    {
        Trial? nearest = null;
        double? failingSize = null;
        foreach (double size in CoarseSizes())
        {
            if (runner.Run(remedy, size) is not { } trial)
            {
                return null;
            }

            if (trial.Works)
            {
                return failingSize is null || remedy.IsCounted ? trial : Narrow(failingSize.Value, trial);
            }

            failingSize = size;
            if (nearest is null || trial.Breach < nearest.Breach)
            {
                nearest = trial;
            }
        }

        // The peaks of the nearest size are shown, so they must be as sound as those of a size that works.
        return nearest!.IsRefined ? nearest : runner.Run(remedy, nearest.Size, alwaysRefine: true);
    }

    /// <summary>Sizes that grow by a constant ratio across the remedy's range.</summary>
    private IEnumerable<double> CoarseSizes()
    {
        List<double> sizes = [];
        for (int index = 0; index < CoarseSizeCount; index++)
        {
            double size = remedy.MinSize * Math.Pow(remedy.MaxSize / remedy.MinSize, index / (CoarseSizeCount - 1.0));
            sizes.Add(remedy.IsCounted ? Math.Round(size) : Rounding.Up(size, SizeDigits));
        }

        return sizes.Distinct();
    }

    /// <summary>Tries the geometric mean of the two sizes, until rounding leaves no size between them.</summary>
    private Trial Narrow(double failingSize, Trial working)
    {
        while (true)
        {
            double size = Rounding.Up(Math.Sqrt(failingSize * working.Size), SizeDigits);
            bool isBetween = size > failingSize && size < working.Size;
            if (!isBetween)
            {
                return working;
            }

            // The steady state does not depend on the size, and another size has had one.
            Trial trial = runner.Run(remedy, size)!;
            if (trial.Works)
            {
                working = trial;
            }
            else
            {
                failingSize = size;
            }
        }
    }
}
