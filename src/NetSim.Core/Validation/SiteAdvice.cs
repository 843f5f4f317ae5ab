using static System.FormattableString;

namespace NetSim;

/// <summary>What a user should know about how a valid network was laid on its land.</summary>
internal static class SiteAdvice
{
    /// <summary>Deeper than pipe is buried, m.</summary>
    private const double LevelMismatch = 3;

    /// <summary>The share of a field that rows may miss by their spacing alone.</summary>
    private const double Unnoticed = 0.02;

    public static List<Finding> Of(Network network)
    {
        List<Finding> findings = [];
        Block[] fields = [.. network.Irrigators.OfType<Block>().Where(block => block.Field is not null)];
        Array.ForEach(fields, block => AddField(network, block, fields, findings));
        if (network.Site.Terrain is { } terrain)
        {
            AddNodes(network, terrain, findings);
            AddPipes(network, findings);
            Gather(findings, "off-terrain", [.. network.Irrigators.Where(irrigator => irrigator is Block { Field: null } || (irrigator is Lateral lateral && network.Site.DesignOf(lateral).Ground is null)).Select(irrigator => irrigator.Id)],
                names => $"The outlets of {names} follow their own slopes, and not the terrain. To lay them on it, give a block a 'boundary', or a lateral 'vertices' and no slope.");
        }

        return findings;
    }

    private static void Gather(List<Finding> findings, string code, List<string> ids, Func<string, string> message)
    {
        if (ids.Count > 0)
        {
            findings.Add(Finding.Warning(code, ids[0], message(Words.Some(ids))));
        }
    }

    private static void AddField(Network network, Block block, Block[] fields, List<Finding> findings)
    {
        (Field field, FieldCut cut, UnitSystem units, double reached) = (block.Field!, network.Site.PlanOf(block).Cut!, network.Settings.DisplayUnits, 0);

        // Blocks may share a field, as the arms of a manifold that is fed in its middle do.
        Block[] sharing = Array.FindAll(fields, other => other.Field!.Boundary[0] == field.Boundary[0] && Math.Abs(network.Site.PlanOf(other).Area - cut.Area) < 1e-4 * cut.Area);
        Array.ForEach(sharing, other => reached += network.Site.PlanOf(other).Cut!.Reached);
        if (ReferenceEquals(sharing[0], block) && reached < (1 - Unnoticed) * cut.Planted)
        {
            findings.Add(Finding.Warning("field-not-covered", block.Id,
                $"No row reaches {Measure.Area.Format(cut.Planted - reached, units)} of the field of {block.Id}, which is {Measure.Percent.Format(1 - (reached / cut.Planted), units)} of it. "
                + "Rows leave only where the manifold crosses them, and end at the boundary. Draw the manifold further, or add a block."));
        }

        if (cut.RowsAtHoles > 0)
        {
            findings.Add(Finding.Info("rows-at-holes", block.Id, $"Holes cut {Words.Count(cut.RowsAtHoles, "row")} of {block.Id}. " + (field.StopsAtHoles ? "Each ends there." : "Each runs straight across as blank pipe, and goes on beyond.")));
        }

        if (cut.Lead > FieldCutter.Beside)
        {
            findings.Add(Finding.Warning("long-lead", block.Id, $"{block.Inlet} lies {Measure.Length.Format(cut.Lead, units)} from the manifold of {block.Id}, and is joined to it by a straight length of the manifold's pipe."));
        }
    }

    private static void AddNodes(Network network, Terrain terrain, List<Finding> findings)
    {
        List<string> apart = [];
        for (int node = 0; node < network.Nodes.Count; node++)
        {
            if (network.Nodes[node] is Junction { HasElevation: true } junction && network.Site.PlaceOf(node) is { } place && terrain.LevelAt(place) is var level && Math.Abs(level - junction.Elevation) > LevelMismatch)
            {
                findings.AddRange(apart.Count > 0 ? [] : [Finding.Warning("level-mismatch", junction.Id,
                    Invariant($"{junction.Id} is given an elevation of {junction.Elevation:0.##} m, and the terrain there is at {level:0.##} m. Check that heads, elevations and terrain share one datum and unit."))]);
                apart.Add(junction.Id);
            }
        }

        Gather(findings, "level-mismatch", apart[Math.Min(apart.Count, 1)..], names => Invariant($"The elevation of {names} is more than {LevelMismatch} m from the terrain too."));
    }

    private static void AddPipes(Network network, List<Finding> findings)
    {
        (List<string> unplaced, List<string> outside, List<string> tooShort) = ([], [], []);
        for (int link = 0; link < network.Links.Count; link++)
        {
            if (network.Links[link] is Pipe pipe)
            {
                (network.Site.GroundOf(link) is not { } ground ? unplaced : ground.Unknown is not null ? outside : pipe.Length < (0.95 * ground.Length) - 1 ? tooShort : null)?.Add(pipe.Id);
            }
        }

        Gather(findings, "off-terrain", unplaced, names => $"An end of pipe {names} has no 'xy', so it is taken as straight, and not laid on the terrain. High points along it are not checked.");
        Gather(findings, "off-terrain", outside, names => $"Pipe {names} leaves the terrain or crosses a gap in it, and is taken as straight there. High points in that part are not checked.");
        Gather(findings, "length-mismatch", tooShort, names => $"Pipe {names} is given a length shorter than its route. Take 'length' out to have it measured.");
    }
}
