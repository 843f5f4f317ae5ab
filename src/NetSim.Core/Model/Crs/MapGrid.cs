namespace NetSim;

/// <summary>
/// The figures that tie a map projection to the globe. They tell one grid from another however its name is spelled.
/// </summary>
/// <param name="Longitude">The longitude of the origin, or central meridian, in degrees.</param>
/// <param name="Latitude">The latitude of the origin, in degrees.</param>
/// <param name="FalseEasting">The easting that the origin is given, m.</param>
/// <param name="FalseNorthing">The northing that the origin is given, m.</param>
/// <param name="Scale">The scale at the origin, or null for a projection that is not defined by one.</param>
internal sealed record MapGrid(
    double Longitude,
    double Latitude,
    double FalseEasting,
    double FalseNorthing,
    double? Scale
)
{
    // Programs round the figures differently. Each tolerance is worth about a metre on the ground.
    private const double AngleTolerance = 1e-5;
    private const double LengthTolerance = 1;
    private const double ScaleTolerance = 1e-6;

    /// <summary>
    /// A zone of the Universal Transverse Mercator grid. The zones are 6° wide, and count east from 180°.
    /// </summary>
    public static MapGrid Utm(int zone, bool isSouth) =>
        new(
            Longitude: (6 * zone) - 183,
            Latitude: 0,
            FalseEasting: 500_000,
            FalseNorthing: isSouth ? 10_000_000 : 0,
            Scale: 0.9996
        );

    public bool Matches(MapGrid other)
    {
        bool scalesDiffer =
            Scale is { } scale && other.Scale is { } otherScale && Math.Abs(scale - otherScale) > ScaleTolerance;
        return !scalesDiffer
            && Math.Abs(Longitude - other.Longitude) <= AngleTolerance
            && Math.Abs(Latitude - other.Latitude) <= AngleTolerance
            && Math.Abs(FalseEasting - other.FalseEasting) <= LengthTolerance
            && Math.Abs(FalseNorthing - other.FalseNorthing) <= LengthTolerance;
    }
}
