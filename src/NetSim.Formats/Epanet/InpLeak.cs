namespace NetSim.Formats;

/// <summary>The leaks of a pipe, as a line of [LEAKAGE] gives them after the pipe's id.</summary>
/// <param name="Area">See <see cref="Pipe.LeakArea"/>.</param>
/// <param name="Expansion">See <see cref="Pipe.LeakExpansion"/>.</param>
internal sealed record InpLeak(double Area, double Expansion)
{
    /// <summary>The leaks on a line, in SI, or null after reporting what is wrong with the line.</summary>
    public static InpLeak? Read(InpLine line, InpUnits units)
    {
        if (!line.Require(3, "pipe, leak area and leak expansion"))
        {
            return null;
        }

        double area = line.Value(1, "leak area", fallback: double.NaN);
        double expansion = line.Value(2, "leak expansion", fallback: double.NaN);
        if (area < 0 || expansion < 0)
        {
            line.Report("the leak area and the leak expansion must not be negative.");
        }

        return area >= 0 && expansion >= 0 ? new InpLeak(area * units.LeakArea, expansion * units.LeakArea) : null;
    }
}
