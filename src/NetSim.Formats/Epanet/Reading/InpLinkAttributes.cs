namespace NetSim.Formats;

/// <summary>
/// Applies what [STATUS], [ENERGY], [LEAKAGE] and [VERTICES] say about the links of an EPANET file. These sections
/// seldom name many links, so each link that they name is replaced in the array by a changed copy.
/// </summary>
internal sealed class InpLinkAttributes(InpSource source, InpElementIndex linkIndex, Link[] links)
{
    /// <summary>The lines of [ENERGY] other than those that give a pump its efficiency curve.</summary>
    public List<string> KeptEnergyLines { get; } = [];

    public void Apply()
    {
        // The order matters: a speed pattern overrules a status, and an efficiency curve the global efficiency.
        new InpStatusReader(source, linkIndex, links).Apply();
        ApplySpeedPatterns();
        ApplyGlobalEfficiency();
        ApplyEfficiencyCurves();
        ApplyLeakage();
        ApplyVertices();
    }

    /// <summary>A pattern sets the speed of its pump from the first moment, whatever the pump's status was.</summary>
    private void ApplySpeedPatterns()
    {
        for (int link = FirstAfterPipes(); link < links.Length; link++)
        {
            if (links[link] is Pump pump && pump.KeptText(InpKeptKey.Pattern) is string pattern)
            {
                double speed = source.Patterns.SpeedAtStart(pattern) ?? 1;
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
            if (line.Is(0, "PUMP") && InpEnergy.EfficiencyWord(line, usualWord: 3) is int curveWord)
            {
                ApplyEfficiencyCurve(line, curveWord);
            }
            else
            {
                KeptEnergyLines.Add(line.Raw);
            }
        }
    }

    private void ApplyEfficiencyCurve(InpLine line, int curveWord)
    {
        if (!line.Require(4, "PUMP, its id, EFFICIENCY and a curve"))
        {
            return;
        }

        if (linkIndex.Find(line, 1, "pump") is not int link)
        {
            return;
        }

        if (links[link] is not Pump pump)
        {
            line.Doubt(InpDoubts.EfficiencyOfOtherLink);
            return;
        }

        links[link] = pump with
        {
            Efficiency = null,
            EfficiencyCurve = source.Curves.ReadPoints(line, curveWord, source.Units.Flow, InpUnits.Percent),
            Data = InpKept.Of(
                (InpKeptKey.Comment, pump.KeptText(InpKeptKey.Comment)),
                (InpKeptKey.Curve, pump.KeptText(InpKeptKey.Curve)),
                (InpKeptKey.Pattern, pump.KeptText(InpKeptKey.Pattern)),
                (InpKeptKey.Efficiency, line[curveWord])
            ),
        };
    }

    private void ApplyLeakage()
    {
        InpLine line = source.Lines(InpSection.Leakage);
        while (line.Next())
        {
            if (linkIndex.Find(line, 0, "pipe") is not int link)
            {
                continue;
            }

            if (links[link] is not Pipe pipe)
            {
                line.Doubt(InpDoubts.LeakOfOtherLink);
            }
            else if (InpLeak.Read(line, source.Units) is InpLeak leak)
            {
                DataMap data = line.Comment is string comment
                    ? InpKept.With(pipe.Data, InpKeptKey.LeakComment, comment)
                    : pipe.Data;
                links[link] = pipe with { LeakArea = leak.Area, LeakExpansion = leak.Expansion, Data = data };
            }
        }
    }

    private void ApplyVertices()
    {
        var verticesByLink = new Dictionary<int, List<PlanPoint>>();
        InpLine line = source.Lines(InpSection.Vertices);
        while (line.Next())
        {
            if (linkIndex.FindOwnerOfPoint(line) is int link && line.Point() is PlanPoint vertex)
            {
                verticesByLink.TryAdd(link, []);
                verticesByLink[link].Add(vertex);
            }
        }

        foreach ((int link, List<PlanPoint> vertices) in verticesByLink)
        {
            links[link] = links[link] with { Vertices = [.. vertices] };
        }
    }
}
