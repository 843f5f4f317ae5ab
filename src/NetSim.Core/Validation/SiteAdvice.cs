using static System.FormattableString;

namespace NetSim;

/// <summary>What a user should know about how a valid network was laid on its land.</summary>
internal static class SiteAdvice
{
    /// <summary>Deeper than pipe is buried, m.</summary>
    private const double LevelMismatch = 3;

    public static List<Finding> Of(Site site)
    {
        List<Finding> findings = [];
        new FieldAdvice(site, findings).AddAll();
        if (site.Terrain is { } terrain)
        {
            AddNodes(site, terrain, findings);
            AddPipes(site, findings);
            AddCliffs(site, findings);
            Gather(
                findings,
                "off-terrain",
                [
                    .. site
                        .Parts.Irrigators.Where(irrigator => !site.FollowsTerrain(irrigator))
                        .Select(irrigator => irrigator.Id),
                ],
                names =>
                    $"The outlets of {names} follow their own slopes, and not the terrain. To lay them on it, give a block a 'boundary', or a lateral 'vertices' and no slope."
            );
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

    /// <summary>A void that a grid does not mark, or a slip in a survey, shows as a cliff.</summary>
    private static void AddCliffs(Site site, List<Finding> findings)
    {
        foreach (Irrigator irrigator in site.Parts.Irrigators)
        {
            RowGround? ground = site.FollowsTerrain(irrigator)
                ? site.PlanOf(irrigator)
                    .Rows.Select(row => row.Description.TerrainGround)
                    .FirstOrDefault(ground => ground?.Cliff is not null)
                : null;
            if (ground?.Cliff is { } place)
            {
                findings.Add(
                    Finding.Warning(
                        "steep-ground",
                        irrigator.Id,
                        $"The ground under {irrigator.Id} is steeper than 100 % near {Projection.Name(site.Coordinates, place)}. Look for a wrong level in the terrain there."
                    )
                );
            }
        }
    }

    private static void AddNodes(Site site, Terrain terrain, List<Finding> findings)
    {
        List<string> apart = [];
        for (int node = 0; node < site.Parts.Nodes.Count; node++)
        {
            if (
                site.Parts.Nodes[node] is Junction { HasElevation: true } junction
                && site.PlaceOf(node) is { } place
                && terrain.LevelAt(place) is var level
                && Math.Abs(level - junction.Elevation) > LevelMismatch
            )
            {
                findings.AddRange(
                    apart.Count > 0
                        ? []
                        :
                        [
                            Finding.Warning(
                                "level-mismatch",
                                junction.Id,
                                Invariant(
                                    $"{junction.Id} is given an elevation of {junction.Elevation:0.##} m, and the terrain there is at {level:0.##} m. Check that heads, elevations and terrain share one datum and unit."
                                )
                            ),
                        ]
                );
                apart.Add(junction.Id);
            }
        }

        Gather(findings, "level-mismatch", apart[Math.Min(apart.Count, 1)..], names =>
            Invariant($"The elevation of {names} is more than {LevelMismatch} m from the terrain too.")
        );
    }

    private static void AddPipes(Site site, List<Finding> findings)
    {
        (List<string> unplaced, List<string> outside, List<string> tooShort) = ([], [], []);
        for (int link = 0; link < site.Parts.Links.Count; link++)
        {
            if (site.Parts.Links[link] is Pipe pipe)
            {
                (
                    site.GroundOf(link) is not { } ground ? unplaced
                    : ground.LeavesTerrain ? outside
                    : pipe.Length < (0.95 * ground.Length) - 1 ? tooShort
                    : null
                )?.Add(pipe.Id);
            }
        }

        Gather(findings, "off-terrain", unplaced, names =>
            $"An end of pipe {names} has no 'xy', so it is taken as straight, and not laid on the terrain. High points along it are not checked."
        );
        Gather(findings, "off-terrain", outside, names =>
            $"Pipe {names} leaves the terrain or crosses a gap in it, and is taken as straight there. High points in that part are not checked."
        );
        Gather(findings, "length-mismatch", tooShort, names =>
            $"Pipe {names} is given a length shorter than its route. Take 'length' out to have it measured."
        );
    }
}
