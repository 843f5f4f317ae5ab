using static System.FormattableString;

namespace NetSim;

/// <summary>
/// Converts between a network's coordinates and metres east and north of one place, the origin. Places in degrees are
/// dropped at right angles onto the plane that touches the WGS 84 ellipsoid at the origin, which within 10 km keeps
/// lengths to a part in a million.
/// </summary>
public sealed class Projection
{
    /// <summary>No farm spans more than this, in degrees.</summary>
    internal const double WidestFarm = 2;

    // The WGS 84 ellipsoid.
    private const double EquatorialRadius = 6_378_137;
    private const double Flattening = 1 / 298.257223563;
    private const double EccentricitySquared = Flattening * (2 - Flattening);

    private const double RadiansInDegree = Math.PI / 180;

    /// <summary>
    /// How many times <see cref="FromMetres"/> corrects a place in degrees. Over the size of a farm, each correction
    /// leaves about a thousandth of the error.
    /// </summary>
    private const int Corrections = 3;

    private readonly PlanPoint origin;
    private readonly bool inDegrees;
    private readonly double sineOfLatitude;
    private readonly double cosineOfLatitude;
    private readonly double primeVerticalRadius;

    /// <param name="coordinates">The unit of the places: metres, feet or degrees.</param>
    /// <param name="origin">The place that becomes (0, 0) in metres.</param>
    public Projection(Coordinates coordinates, PlanPoint origin)
    {
        this.origin = origin;
        inDegrees = coordinates == Coordinates.Degrees;
        if (inDegrees)
        {
            sineOfLatitude = Math.Sin(origin.Y * RadiansInDegree);
            cosineOfLatitude = Math.Cos(origin.Y * RadiansInDegree);
            primeVerticalRadius = PrimeVerticalRadius(sineOfLatitude);
            MetresInUnit = MetresInDegree();
        }
        else
        {
            double unit = coordinates == Coordinates.Feet ? UnitTable.Foot : 1;
            MetresInUnit = new PlanPoint(unit, unit);
        }
    }

    /// <summary>The length of one unit of X, and of one unit of Y, at the origin, m.</summary>
    internal PlanPoint MetresInUnit { get; }

    /// <summary>The distance between two places on the plan, m.</summary>
    public static double Distance(Coordinates coordinates, PlanPoint from, PlanPoint to)
    {
        PlanPoint metres = new Projection(coordinates, from).ToMetres(to);
        return Math.Sqrt((metres.X * metres.X) + (metres.Y * metres.Y));
    }

    /// <summary>
    /// Rounds a place for writing to a file. The result is right to about a tenth of a millimetre, even if its numbers
    /// are degrees.
    /// </summary>
    public static PlanPoint Rounded(PlanPoint place)
    {
        int decimals = MayBeDegrees(place) ? 9 : 4;
        double x = Math.Round(place.X, decimals);
        double y = Math.Round(place.Y, decimals);
        return new PlanPoint(WithoutNegativeZero(x), WithoutNegativeZero(y));
    }

    /// <summary>Converts a place to metres east (X) and north (Y) of the origin.</summary>
    public PlanPoint ToMetres(PlanPoint place)
    {
        if (!inDegrees)
        {
            return new PlanPoint((place.X - origin.X) * MetresInUnit.X, (place.Y - origin.Y) * MetresInUnit.Y);
        }

        double longitudeFromOrigin = (place.X - origin.X) * RadiansInDegree;
        double sine = Math.Sin(place.Y * RadiansInDegree);
        double radius = PrimeVerticalRadius(sine);
        double fromAxis = radius * Math.Cos(place.Y * RadiansInDegree);

        // The straight line from the origin to the place has three parts: east, away from the earth's axis, and along
        // that axis. North on the touching plane is made of the last two.
        double east = fromAxis * Math.Sin(longitudeFromOrigin);
        double outward = (fromAxis * Math.Cos(longitudeFromOrigin)) - (primeVerticalRadius * cosineOfLatitude);
        double alongAxis = (1 - EccentricitySquared) * ((radius * sine) - (primeVerticalRadius * sineOfLatitude));
        return new PlanPoint(east, (cosineOfLatitude * alongAxis) - (sineOfLatitude * outward));
    }

