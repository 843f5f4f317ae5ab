using static System.FormattableString;

namespace NetSim;

/// <summary>Warns of values in a valid network's elements that are probably not what their author meant.</summary>
/// <param name="site">A valid network on its land.</param>
/// <param name="findings">The list to add the warnings to.</param>
internal sealed class ElementAdvice(Site site, List<Finding> findings)
{
    /// <summary>Two levels that should agree may differ by this much, m.</summary>
    private const double LevelTolerance = 0.5;

    // A bore outside this range, in metres, was most likely typed with the wrong unit.
    private const double SmallestBore = 0.001;
    private const double LargestBore = 10;

    /// <summary>The relative roughness at which the Moody chart ends.</summary>
    private const double HighestRelativeRoughness = 0.05;

    private readonly NetworkParts network = site.Parts;

    public void AddForTypesNodesAndLinks()
    {
        AddUnlikelyBores();
        AddUnlikelyRoughness();

        // EPANET models often have nominal elevations, which say nothing of where the water or the pipes lie.
        if (network.Settings.EpanetUnits is null)
        {
            AddHeadsBelowElevation();
            AddPipesShorterThanTheirRise();
        }

        AddShiftNamedAll();
        AddUnusedCoefficients();
    }

    public void AddForIrrigators()
    {
        foreach (Irrigator irrigator in network.Irrigators)
        {
            if (site.FollowsTerrain(irrigator))
            {
                continue;
            }

            AddInletAtSurface(irrigator);
            if (irrigator.FarNode is { } farNode && network.Nodes[farNode] is Junction end)
            {
                AddEndAtOtherLevel(irrigator, end);
            }
        }
    }

    private void AddUnlikelyBores()
    {
        foreach (PipeType type in network.PipeTypes)
        {
            if (type.Diameter is < SmallestBore or > LargestBore)
            {
                string bore = Invariant($"Pipe type {type.Id} has a bore of {type.Diameter * 1000:0.###} mm.");
                Warn("unlikely-diameter", type, bore + " Check its unit.");
            }
        }
    }

    private void AddUnlikelyRoughness()
    {
        foreach (PipeType type in network.PipeTypes)
        {
            if (type.Roughness > HighestRelativeRoughness * type.Diameter)
            {
                Warn(
                    "unlikely-roughness",
                    type,
                    Invariant($"Pipe type {type.Id} has a roughness of {type.Roughness * 1000:0.###} mm, ")
                        + "beyond what the friction law holds for. Check its unit."
                );
            }
        }
    }

    private void AddHeadsBelowElevation()
    {
        foreach (Node node in network.Nodes)
        {
            if (node is Reservoir reservoir && reservoir.Head < reservoir.Elevation)
            {
                Warn(
                    "head-below-elevation",
                    reservoir,
                    $"The head of {reservoir.Id} is below its own elevation. "
                        + "A head is a level: the elevation plus the pressure."
                );
            }
        }
    }

    private void AddPipesShorterThanTheirRise()
    {
        for (int link = 0; link < network.Links.Count; link++)
        {
            if (
                network.Links[link] is not Pipe pipe
                || network.Nodes[network.LinkFrom[link]] is not Junction from
                || network.Nodes[network.LinkTo[link]] is not Junction to
            )
            {
                continue;
            }

            double rise = Math.Abs(to.Elevation - from.Elevation);
            if (rise > pipe.Length + LevelTolerance)
            {
                Warn(
                    "length-mismatch",
                    pipe,
                    Invariant($"Pipe {pipe.Id} is {pipe.Length:0.##} m long, and its ends are {rise:0.##} m apart ")
                        + "in level. Check its length and their elevations."
                );
            }
        }
    }

    private void AddShiftNamedAll()
    {
        if (network.Shifts.Count > 1 && network.Shifts.Find("all") is { } shift)
        {
            Warn(
                "shift-named-all",
                shift,
                "A shift is named 'all', so --shift all solves that one and not each in turn. Rename it."
            );
        }
    }

    private void AddUnusedCoefficients()
    {
        for (int link = 0; link < network.Links.Count; link++)
        {
            if (network.Links[link] is not Pipe { Type: { } typeId, Overrides.HasCoefficient: true } pipe)
            {
                continue;
            }

            // A plugin's law may read any of the coefficients.
            PipeType type = network.PipeTypes[typeId];
            bool isUsed =
                type.LawIn(network.Settings.Friction) is { } law && pipe.Overrides.CoefficientOf(law) is not null;
            if (!isUsed && type.Law is null)
            {
                Warn(
                    "unused-coefficient",
                    pipe,
                    $"The friction coefficient on pipe {pipe.Id} has no effect: it is not the one for the law in use."
                );
            }
        }
    }

    private void AddInletAtSurface(Irrigator irrigator)
    {
        if (network.Nodes[irrigator.InletNode] is Reservoir { Elevation: null })
        {
            Warn(
                "inlet-at-surface",
                irrigator,
                $"{irrigator.Id} starts at the water surface of {irrigator.InletNode}, with no pressure. "
                    + "If it lies lower, give the reservoir an elevation."
            );
        }
    }

    private void AddEndAtOtherLevel(Irrigator irrigator, Junction end)
    {
        RowDescription row = site.PlanOf(irrigator).Rows[0].Description;
        double level = network.Nodes[irrigator.InletNode].PressureLevel + row.RiseAtEnd(row.Length);
        if (Math.Abs(level - end.Elevation) > LevelTolerance)
        {
            Warn(
                "level-mismatch",
                irrigator,
                Invariant($"By its slope or profile {irrigator.Id} ends at level {level:0.##} m, ")
                    + Invariant($"but {end.Id} is at {end.Elevation:0.##} m. Its outlets follow the slope or profile.")
            );
        }
    }

    private void Warn(string code, Element element, string message) =>
        findings.Add(Finding.Warning(code, element.Id, message));
}
