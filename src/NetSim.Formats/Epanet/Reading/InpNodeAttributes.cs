namespace NetSim.Formats;

/// <summary>
/// What [EMITTERS], [COORDINATES] and [DEMANDS] say about the nodes of an EPANET file. A node cannot be changed once it
/// is made, so these sections are read before the nodes are. Each <c>node</c> parameter is a node's index.
/// </summary>
internal sealed class InpNodeAttributes(InpSource source, InpElementIndex nodeIndex)
{
    private readonly Dictionary<double, string> outletTypesByCoefficient = [];
    private readonly Dictionary<int, List<InpDemand>> demands = [];

    /// <summary>The junctions come first among the nodes, so a node from this index on is a source.</summary>
    private readonly int junctionCount = nodeIndex.CountInFirst(InpSection.Junctions);

    // These two arrays have an entry for every node, so each is allocated only when the first line needs it.
    private string?[]? outletTypeIds;
    private PlanPoint?[]? positions;

    /// <summary>One outlet type for each different coefficient among the emitters.</summary>
    public List<OutletType> OutletTypes { get; } = [];

    public void Read()
    {
        ReadEmitters();
        ReadCoordinates();
        ReadDemands();
    }

    /// <summary>The id of the outlet type of a junction's emitter, or null if it has no emitter.</summary>
    public string? OutletTypeOf(int node) => outletTypeIds?[node];

    public PlanPoint? PositionOf(int node) => positions?[node];

    /// <summary>The demands that [DEMANDS] gives a junction, or null if it gives none.</summary>
    public List<InpDemand>? DemandsOf(int node) => demands.Count > 0 ? demands.GetValueOrDefault(node) : null;

    /// <summary>
    /// Reads a base demand from a word, and the id of its pattern from the next word, if there is one.
    /// </summary>
    public InpDemand ReadDemand(InpLine line, int word, string? name)
    {
        string? pattern = source.Patterns.ReadId(line, word + 1);
        double baseDemand = line.Value(word, "demand", fallback: 0);
        return new InpDemand(baseDemand, pattern, name);
    }

    private void ReadEmitters()
    {
        // Many emitters in a row have the same coefficient, so the last type is remembered to save looking it up.
        double lastCoefficient = 0;
        string? outletType = null;
        int? junction = null;
        InpLine line = source.Lines(InpSection.Emitters);
        while (line.Next())
        {
            if (!line.Require(2, "junction and coefficient"))
            {
                continue;
            }

            junction = nodeIndex.Find(line, 0, "junction", lastFound: junction);
            if (junction is null)
            {
                continue;
            }

            if (junction >= junctionCount)
            {
                line.Doubt(InpDoubts.OutflowAtSource);
                continue;
            }

            double coefficient = line.Value(1, "coefficient", fallback: 0);
            if (coefficient < 0)
            {
                line.Report("the coefficient must not be negative.");
            }

            if (coefficient != lastCoefficient)
            {
                outletType = OutletTypeFor(coefficient);
                lastCoefficient = coefficient;
            }

            outletTypeIds ??= LargeArray.Of<string?>(nodeIndex.Ids.Count);
            outletTypeIds[junction.Value] = outletType;
        }
    }

    /// <summary>The id of the outlet type with this coefficient. A coefficient of zero means no emitter.</summary>
    private string? OutletTypeFor(double coefficient)
    {
        if (coefficient == 0)
        {
            return null;
        }

        if (outletTypesByCoefficient.TryGetValue(coefficient, out string? knownId))
        {
            return knownId;
        }

        var type = new OutletType
        {
            Id = $"emitter-{OutletTypes.Count + 1}",

            // A negative coefficient has been reported already, and validation should not report it again.
            Flow = Math.Abs(coefficient) * source.Units.Flow,
            At = source.Units.EmitterPressure,
            Exponent = source.Options.EmitterExponent,
            Backflow = source.Options.AllowsBackflow,
        };
        OutletTypes.Add(type);
        outletTypesByCoefficient[coefficient] = type.Id;
        return type.Id;
    }

    private void ReadCoordinates()
    {
        InpLine line = source.Lines(InpSection.Coordinates);
        while (line.Next())
        {
            if (nodeIndex.FindOwnerOfPoint(line) is int node && line.Point() is PlanPoint position)
            {
                positions ??= LargeArray.Of<PlanPoint?>(nodeIndex.Ids.Count);
                positions[node] = position;
            }
        }
    }

    private void ReadDemands()
    {
        InpLine line = source.Lines(InpSection.Demands);
        while (line.Next())
        {
            if (!line.Require(2, "junction and demand") || nodeIndex.Find(line, 0, "junction") is not int junction)
            {
                continue;
            }

            if (junction >= junctionCount)
            {
                line.Doubt(InpDoubts.OutflowAtSource);
                continue;
            }

            demands.TryAdd(junction, []);
            demands[junction].Add(ReadDemand(line, 1, name: line.Comment));
        }
    }
}
