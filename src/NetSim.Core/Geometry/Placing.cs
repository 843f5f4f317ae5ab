namespace NetSim;

/// <summary>Where a row lies on the plan.</summary>
/// <param name="Route">The route from the row's inlet.</param>
/// <param name="Stretch">
/// Metres of route to a metre of pipe, since a drawn route is seldom exactly as long as its pipe.
/// </param>
internal sealed record Placing(Route Route, double Stretch)
{
    /// <summary>The place at a distance along the pipe, m.</summary>
    public PlanPoint At(double distance) => Route.At(distance * Stretch);
}
