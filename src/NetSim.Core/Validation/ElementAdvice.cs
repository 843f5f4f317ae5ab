using static System.FormattableString;

namespace NetSim;

/// <summary>Things in a valid network that are probably not what its author meant.</summary>
internal static class ElementAdvice
{
    private const double LevelMismatch = 0.5;

    /// <summary>The relative roughness at which the Moody chart ends.</summary>
    private const double Roughest = 0.05;

    public static IEnumerable<Finding> Doubts(Site site)
    {
        NetworkParts network = site.Parts;
        foreach (PipeType type in network.PipeTypes.Where(type => type.Diameter is < 0.001 or > 10))
        {
            yield return Finding.Warning(
                "unlikely-diameter",
                type.Id,
                Invariant($"Pipe type {type.Id} has a bore of {type.Diameter * 1000:0.###} mm. Check its unit.")
            );
        }

        foreach (PipeType type in network.PipeTypes.Where(type => type.Roughness > Roughest * type.Diameter))
        {
            yield return Finding.Warning(
                "unlikely-roughness",
                type.Id,
                Invariant(
                    $"Pipe type {type.Id} has a roughness of {type.Roughness * 1000:0.###} mm, beyond what the friction law holds for. Check its unit."
                )
            );
        }

        foreach (Finding finding in NodesAndPipes(network).Concat(site.IsToScale ? SiteAdvice.Of(site) : []))
        {
            yield return finding;
        }

        foreach (Irrigator irrigator in network.Irrigators)
        {
            string inlet = irrigator.InletNode;
            if (network.Nodes[inlet] is Reservoir { Elevation: null } && !FollowsTerrain(irrigator))
            {
                yield return Finding.Warning(
                    "inlet-at-surface",
                    irrigator.Id,
                    $"{irrigator.Id} starts at the water surface of {inlet}, with no pressure. If it lies lower, give the reservoir an elevation."
                );
            }

            if (
                irrigator is Lateral { To: { } to, Design: var design }
                && network.Nodes[to] is Junction end
                && !FollowsTerrain(irrigator)
            )
            {
                double level =
                    network.Nodes[inlet].Datum
                    + design.RiseAt(design.LengthOf(design.OutletsOfRow(0, 1), closed: true));
                if (Math.Abs(level - end.Elevation) > LevelMismatch)
                {
                    yield return Finding.Warning(
                        "level-mismatch",
                        irrigator.Id,
                        Invariant(
                            $"By its slope or profile {irrigator.Id} ends at level {level:0.##} m, but {to} is at {end.Elevation:0.##} m. Its outlets follow the slope or profile."
                        )
                    );
                }
            }
        }

        bool FollowsTerrain(Irrigator irrigator) => site.Terrain is not null && site.FollowsTerrain(irrigator);
    }

    private static IEnumerable<Finding> NodesAndPipes(NetworkParts network)
    {
        foreach (
            Reservoir reservoir in network
                .Nodes.OfType<Reservoir>()
                .Where(reservoir => reservoir.Head < reservoir.Elevation && network.Settings.EpanetUnits is null)
        )
        {
            yield return Finding.Warning(
                "head-below-elevation",
                reservoir.Id,
                $"The head of {reservoir.Id} is below its own elevation. A head is a level: the elevation plus the pressure."
            );
        }

        for (int link = 0; link < network.Links.Count && network.Settings.EpanetUnits is null; link++)
        {
            if (
                (network.Links[link], network.Nodes[network.LinkFrom[link]], network.Nodes[network.LinkTo[link]])
                    is (Pipe pipe, Junction from, Junction to)
                && Math.Abs(to.Elevation - from.Elevation) > pipe.Length + LevelMismatch
            )
            {
                yield return Finding.Warning(
                    "length-mismatch",
                    pipe.Id,
                    Invariant(
                        $"Pipe {pipe.Id} is {pipe.Length:0.##} m long, and its ends are {Math.Abs(to.Elevation - from.Elevation):0.##} m apart in level. Check its length and their elevations."
                    )
                );
            }
        }

        foreach (Shift shift in network.Shifts.Where(shift => shift.Id == "all" && network.Shifts.Count > 1))
        {
            yield return Finding.Warning(
                "shift-named-all",
                shift.Id,
                "A shift is named 'all', so --shift all solves that one and not each in turn. Rename it."
            );
        }

        foreach (
            Pipe pipe in network
                .Links.OfType<Pipe>()
                .Where(pipe =>
                    pipe
                        is { Type: not null }
                            and not { Roughness: null, HazenWilliamsC: null, ManningN: null, ScobeyKs: null }
                )
        )
        {
            PipeType type = network.PipeTypes[pipe.Type!];
            double? used = type.LawIn(network.Settings.Friction) switch
            {
                FrictionLaw.DarcyWeisbach => pipe.Roughness,
                FrictionLaw.HazenWilliams => pipe.HazenWilliamsC,
                FrictionLaw.Manning => pipe.ManningN,
                FrictionLaw.Scobey => pipe.ScobeyKs,
                _ => null,
            };
            if (used is null && type.Law is null)
            {
                yield return Finding.Warning(
                    "unused-coefficient",
                    pipe.Id,
                    $"The friction coefficient on pipe {pipe.Id} has no effect: it is not the one for the law in use."
                );
            }
        }
    }
}
