namespace NetSim;

/// <summary>The result of planning an irrigator's rows: its plan, or the reason why there is none.</summary>
public sealed class PlanOutcome
{
    internal PlanOutcome(Irrigator irrigator, IrrigatorPlan plan)
    {
        Irrigator = irrigator;
        Plan = plan;
    }

    internal PlanOutcome(Irrigator irrigator, string key, string message)
    {
        Irrigator = irrigator;
        Problem = new Problem { Path = key, Message = message };
    }

    /// <summary>The plan, or null where there is a <see cref="Problem"/>.</summary>
    public IrrigatorPlan? Plan { get; }

    /// <summary>Why there is no plan, or null. Its path is a key of the irrigator, such as "manifold_line".</summary>
    public Problem? Problem { get; }

    internal Irrigator Irrigator { get; }
}

/// <summary>
/// Ends the cutting of a field whose shape allows no rows. <see cref="FieldRows"/> turns it into a
/// <see cref="PlanOutcome"/>.
/// </summary>
/// <param name="key">The key of the block that is at fault.</param>
/// <param name="message">What is wrong, and the remedy.</param>
internal sealed class FieldRefusedException(string key, string message) : Exception(message)
{
    public string Key => key;
}

/// <summary>
/// Ends the planning of an irrigator that needs a level where the terrain has none. The planner turns it into a <see
/// cref="PlanOutcome"/>.
/// </summary>
internal sealed class NoGroundException(PlanPoint place) : Exception
{
    public PlanPoint Place => place;

    /// <summary>The terrain's level at a place, m.</summary>
    /// <exception cref="NoGroundException">The terrain has no level there.</exception>
    public static double RequireLevel(Terrain terrain, PlanPoint place)
    {
        double level = terrain.LevelAt(place);
        if (double.IsNaN(level))
        {
            throw new NoGroundException(place);
        }

        return level;
    }

    /// <summary>Tells the user where the irrigator leaves the terrain, and what to do about it.</summary>
    public string Describe(Irrigator irrigator, Terrain terrain, Coordinates coordinates)
    {
        string where = Projection.Name(coordinates, place);
        return $"at {where} the {irrigator.KindName} lies {terrain.WhyNoLevel(place, coordinates)}";
    }
}
