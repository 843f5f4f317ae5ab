using static System.FormattableString;

namespace NetSim;

/// <summary>Plans a lateral, which is one row, and places the row on its route where the two agree in length.</summary>
internal static class LateralPlanner
{
    /// <summary>A route shorter than this share of the pipe is only a sketch of where the pipe goes.</summary>
    private const double LeastRouteShare = 0.95;

    /// <summary>
    /// A route between two nodes is also only a sketch if it is longer than this share of the pipe. A lateral with a
    /// dead end has no such limit, because it may stop before its route does.
    /// </summary>
    private const double MostRouteShare = 1.05;

    /// <summary>The plan of a lateral that has no place on the land.</summary>
    public static IrrigatorPlan Unplaced(Lateral lateral) => OfRow(Describe(lateral, placing: null));

    public static IrrigatorPlan OfRow(RowDescription row) => new([], [new PlannedRow(takeOff: 0, side: 1, row)]);

    /// <summary>Places a valid lateral on its route, and on the terrain if it has no slope or profile.</summary>
    public static PlanOutcome OnSite(Lateral lateral, Site site, LevelStore store)
    {
        // The inlet's level is NaN where the terrain could not give it, and validation reports that at the node.
        double inletLevel = site.Parts.Nodes[lateral.From].PressureLevel;
        if (site.RouteOf(lateral) is not { } route || double.IsNaN(inletLevel))
        {
            return new PlanOutcome(lateral, Unplaced(lateral));
        }

        double length = lateral.Design.LengthOf(lateral.Design.OutletCount, joined: lateral.To is not null);
        Placing? placing = PlaceOnRoute(lateral, length, route);
        RowDescription row = Describe(lateral, placing);
        bool hasOwnLevels = lateral.Design.Slope is not null || !lateral.Design.Profile.IsEmpty;
        if (site.Terrain is not { } terrain || hasOwnLevels)
        {
            return new PlanOutcome(lateral, OfRow(row));
        }

        string routeKey = lateral.Vertices.IsEmpty ? "to" : "vertices";
        if (placing is null)
        {
            string message =
                Invariant($"makes a route of {route.Length:0.#} m for a lateral of {length:0.#} m, so its outlets ")
                + "cannot be placed on the terrain. Change the route or the count, or give a 'slope' or 'profile'.";
            return new PlanOutcome(lateral, routeKey, message);
        }

        try
        {
            RowGround ground = RowOnTerrain.GroundUnder(row, terrain, inletLevel, store);
            return new PlanOutcome(lateral, OfRow(row.OnTerrain(ground)));
        }
        catch (NoGroundException gap)
        {
            return new PlanOutcome(lateral, routeKey, gap.Describe(lateral, terrain, site.Coordinates));
        }
    }

    private static RowDescription Describe(Lateral lateral, Placing? placing) =>
        RowDescription.Of(lateral.Design, lateral.Design.OutletCount, joined: lateral.To is not null, placing);

    /// <summary>Fits the pipe to its route. The result is null where the two differ too much in length.</summary>
    private static Placing? PlaceOnRoute(Lateral lateral, double pipeLength, Route route)
    {
        // A lateral whose only outlet stands at its inlet has no length, and fits any route.
        double share = pipeLength > 0 ? route.Length / pipeLength : 1;

        // A dead end is squeezed onto a route that is a little short, but is not stretched to fill a longer one.
        if (lateral.To is null)
        {
            return share > LeastRouteShare ? new Placing(route, Math.Min(share, 1)) : null;
        }

        return share is > LeastRouteShare and < MostRouteShare ? new Placing(route, share) : null;
    }
}
