using System.Collections.Immutable;
using System.Text;

namespace NetSim.Formats;

/// <summary>
/// Adds curves to [CURVES], beside those that were kept from an imported file. Points are given in SI, and are divided
/// by <c>xUnit</c> and <c>yUnit</c> to convert them to the file's units.
/// </summary>
internal sealed class InpCurveWriter(InpText text, InpCurves keptCurves, Encoding encoding)
{
    /// <summary>
    /// The ratio of each sampled value to the one before. Between values 2 % apart, a straight line misses a square law
    /// by one part in ten thousand.
    /// </summary>
    private const double StepRatio = 1.02;

    /// <summary>A law of loss is sampled between these velocities, m/s.</summary>
    private const double SlowestSample = 0.005;
    private const double FastestSample = 50;

    private readonly InpIds ids = new(keptCurves.Contains, encoding);
    private readonly Dictionary<object, string> idsByLaw = [];

    /// <summary>
    /// The values at which to sample a law. They start at <c>least</c> and grow by 2 % until one reaches or passes
    /// <c>most</c>.
    /// </summary>
    public static IEnumerable<double> SampleValues(double least, double most)
    {
        for (double value = least; value < most * StepRatio; value *= StepRatio)
        {
            yield return value;
        }
    }

    /// <summary>A curve of head loss (m) against flow (m³/s) for a link with this area (m²), from no flow up.</summary>
    public static List<CurvePoint> SampleLoss(Func<double, double> lossAtFlow, double area)
    {
        List<CurvePoint> points = [new CurvePoint(0, 0)];
        foreach (double flow in SampleValues(SlowestSample * area, FastestSample * area))
        {
            points.Add(new CurvePoint(flow, lossAtFlow(flow)));
        }

        return points;
    }

    /// <summary>Writes a new curve, and returns its id.</summary>
    public string Add(string preferredId, IEnumerable<CurvePoint> points, double xUnit, double yUnit)
    {
        string id = ids.Create(preferredId);
        foreach (CurvePoint point in points)
        {
            text.Add(InpSection.Curves, id, point.X / xUnit, point.Y / yUnit);
        }

        return id;
    }

    /// <summary>
    /// The id of a curve that has the given points. An imported element stores the id of its original curve under
    /// <c>key</c>. That curve is reused if its points are still the same, and otherwise a new curve is written.
    /// </summary>
    public string KeptOrNew(Element owner, string key, ImmutableArray<CurvePoint> points, double xUnit, double yUnit)
    {
        string? keptId = owner.KeptText(key);
        if (keptId is not null && keptCurves.Points(keptId, xUnit, yUnit).SequenceEqual(points))
        {
            return keptId;
        }

        return Add($"{owner.Id}-{key}", points, xUnit, yUnit);
    }

    /// <summary>
    /// The id of the loss curve of a pipe's or an outlet's law. Thousands of elements may have equal laws, so the curve
    /// is sampled and written only the first time that it is asked for.
    /// </summary>
    public string SharedLossCurve(object law, Func<List<CurvePoint>> sample, InpUnits units)
    {
        if (!idsByLaw.TryGetValue(law, out string? id))
        {
            id = Add("loss", sample(), units.Flow, units.Length);
            idsByLaw[law] = id;
        }

        return id;
    }
}
