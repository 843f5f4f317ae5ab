using System.Collections.Immutable;

namespace NetSim.Formats;

/// <summary>
/// Turns the curve of a valve in an EPANET file into the points that give the same loss in NetSim. The two programs
/// join points by straight lines, but differ beyond the ends of a curve and where a curve falls. All points are in SI.
/// A curve that EPANET refuses is left as it is, for validation to report.
/// </summary>
internal static class InpValveCurves
{
    /// <summary>A curve cannot jump, so a jump is spread over this share of the segment that follows it.</summary>
    private const double JumpWidth = 1e-6;

    /// <summary>
    /// The head loss against the flow of a general purpose valve (GPV). EPANET extends the first segment back to zero
    /// flow, even if the loss there is negative. NetSim would start the curve at zero loss, so that point is added.
    /// </summary>
    public static ImmutableArray<CurvePoint> Loss(ImmutableArray<CurvePoint> given)
    {
        if (given is [{ X: > 0 } only])
        {
            return [new CurvePoint(0, 0), only];
        }

        if (given.Length < 2 || !IsOrdered(given))
        {
            return given;
        }

        return WithLevelSteps(FromZeroFlow(given));
    }

    /// <summary>
    /// The share of the area against the opening of a positional valve (PCV). NetSim's curve always runs from (0, 0) to
    /// full opening, so a point is added at either end where EPANET's curve takes another course.
    /// </summary>
    public static ImmutableArray<CurvePoint> Opening(ImmutableArray<CurvePoint> given)
    {
        if (given.IsEmpty || !IsOrdered(given))
        {
            return given;
        }

        var points = new List<CurvePoint>();
        if (given[0].X <= 0)
        {
            double areaWhenJustOpen = AreaAt(given, 0);
            points.Add(areaWhenJustOpen > 0 ? new CurvePoint(JumpWidth, areaWhenJustOpen) : new CurvePoint(0, 0));
        }

        foreach (CurvePoint point in given)
        {
            double previousOpening = points.Count > 0 ? points[^1].X : 0;
            if (point.X > previousOpening && point.X < 1)
            {
                points.Add(point with { Y = Math.Max(point.Y, 0) });
            }
        }

        points.Add(new CurvePoint(1, AreaAt(given, 1)));
        return [.. points];
    }

    private static bool IsOrdered(ImmutableArray<CurvePoint> curve)
    {
        for (int index = 1; index < curve.Length; index++)
        {
            if (curve[index].X <= curve[index - 1].X)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The same lines from zero flow on: extended back to zero flow, or cut off there.</summary>
    private static List<CurvePoint> FromZeroFlow(ImmutableArray<CurvePoint> curve)
    {
        double lossAtZeroFlow = curve[0].X == 0 ? curve[0].Y : Curves.Interpolate(curve.AsSpan(), 0);
        List<CurvePoint> points = [new CurvePoint(0, lossAtZeroFlow)];
        foreach (CurvePoint point in curve)
        {
            if (point.X > 0)
            {
                points.Add(point);
            }
        }

        // If no flow is positive, any further point on the last line stands for that line.
        if (points.Count == 1)
        {
            double flow = -curve[0].X;
            points.Add(new CurvePoint(flow, Curves.Interpolate(curve.AsSpan(), flow)));
        }

        return points;
    }

    /// <summary>
    /// EPANET allows no negative slope. Over the whole of a falling segment, it gives the loss that the segment's line
    /// has at zero flow. So the loss jumps up at the start of such a segment, and down at its end.
    /// </summary>
    private static ImmutableArray<CurvePoint> WithLevelSteps(List<CurvePoint> curve)
    {
        List<CurvePoint> points = [curve[0]];
        for (int index = 1; index < curve.Count; index++)
        {
            CurvePoint start = curve[index - 1];
            CurvePoint end = curve[index];
            if (end.Y < start.Y)
            {
                double level = Curves.Interpolate([start, end], 0);
                start = start with { Y = level };
                end = end with { Y = level };
            }

            if (start.Y != points[^1].Y)
            {
                points.Add(start with { X = start.X + (JumpWidth * (end.X - start.X)) });
            }

            points.Add(end);
        }

        return [.. points];
    }

    /// <summary>The share of the area that EPANET gives a positional valve, but not less than zero.</summary>
    private static double AreaAt(ImmutableArray<CurvePoint> curve, double opening)
    {
        CurvePoint first = curve[0];
        CurvePoint last = curve[^1];
        double area;
        if (opening == last.X)
        {
            area = last.Y;
        }
        else if (opening < first.X)
        {
            area = first.Y * opening / first.X;
        }
        else if (opening < last.X)
        {
            area = Curves.Interpolate(curve.AsSpan(), opening);
        }
        else
        {
            // Beyond the last point, EPANET follows the line through that point and (1 %, 1 %).
            area = Curves.Interpolate([new CurvePoint(InpUnits.Percent, InpUnits.Percent), last], opening);
        }

        // A last point at an opening of exactly 1 % gives no line.
        return double.IsFinite(area) ? Math.Max(area, 0) : 1;
    }
}
