using static System.FormattableString;

namespace NetSim;

/// <summary>
/// Between a network's coordinates and metres east and north of one place. Degrees are projected square onto the plane that touches
/// the WGS 84 ellipsoid there, which within 10 km keeps lengths to a part in a million.
/// </summary>
public sealed class Projection
{
    private const double Equator = 6_378_137;
    private const double Flattening = 1 / 298.257223563;
    private const double EccentricitySquared = Flattening * (2 - Flattening);
    private const double Radian = Math.PI / 180;

    private readonly PlanPoint origin;
    private readonly bool isCurved;
    private readonly double sine,
        cosine,
        normal;

    public Projection(Coordinates coordinates, PlanPoint origin)
    {
        (this.origin, isCurved) = (origin, coordinates == Coordinates.Degrees);
        (sine, cosine) = (Math.Sin(origin.Y * Radian), Math.Cos(origin.Y * Radian));
        normal = Normal(sine);
        double unit = coordinates == Coordinates.Feet ? UnitTable.Foot : 1;
        MetresInUnit = isCurved
            ? new(
                normal * cosine * Radian,
                normal * (1 - EccentricitySquared) / (1 - (EccentricitySquared * sine * sine)) * Radian
            )
            : new(unit, unit);
    }

    /// <summary>The length of one unit of x, and of y, at the origin.</summary>
    internal PlanPoint MetresInUnit { get; }

    /// <summary>No field is under a metre across, and none is over a degree.</summary>
    internal static bool LooksLikeDegrees(ReadOnlySpan<PlanPoint> points, double span = 1)
    {
        bool differ = false;
        foreach (PlanPoint point in points)
        {
            differ |= point != points[0];
            if (
                !(
                    Math.Abs(point.X) <= 360
                    && Math.Abs(point.Y) <= 180
                    && Math.Abs(point.X - points[0].X) < span
                    && Math.Abs(point.Y - points[0].Y) < span
                )
            )
            {
                return false;
            }
        }

        return differ;
    }

    /// <summary>To a tenth of a millimetre or finer, also where nothing has said that the numbers are degrees.</summary>
    public static PlanPoint Rounded(PlanPoint place) =>
        (Math.Abs(place.X) <= 360 && Math.Abs(place.Y) <= 90 ? 9 : 4) is var digits
            ? new(Math.Round(place.X, digits) + 0.0, Math.Round(place.Y, digits) + 0.0)
            : place;

    /// <summary>The distance between two places on the plan, m.</summary>
    public static double Distance(Coordinates coordinates, PlanPoint from, PlanPoint to)
    {
        PlanPoint metres = new Projection(coordinates, from).ToMetres(to);
        return Math.Sqrt((metres.X * metres.X) + (metres.Y * metres.Y));
    }

    /// <summary>A point as its user would type it.</summary>
    internal static string Name(Coordinates coordinates, PlanPoint at) =>
        coordinates == Coordinates.Degrees
            ? Invariant($"[{at.X:0.######}, {at.Y:0.######}]")
            : Invariant($"[{at.X + 0.0:0.##}, {at.Y + 0.0:0.##}]");

    public PlanPoint ToMetres(PlanPoint at)
    {
        if (!isCurved)
        {
            return new((at.X - origin.X) * MetresInUnit.X, (at.Y - origin.Y) * MetresInUnit.Y);
        }

        double turn = (at.X - origin.X) * Radian,
            up = Math.Sin(at.Y * Radian),
            radius = Normal(up),
            fromAxis = radius * Math.Cos(at.Y * Radian);
        double outward = (fromAxis * Math.Cos(turn)) - (normal * cosine),
            alongAxis = (1 - EccentricitySquared) * ((radius * up) - (normal * sine));
        return new(fromAxis * Math.Sin(turn), (cosine * alongAxis) - (sine * outward));
    }

    public PlanPoint FromMetres(PlanPoint metres)
    {
        PlanPoint at = origin,
            reached = default;
        for (int round = 0; round < (isCurved ? 4 : 1); round++)
        {
            reached = round == 0 ? reached : ToMetres(at);
            at = new(
                at.X + ((metres.X - reached.X) / MetresInUnit.X),
                at.Y + ((metres.Y - reached.Y) / MetresInUnit.Y)
            );
        }

        return at;
    }

    private static double Normal(double sine) => Equator / Math.Sqrt(1 - (EccentricitySquared * sine * sine));
}
