namespace NetSim.Formats;

/// <summary>
/// Applies what [STATUS], [ENERGY] and [VERTICES] say about the links of an EPANET file. These sections name few links,
/// so each link that they name is replaced in the array by a changed copy.
/// </summary>
internal sealed class InpLinkAttributes(InpSource source, InpElementIndex linkIndex, Link[] links)
{
    /// <summary>The lines of [ENERGY] other than those that give a pump its efficiency curve.</summary>
    public List<string> KeptEnergyLines { get; } = [];

    public void Apply()
    {
        // The order matters: a speed pattern overrules a status, and an efficiency curve the global efficiency.
        ApplyStatuses();
        ApplySpeedPatterns();
        ApplyGlobalEfficiency();
        ApplyEfficiencyCurves();
        ApplyVertices();
    }

    /// <summary>
    /// Whether an id lies in a range, ends included. Ids are compared as numbers if both ends of the range are whole
    /// numbers, and otherwise as text.
    /// </summary>
    private static bool IsInRange(string id, string firstId, string lastId)
    {
        if (long.TryParse(firstId, out long first) && long.TryParse(lastId, out long last))
        {
            return long.TryParse(id, out long number) && number >= first && number <= last;
        }

        return string.CompareOrdinal(firstId, id) <= 0 && string.CompareOrdinal(id, lastId) <= 0;
    }

    /// <summary>
    /// Applies [STATUS]. A line has the id of a link, or the first and last ids of a range, and then the action.
    /// </summary>
    private void ApplyStatuses()
    {
        InpLine line = source.Lines(InpSection.Status);
        while (line.Next())
        {
            if (!line.Require(2, "link, and OPEN, CLOSED or a setting"))
            {
                continue;
            }

            if (line.WordCount > 2)
            {
                ApplyStatusToRange(line);
            }
            else if (linkIndex.Find(line, 0, "link") is int link)
            {
                ApplyStatus(line, link);
            }
        }
    }

    private void ApplyStatusToRange(InpLine line)
    {
        string firstId = line[0];
        string lastId = line[1];
        for (int link = 0; link < links.Length; link++)
        {
            if (IsInRange(linkIndex.Ids[link], firstId, lastId))
            {
                ApplyStatus(line, link);
            }
        }
    }

    private void ApplyStatus(InpLine line, int link)
    {
        Control? action = InpLinkAction.Read(line, line.WordCount - 1, links[link], source.Units);
        Link? changed = action?.Apply(links[link]);
        if (changed is null)
        {
            return;
        }

        // LinkMode.Open holds a valve fully open, whatever its setting. For any link that is not a valve with a
        // setting, OPEN only means normal working, which is LinkMode.Automatic.
        if (changed is Pipe or Pump or LossCurveValve && changed.Mode == LinkMode.Open)
        {
            changed = changed with { Mode = LinkMode.Automatic };
        }

        links[link] = changed;
    }

    /// <summary>A pattern sets the speed of its pump from the first moment, whatever the pump's status was.</summary>
    private void ApplySpeedPatterns()
    {
        for (int link = FirstAfterPipes(); link < links.Length; link++)
        {
            if (links[link] is Pump pump && pump.KeptText(InpKeptKey.Pattern) is string pattern)
            {
                double speed = source.Patterns.MultiplierAtStart(pattern) ?? 1;
                links[link] = pump with { Speed = speed, Mode = LinkMode.Automatic };
            }
        }
    }

    private void ApplyGlobalEfficiency()
    {
        double efficiency = InpEnergy.ReadGlobalEfficiency(source.Lines(InpSection.Energy));
        for (int link = FirstAfterPipes(); link < links.Length; link++)
        {
            if (links[link] is Pump pump)
            {
                links[link] = pump with { Efficiency = efficiency };
            }
        }
    }

    /// <summary>
    /// The index of the first pump or valve. Pumps and valves come after all the pipes, so the search runs back from
    /// the end and does not visit the pipes, of which there may be a million.
    /// </summary>
    private int FirstAfterPipes()
    {
        int first = links.Length;
        while (first > 0 && links[first - 1] is not Pipe)
        {
            first--;
        }

        return first;
    }

    private void ApplyEfficiencyCurves()
    {
        InpLine line = source.Lines(InpSection.Energy);
        while (line.NextIncludingComments())
        {
            if (line.Is(0, "PUMP") && line.Is(2, "EFFI"))
            {
                ApplyEfficiencyCurve(line);
            }
            else
            {
                KeptEnergyLines.Add(line.Raw);
            }
        }
    }

    private void ApplyEfficiencyCurve(InpLine line)
    {
        if (!line.Require(4, "PUMP, its id, EFFICIENCY and a curve"))
        {
            return;
        }

        if (linkIndex.Find(line, 1, "pump") is not int link || links[link] is not Pump pump)
        {
            return;
        }

        links[link] = pump with
        {
            Efficiency = null,
            EfficiencyCurve = source.Curves.ReadPoints(line, 3, source.Units.Flow, InpUnits.Percent),
            Data = InpKept.Of(
                (InpKeptKey.Comment, pump.KeptText(InpKeptKey.Comment)),
                (InpKeptKey.Curve, pump.KeptText(InpKeptKey.Curve)),
                (InpKeptKey.Pattern, pump.KeptText(InpKeptKey.Pattern)),
                (InpKeptKey.Efficiency, line[3])
            ),
        };
    }

    private void ApplyVertices()
    {
        var verticesByLink = new Dictionary<int, List<PlanPoint>>();
        InpLine line = source.Lines(InpSection.Vertices);
        while (line.Next())
        {
            if (line.Require(3, "link, x and y") && linkIndex.FindOwnerOfPoint(line) is int link)
            {
                verticesByLink.TryAdd(link, []);
                verticesByLink[link].Add(new PlanPoint(line.Value(1, "x"), line.Value(2, "y")));
            }
        }

        foreach ((int link, List<PlanPoint> vertices) in verticesByLink)
        {
            links[link] = links[link] with { Vertices = [.. vertices] };
        }
    }
}
