namespace NetSim.Formats;

/// <summary>
/// Writes junctions with their demands. EPANET multiplies a base demand by its pattern and by the demand multiplier, so
/// each base demand is chosen to give the network's demand at time zero. Levels are in m and demands in m³/s.
/// </summary>
internal sealed class InpJunctionWriter(InpDraft draft, InpAuxiliaryWriter auxiliaries, InpOutletOptions outletOptions)
{
    /// <summary>
    /// In a file whose demands are all pressure-driven, a fixed demand is put on an extra junction this far below its
    /// own, m. There it always has enough pressure to be met in full.
    /// </summary>
    private const double FixedDemandDepth = 1000;

    private readonly InpUnits units = draft.Units;
    private readonly InpPatterns patterns = draft.Kept.Patterns;
    private readonly double demandMultiplier = draft.Kept.Options.DemandMultiplier;
    private readonly double defaultPatternMultiplier = draft.Kept.DefaultPatternMultiplier;
    private string? constantPatternId;

    /// <summary>Writes a junction with the demand that it has in the network.</summary>
    /// <param name="id">The junction's id in the file.</param>
    /// <param name="elevation">The level at which it is written.</param>
    /// <param name="junction">The network's junction, or null for one that exists only in the file.</param>
    public void Write(string id, double elevation, Junction? junction)
    {
        if (junction is null)
        {
            WriteWithDemand(id, elevation, demand: 0, comment: null);
            return;
        }

        string? comment = junction.KeptText(InpKeptKey.Comment);
        if (junction.Demand > 0 && outletOptions.DemandLawIsForOutlets)
        {
            // The outlets need pressure-driven demand, which EPANET then applies to every demand in the file. To stay
            // fixed, this demand is moved to an extra junction far below.
            draft.Text.AddWithComment(InpSection.Junctions, comment, id, elevation / units.Length);
            string deepId = draft.NodeIds.Create(id + ".d");
            auxiliaries.AddConnector(deepId, id, deepId, junction.Demand);

            const string Explanation = "far down, so that this fixed demand is always met";
            WriteWithDemandsOf(junction, deepId, elevation - FixedDemandDepth, Explanation);
            return;
        }

        WriteWithDemandsOf(junction, id, elevation, comment);
    }

    /// <summary>Writes a junction with a single demand, which may be zero.</summary>
    public void WriteWithDemand(string id, double elevation, double demand, string? comment)
    {
        if (demand == 0)
        {
            draft.Text.AddWithComment(InpSection.Junctions, comment, id, elevation / units.Length);
            return;
        }

        if (demandMultiplier == 0)
        {
            throw InpRefusal.For(
                id,
                "the model's DEMAND MULTIPLIER is 0, so no demand can be given. Change it under data.epanet.options."
            );
        }

        // If the default pattern is zero at time zero, every base demand gives zero. The demand then gets a constant
        // pattern of its own.
        string? pattern = null;
        double patternMultiplier = defaultPatternMultiplier;
        if (defaultPatternMultiplier == 0)
        {
            pattern = ConstantPattern();
            patternMultiplier = 1;
        }

        double baseDemand = demand / (units.Flow * demandMultiplier * patternMultiplier);
        draft.Text.AddWithComment(InpSection.Junctions, comment, id, elevation / units.Length, baseDemand, pattern);
    }

    /// <summary>The id of a pattern that is always 1. The pattern is written when it is first needed.</summary>
    private string ConstantPattern()
    {
        if (constantPatternId is null)
        {
            constantPatternId = new InpIds(patterns.Contains, draft.Encoding).Create("steady");
            draft.Text.Add(InpSection.Patterns, constantPatternId, 1.0);
        }

        return constantPatternId;
    }

    /// <summary>
    /// An imported junction gets back the base demands and patterns that it came with. If its demand has been changed
    /// since, they are all scaled alike.
    /// </summary>
    private void WriteWithDemandsOf(Junction junction, string id, double elevation, string? comment)
    {
        if (InpKept.Find(junction.Data, InpKeptKey.Demands) is DataList keptList)
        {
            List<InpDemand> demands = ReadKeptDemands(keptList);
            double keptTotal = TotalAtStart(demands);
            double scale = junction.Demand == keptTotal ? 1 : junction.Demand / keptTotal;
            if (double.IsFinite(scale))
            {
                WriteScaledDemands(id, elevation, comment, demands, scale);
                return;
            }

            // The imported demands add up to zero at time zero, so no scale can turn them into the new demand.
            draft.WarnOfDroppedPattern(junction);
        }

        WriteWithDemand(id, elevation, junction.Demand, comment);
    }

    /// <summary>
    /// Reads the demands that a junction was imported with. A demand whose pattern no longer exists gets the default
    /// pattern.
    /// </summary>
    private List<InpDemand> ReadKeptDemands(DataList keptList)
    {
        var demands = new List<InpDemand>();
        foreach (DataNode item in keptList)
        {
            if (item is DataList { Count: > 0 } values)
            {
                InpDemand demand = InpDemand.FromKept(values);
                bool hasPattern = demand.Pattern is not null && patterns.Contains(demand.Pattern);
                demands.Add(hasPattern ? demand : demand with { Pattern = null });
            }
        }

        return demands;
    }

    /// <summary>What EPANET would draw for these demands at time zero, m³/s.</summary>
    private double TotalAtStart(List<InpDemand> demands)
    {
        double sum = 0;
        foreach (InpDemand demand in demands)
        {
            double? ownMultiplier = demand.Pattern is null ? null : patterns.MultiplierAtStart(demand.Pattern);
            sum += demand.BaseDemand * (ownMultiplier ?? defaultPatternMultiplier);
        }

        return sum * demandMultiplier * units.Flow;
    }

    private void WriteScaledDemands(string id, double elevation, string? comment, List<InpDemand> demands, double scale)
    {
        // A single demand with no name fits on the junction's own line.
        double level = elevation / units.Length;
        if (demands is [{ Name: null } only])
        {
            draft.Text.AddWithComment(InpSection.Junctions, comment, id, level, only.BaseDemand * scale, only.Pattern);
            return;
        }

        draft.Text.AddWithComment(InpSection.Junctions, comment, id, level);
        foreach (InpDemand demand in demands)
        {
            draft.Text.AddWithComment(InpSection.Demands, demand.Name, id, demand.BaseDemand * scale, demand.Pattern);
        }
    }
}