    /// <summary>Converts metres east (X) and north (Y) of the origin to a place.</summary>
    public PlanPoint FromMetres(PlanPoint metres)
    {
        PlanPoint place = Moved(origin, metres.X, metres.Y);
        if (inDegrees)
        {
            // The length of a degree changes away from the origin, so the first guess misses by a little.
            for (int correction = 0; correction < Corrections; correction++)
            {
                PlanPoint reached = ToMetres(place);
                place = Moved(place, metres.X - reached.X, metres.Y - reached.Y);
            }
        }

        return place;
    }

    /// <summary>
    /// Whether points seem to be longitudes and latitudes: their numbers are in range, and differ too little to be
    /// metres. Points that are all in one place give no evidence, and the answer is then false.
    /// </summary>
    /// <param name="points">The places.</param>
    /// <param name="span">
    /// Each X and Y must differ from the first point's by less than this. The default suits a field, which is always
    /// wider than 1 m and narrower than 1°.
    /// </param>
    internal static bool LooksLikeDegrees(ReadOnlySpan<PlanPoint> points, double span = 1)
    {
        bool anyDiffers = false;
        foreach (PlanPoint point in points)
        {
            // Y may be as large as a longitude, so that a swapped pair is still seen as degrees and can be reported.
            bool isInRange = Math.Abs(point.X) <= 360 && Math.Abs(point.Y) <= 180;
            bool isNearFirst = Math.Abs(point.X - points[0].X) < span && Math.Abs(point.Y - points[0].Y) < span;
            if (!isInRange || !isNearFirst)
            {
                return false;
            }

            anyDiffers |= point != points[0];
        }

        return anyDiffers;
    }

    /// <summary>
    /// Whether a place is within the range of longitudes and latitudes. Longitudes may be counted on past 180°.
    /// </summary>
    internal static bool MayBeDegrees(PlanPoint place) => Math.Abs(place.X) <= 360 && Math.Abs(place.Y) <= 90;

    /// <summary>Whether two places in degrees are near enough to each other to be on one farm.</summary>
    internal static bool AreOnOneFarm(PlanPoint place, PlanPoint other) =>
        Math.Abs(place.X - other.X) < WidestFarm && Math.Abs(place.Y - other.Y) < WidestFarm;

    /// <summary>A place as its user would type it, for a message.</summary>
    internal static string Name(Coordinates coordinates, PlanPoint place)
    {
        if (coordinates == Coordinates.Degrees)
        {
            return Invariant($"[{place.X:0.######}, {place.Y:0.######}]");
        }

        return Invariant($"[{WithoutNegativeZero(place.X):0.##}, {WithoutNegativeZero(place.Y):0.##}]");
    }

    /// <summary>Adding zero turns −0, which would print with its sign, into 0.</summary>
    private static double WithoutNegativeZero(double value) => value + 0.0;

    /// <summary>The ellipsoid's radius of curvature from east to west, m, given the sine of the latitude.</summary>
    private static double PrimeVerticalRadius(double sine) =>
        EquatorialRadius / Math.Sqrt(1 - (EccentricitySquared * sine * sine));

    /// <summary>The length of one degree of longitude (X) and of latitude (Y) at the origin, m.</summary>
    private PlanPoint MetresInDegree()
    {
        double parallelRadius = primeVerticalRadius * cosineOfLatitude;
        double meridianRadius =
            primeVerticalRadius
            * (1 - EccentricitySquared)
            / (1 - (EccentricitySquared * sineOfLatitude * sineOfLatitude));
        return new PlanPoint(parallelRadius * RadiansInDegree, meridianRadius * RadiansInDegree);
    }

    private PlanPoint Moved(PlanPoint place, double east, double north) =>
        new(place.X + (east / MetresInUnit.X), place.Y + (north / MetresInUnit.Y));
}
