using static System.FormattableString;

namespace NetSim;

/// <summary>
/// Warns of junctions, pipes and irrigators that do not lie on a valid network's terrain, or whose given levels and
/// lengths disagree with it.
/// </summary>
/// <param name="site">A valid network on its land.</param>
/// <param name="terrain">The site's terrain.</param>
/// <param name="findings">The list to add the warnings to.</param>
internal sealed class TerrainAdvice(Site site, Terrain terrain, List<Finding> findings)
{
    /// <summary>
    /// A junction may lie this far above or below the terrain without a warning, m. Pipes are not buried as deep as
    /// this.
    /// </summary>
    private const double LevelTolerance = 3;

    // A pipe gets a warning if its given length < LeastLengthShare × measured length − LengthTolerance, in metres.
    private const double LeastLengthShare = 0.95;
    private const double LengthTolerance = 1;

    private readonly NetworkParts network = site.Parts;

    public void AddAll()
    {
        AddJunctionsOffGround();
        AddPipesOffGround();
        AddCliffs();
        AddIrrigatorsOffGround();
    }

    /// <summary>Warns of junctions whose given elevation is far from the terrain.</summary>
    private void AddJunctionsOffGround()
    {
        for (int node = 0; node < network.Nodes.Count; node++)
        {
            if (
                network.Nodes[node] is not Junction { HasElevation: true } junction
                || site.PlaceOf(node) is not { } place
            )
            {
                continue;
            }

            double level = terrain.LevelAt(place);
            if (double.IsNaN(level) || Math.Abs(level - junction.Elevation) <= LevelTolerance)
            {
                continue;
            }

            double depth = level - junction.Elevation;
            string message =
                Invariant($"{junction.Id} is given an elevation of {junction.Elevation:0.##} m, ")
                + Invariant($"and the terrain there is at {level:0.##} m. ")
                + "Check that heads, elevations and terrain share one datum and unit.";
            if (depth > 0)
            {
                message += Invariant(
                    $" If it is down a borehole, give 'depth: {depth:0.##} m' in place of 'elevation'."
                );
            }

            Finding finding = Finding.Warning("level-mismatch", junction.Id, message);
            findings.Add(finding.WithCause("off the ground", Math.Abs(depth)));
        }
    }

    private void AddPipesOffGround()
    {
        List<string> unplaced = [];
        List<string> leavingTerrain = [];
        List<string> tooShort = [];
        for (int link = 0; link < network.Links.Count; link++)
        {
            if (network.Links[link] is not Pipe pipe)
            {
                continue;
            }

            if (site.GroundOf(link) is not { } ground)
            {
                unplaced.Add(pipe.Id);
            }
            else if (ground.LeavesTerrain)
            {
                leavingTerrain.Add(pipe.Id);
            }
            else if (pipe.Length < (LeastLengthShare * ground.Length) - LengthTolerance)
            {
                tooShort.Add(pipe.Id);
            }
        }

        WarnOnce("off-terrain", unplaced, names =>
            $"An end of pipe {names} has no 'xy', so it is taken as straight, and not laid on the terrain. "
            + "High points along it are not checked."
        );
        WarnOnce("off-terrain", leavingTerrain, names =>
            $"Pipe {names} leaves the terrain or crosses a gap in it, and is taken as straight there. "
            + "High points in that part are not checked."
        );
        WarnOnce("length-mismatch", tooShort, names =>
            $"Pipe {names} is given a length shorter than its route. Take 'length' out to have it measured."
        );
    }

    /// <summary>
    /// Warns of ground steeper than 100 %. The likely cause is a missing value that a grid does not mark as missing, or
    /// a wrong level in a survey.
    /// </summary>
    private void AddCliffs()
    {
        foreach (Irrigator irrigator in network.Irrigators)
        {
            if (site.FollowsTerrain(irrigator) && FirstCliffUnder(irrigator) is { } place)
            {
                string where = Projection.Name(site.Coordinates, place);
                string message =
                    $"The ground under {irrigator.Id} is steeper than 100 % near {where}. "
                    + "Look for a wrong level in the terrain there.";
                findings.Add(Finding.Warning("steep-ground", irrigator.Id, message).WithCause("cliff", magnitude: 0));
            }
        }
    }

    private PlanPoint? FirstCliffUnder(Irrigator irrigator)
    {
        foreach (PlannedRow row in site.PlanOf(irrigator).Rows)
        {
            if (row.Description.TerrainGround?.Cliff is { } place)
            {
                return place;
            }
        }

        return null;
    }

    private void AddIrrigatorsOffGround()
    {
        List<string> onOwnSlopes = network
            .Irrigators.Where(irrigator => !site.FollowsTerrain(irrigator))
            .Select(irrigator => irrigator.Id)
            .ToList();
        WarnOnce("off-terrain", onOwnSlopes, names =>
            $"The outlets of {names} follow their own slopes, and not the terrain. "
            + "To lay them on it, give a block a 'boundary', or a lateral 'vertices' and no slope."
        );
    }

    /// <summary>
    /// Adds one warning for all the elements, if there are any. <paramref name="message"/> makes the text from a list
    /// of their names.
    /// </summary>
    private void WarnOnce(string code, List<string> ids, Func<string, string> message)
    {
        if (ids.Count > 0)
        {
            findings.Add(Finding.Warning(code, ids[0], message(Words.Some(ids))) with { Elements = [.. ids] });
        }
    }
}
