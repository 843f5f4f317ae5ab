namespace NetSim.Formats;

/// <summary>Decides whether the places of a terrain are in metres, feet or degrees.</summary>
internal static class TerrainPlaces
{
    /// <summary>
    /// A terrain whose X and Y span less than this can be in degrees. In metres it would be too small for any farm.
    /// </summary>
    private const double WidestInDegrees = 10;

    /// <summary>The coordinates of a survey.</summary>
    /// <param name="points">The survey.</param>
    /// <param name="stated">What the terrain's own files say, or null.</param>
    /// <param name="network">The coordinates of the network, or null if they are not known.</param>
    /// <exception cref="InputException">The numbers cannot be in the system that the terrain's files state.</exception>
    public static Coordinates Of(SurveyPoint[] points, SystemStatement? stated, Coordinates? network)
    {
        PlanPoint[] places = PlacesOf(points);
        return Decide(places, Projection.LooksLikeDegrees(places), stated, network);
    }

    /// <summary>
    /// The grid, marked as being in degrees where that is known and its cells are too wide to show it.
    /// </summary>
    /// <exception cref="InputException">The numbers cannot be in the system that the terrain's files state.</exception>
    public static GridTerrain Placed(GridTerrain grid, SystemStatement? stated, Coordinates? network)
    {
        Coordinates coordinates = Decide([grid.SouthWest, grid.NorthEast], grid.IsInDegrees, stated, network);
        return coordinates == Coordinates.Degrees ? grid.InDegrees() : grid;
    }

    public static bool CanBeInDegrees(SurveyPoint[] points) =>
        Projection.LooksLikeDegrees(PlacesOf(points), WidestInDegrees);

    private static PlanPoint[] PlacesOf(SurveyPoint[] points)
    {
        var places = new PlanPoint[points.Length];
        for (int index = 0; index < points.Length; index++)
        {
            places[index] = new PlanPoint(points[index].X, points[index].Y);
        }

        return places;
    }

    /// <summary>
    /// The terrain's own word comes first. Without it, degrees are recognised from the numbers. Feet cannot be told
    /// from metres that way, so the network decides between those two.
    /// </summary>
    private static Coordinates Decide(
        PlanPoint[] places,
        bool looksLikeDegrees,
        SystemStatement? stated,
        Coordinates? network
    )
    {
        bool canBeDegrees = looksLikeDegrees || Projection.LooksLikeDegrees(places, WidestInDegrees);
        if (stated?.System.Unit is { } unit)
        {
            bool isContradicted = unit == Coordinates.Degrees ? !canBeDegrees : looksLikeDegrees;
            if (isContradicted && places.Length > 1)
            {
                string seen = looksLikeDegrees ? "look like longitudes and latitudes" : "cannot be degrees on a farm";
                throw new InputException(
                    $"{stated}, and the terrain's places, from {Projection.Name(Coordinates.Degrees, places[0])} on, "
                        + $"{seen}. Export the terrain again with the right coordinate system."
                );
            }

            return unit;
        }

        if (looksLikeDegrees || (canBeDegrees && network == Coordinates.Degrees))
        {
            return Coordinates.Degrees;
        }

        return network == Coordinates.Feet ? Coordinates.Feet : Coordinates.Metres;
    }
}
