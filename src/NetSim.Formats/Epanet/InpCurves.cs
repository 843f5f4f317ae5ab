using System.Collections.Immutable;

namespace NetSim.Formats;

/// <summary>
/// The curves of an EPANET file. The units of a curve depend on the element that uses it, so the points are held as the
/// file gives them. The caller passes <c>xUnit</c> and <c>yUnit</c>, the factors that convert each axis to SI.
/// </summary>
internal sealed class InpCurves
{
    private readonly Dictionary<string, List<CurvePoint>> pointsById;

    private InpCurves(Dictionary<string, List<CurvePoint>> pointsById) => this.pointsById = pointsById;

    /// <summary>Reads [CURVES]. Each line has the id of a curve and one of its points.</summary>
    public static InpCurves Read(InpLine line)
    {
        var pointsById = new Dictionary<string, List<CurvePoint>>();
        while (line.Next())
        {
            if (!line.Require(3, "id, x and y"))
            {
                continue;
            }

            string id = line[0];
            if (!pointsById.TryGetValue(id, out List<CurvePoint>? points))
            {
                points = [];
                pointsById[id] = points;
            }

            points.Add(new CurvePoint(line.Value(1, "x"), line.Value(2, "y")));
        }

        return new InpCurves(pointsById);
    }

    public bool Contains(string id) => pointsById.ContainsKey(id);

    /// <summary>A curve's points in SI, or an empty array if there is no such curve.</summary>
    public ImmutableArray<CurvePoint> Points(string id, double xUnit, double yUnit)
    {
        if (!pointsById.TryGetValue(id, out List<CurvePoint>? points))
        {
            return [];
        }

        var converted = new CurvePoint[points.Count];
        for (int index = 0; index < converted.Length; index++)
        {
            converted[index] = new CurvePoint(points[index].X * xUnit, points[index].Y * yUnit);
        }

        return [.. converted];
    }

    /// <summary>Reads a word that names a curve, and reports it if there is no such curve.</summary>
    public string ReadId(InpLine line, int word)
    {
        string id = line[word];
        if (!Contains(id))
        {
            line.ReportUnknownId(word, "curve", pointsById.Keys);
        }

        return id;
    }

    /// <summary>
    /// The points in SI of the curve that a word names. A missing curve is reported, and a valid one stands in for it,
    /// so that validation raises no second problem.
    /// </summary>
    public ImmutableArray<CurvePoint> ReadPoints(InpLine line, int word, double xUnit, double yUnit)
    {
        string id = ReadId(line, word);
        if (!Contains(id))
        {
            return [new CurvePoint(1, 1)];
        }

        return Points(id, xUnit, yUnit);
    }
}
