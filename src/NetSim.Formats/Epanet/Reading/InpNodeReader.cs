namespace NetSim.Formats;

/// <summary>Makes the junctions, reservoirs and tanks of an EPANET file from the lines that define them.</summary>
internal sealed class InpNodeReader(InpSource source, InpElementIndex nodeIndex, InpNodeAttributes attributes)
{
    /// <summary>
    /// The greatest level, in the file's unit, that a tank gets if its own is not a valid number. It is so high that
    /// validation does not add a second problem, that the water stands above the greatest level.
    /// </summary>
    private const double UnreachableLevel = 1e6;

    private readonly InpUnits units = source.Units;
    private readonly double defaultPatternMultiplier = source.Definitions.DefaultPatternMultiplier;
    private readonly double demandMultiplier = source.Options.DemandMultiplier;

    /// <summary>The nodes in the order of their index. The array is full once every batch has been read.</summary>
    public Node[] Nodes { get; } = LargeArray.Of<Node>(nodeIndex.Ids.Count);

    /// <summary>Reads one batch. Several threads may each read a batch at once.</summary>
    public void Read(InpBatch batch)
    {
        bool areJunctions = batch.Lines.Section == InpSection.Junctions;
        InpLine line = source.Lines(batch.Lines);
        for (int node = batch.FirstElement; line.Next(); node++)
        {
            Nodes[node] = areJunctions ? ReadJunction(line, node) : ReadReservoirOrTank(line, node);
        }
    }

    /// <summary>The line is: id, [elevation], [base demand], [pattern].</summary>
    private Junction ReadJunction(InpLine line, int node)
    {
        double demand = line.Value(2, "demand", fallback: 0) * defaultPatternMultiplier;

        // The demands in [DEMANDS] replace the demand on the junction's own line.
        List<InpDemand>? keptDemands = attributes.DemandsOf(node);
        if (keptDemands is null && MustKeepOwnDemand(line))
        {
            keptDemands = [attributes.ReadDemand(line, 2, name: null)];
        }

        if (keptDemands is not null)
        {
            demand = SumAtStart(keptDemands);
        }

        return new Junction
        {
            Id = nodeIndex.Ids[node],
            Elevation = line.Value(1, "elevation", fallback: 0) * units.Length,
            // Zero is treated apart, because zero times a negative multiplier would give a negative zero.
            Demand = demand == 0 ? 0 : demand * demandMultiplier * units.Flow,
            Outlet = attributes.OutletTypeOf(node),
            Position = attributes.PositionOf(node),
            Data = InpKept.Of((InpKeptKey.Comment, line.Comment), (InpKeptKey.Demands, keptDemands)),
        };
    }

    /// <summary>
    /// Whether the base demand on a junction's line must be stored for the writer. Usually it need not be: the writer
    /// divides the demand at time zero by the multipliers. That fails if the demand has a pattern of its own, or if a
    /// multiplier is zero at time zero.
    /// </summary>
    private bool MustKeepOwnDemand(InpLine line)
    {
        bool hasDemand = line.HasWord(2);
        bool hasPattern = line.HasWord(3);
        return hasPattern || (hasDemand && defaultPatternMultiplier * demandMultiplier == 0);
    }

    /// <summary>The sum of demands at time zero, in the file's flow unit and before the demand multiplier.</summary>
    private double SumAtStart(List<InpDemand> demands)
    {
        double sum = 0;
        foreach (InpDemand demand in demands)
        {
            sum += demand.BaseDemand * MultiplierAtStart(demand.Pattern);
        }

        return sum;
    }

    private double MultiplierAtStart(string? pattern)
    {
        if (string.IsNullOrEmpty(pattern))
        {
            return defaultPatternMultiplier;
        }

        return source.Patterns.MultiplierAtStart(pattern) ?? 1;
    }

    /// <summary>
    /// EPANET tells a reservoir from a tank by the number of words on the line, whichever section the line is in.
    /// </summary>
    private Node ReadReservoirOrTank(InpLine line, int node)
    {
        // The word after the id is the head of a reservoir, or the level of a tank's floor.
        double elevation = line.Require(2, "id and head") ? line.Value(1, "head") * units.Length : 0;

        bool isTooLongForReservoir = line.WordCount > 3;
        if (
            isTooLongForReservoir
            && line.Require(6, "id, elevation, the initial, least and greatest level, and diameter")
        )
        {
            return ReadTank(line, node, elevation);
        }

        return ReadReservoir(line, node, elevation);
    }

    /// <summary>The line is: id, head, [pattern].</summary>
    private Reservoir ReadReservoir(InpLine line, int node, double baseHead)
    {
        string? pattern = line.WordCount == 3 ? source.Patterns.ReadId(line, 2) : null;
        double multiplier = pattern is null ? 1 : MultiplierAtStart(pattern);
        return new Reservoir
        {
            Id = nodeIndex.Ids[node],
            Head = baseHead * multiplier,
            // With a pattern, the base head is stored as the elevation, so that the writer can recover it exactly.
            Elevation = pattern is null ? null : baseHead,
            Position = attributes.PositionOf(node),
            Data = InpKept.Of((InpKeptKey.Comment, line.Comment), (InpKeptKey.Pattern, pattern)),
        };
    }

    /// <summary>
    /// The line is: id, elevation, initial level, least level, greatest level, diameter, [least volume],
    /// [volume curve, or * for none], [whether it may overflow].
    /// </summary>
    private Node ReadTank(InpLine line, int node, double elevation)
    {
        double level = line.Value(2, "initial level") * units.Length;
        double diameter = line.Value(5, "diameter") * units.Length;
        string? volumeCurve = line[7] is [] or ['*', ..] ? null : source.Curves.ReadId(line, 7);
        double minLevel = line.Value(3, "least level", fallback: 0) * units.Length;
        double maxLevel = line.Value(4, "greatest level", UnreachableLevel) * units.Length;

        // To EPANET, a tank with no diameter is a reservoir, even if it has a volume curve. Such a tank stays a tank
        // here while it is neither full nor empty, because it then gives the same result and keeps its levels.
        bool isPartlyFull = level > minLevel && level < maxLevel;
        if (diameter == 0 && (volumeCurve is null || !isPartlyFull))
        {
            if (volumeCurve is not null)
            {
                line.Doubt(InpDoubts.TankWithoutDiameter);
            }

            IEnumerable<string> wordsAfterLevel = Enumerable.Range(3, line.WordCount - 3).Select(word => line[word]);
            return new Reservoir
            {
                Id = nodeIndex.Ids[node],
                Head = elevation + level,
                Elevation = elevation,
                Position = attributes.PositionOf(node),
                Data = InpKept.Of(
                    (InpKeptKey.Comment, line.Comment),
                    (InpKeptKey.Curve, volumeCurve),
                    (InpKeptKey.TankWords, string.Join(' ', wordsAfterLevel))
                ),
            };
        }

        bool mayOverflow = line.HasWord(8) && line.Keyword(8, "answer on overflow", "YES", "NO") == "YES";
        double minVolume = line.DispensableValue(6, "least volume", fallback: 0);
        return new Tank
        {
            Id = nodeIndex.Ids[node],
            Elevation = elevation,
            Level = level,
            MinLevel = minLevel,
            MaxLevel = maxLevel,
            Diameter = diameter,
            MayOverflow = mayOverflow,
            Position = attributes.PositionOf(node),
            Data = InpKept.Of(
                (InpKeptKey.Comment, line.Comment),
                (InpKeptKey.MinVolume, minVolume == 0 ? null : minVolume),
                (InpKeptKey.Curve, volumeCurve)
            ),
        };
    }
}
