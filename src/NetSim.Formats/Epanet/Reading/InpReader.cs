using System.Globalization;

namespace NetSim.Formats;

/// <summary>An EPANET file as the network at time zero. Everything else in the file is kept, for <see cref="InpWriter"/> to put back.</summary>
internal sealed class InpReader
{
    private readonly InpSource source;
    private readonly InpNodes nodes;
    private readonly InpLinks links;
    private readonly Dictionary<string, int> controlLines = [];
    private readonly List<string> laterControls = [];

    private InpReader(InpSource source, int threads)
    {
        (InpNodes? indexedNodes, InpLinks? indexedLinks) = (null, null);
        Together([() => indexedNodes = new InpNodes(source), () => indexedLinks = new InpLinks(source)]);
        (this.source, nodes, links) = (source, indexedNodes!, indexedLinks!);
        Together([nodes.ReadAttributes, .. links.Pieces.Select(piece => (Action)(() => links.Read(piece, nodes.Ids)))]);
        Together([.. nodes.Pieces.Select(piece => (Action)(() => nodes.Read(piece)))]);
        links.ReadAttributes();

        void Together(Action[] tasks) =>
            Workers.Run(threads, tasks.Length, (_, task) => tasks[task](), source.Problems.Cancellation);
    }

    /// <summary>The network, which is valid only if no problem was added.</summary>
    public static Network Read(
        ReadOnlyMemory<byte> text,
        string file,
        List<Problem> problems,
        CancellationToken cancellation
    )
    {
        var source = new InpSource(text, new InpProblems(file, cancellation));
        if (!source.Sections.HasAny)
        {
            throw new InputException(
                new SourceLocation(file, 1),
                "this is not an EPANET input file: it has no section such as [JUNCTIONS]. In EPANET, use File > Export > Network to write one."
            );
        }

        var reader = new InpReader(source, text.Length > InpSource.PieceBytes ? Environment.ProcessorCount : 1);
        Network network = reader.Build();
        reader.Validate(network);
        problems.AddRange(source.Problems.All);
        return network;
    }

    /// <summary>The one finding that names what a network from an EPANET file has beyond its state at time zero.</summary>
    public static IEnumerable<Finding> NotSimulated(Network network)
    {
        if (InpKept.Find(network.Settings.Data, "not_simulated") is DataList { Count: > 0 } kept)
        {
            string[] names = [.. kept.Select(name => name.ToString()!)];
            yield return new Finding
            {
                Severity = names.Contains("leakage") ? Severity.Warning : Severity.Info,
                Code = "not-simulated",
                Message =
                    $"This is the state at time zero. The EPANET model also has what is kept but not simulated: {string.Join(", ", names)}.",
            };
        }
    }

    private Network Build()
    {
        var nodeList = new ElementList<Node>(nodes.Nodes, nodes.Ids);
        List<Control> controls = ReadControls(nodeList);
        InpOptions options = source.Options;
        string[] title = Raw("TITLE");
        var settings = new NetworkSettings
        {
            Name = title.Select(line => line.Trim()).FirstOrDefault(line => line[0] != ';'),
            Friction = options.Friction,
            Water = new Water { Viscosity = options.Viscosity },
            PressureDriven = options.PressureDriven,
            EpanetUnits = options.Units,
            DisplayUnits = options.Units.IsUS() ? UnitSystem.US : UnitSystem.Metric,
            Data = InpKept.Of([
                ("not_simulated", Unsimulated()),
                ("emitter_exponent", options.EmitterExponent),
                ("backflow", options.Backflow ? null : "no"),
                .. InpSections.Kept.Select(section => (section.ToLowerInvariant(), (object?)KeptLines(section))),
            ]),
        };
        return new Network(
            settings,
            [.. nodes.OutletTypes, .. controls],
            new IndexedGraph(nodeList, new ElementList<Link>(links.Links, links.Ids), links.From, links.To)
        );
    }

    private string[] Raw(string section) => [.. InpSections.RawLines(source.Sections[section])];

    private string[] KeptLines(string section) =>
        section switch
        {
            "OPTIONS" => [.. source.Options.Kept],
            "ENERGY" => [.. links.KeptEnergy],
            "CONTROLS" => [.. laterControls],
            "TITLE" =>
            [
                .. Raw("").Select(line => line.TrimStart().StartsWith(';') ? line : ";" + line),
                .. Raw(section),
            ],

            // EPANET refuses sections that it does not know, and reads nothing after [END].
            "END" =>
            [
                .. source.Sections.Foreign.SelectMany(block =>
                    InpSections.RawLines([block]).Prepend($"[{block.Section}]")
                ),
                .. Raw(section),
            ],
            _ => Raw(section),
        };

    private string[] Unsimulated() =>
        [
            .. source.Tables.Duration > 0 ? ["later time steps"] : Array.Empty<string>(),
            .. InpLine.Over("CONTROLS", laterControls, source.Problems).Next()
                ? ["later controls"]
                : Array.Empty<string>(),
            .. source.Lines("RULES").Next() ? ["rules"] : Array.Empty<string>(),
            .. source.Options.SimulatesQuality ? ["water quality"] : Array.Empty<string>(),
            .. source.Lines("LEAKAGE").Next() ? ["leakage"] : Array.Empty<string>(),
            .. source.Sections.Foreign.Select(block => $"the section [{block.Section}]").Distinct(),
        ];

    private List<Control> ReadControls(ElementList<Node> nodeList)
    {
        var controls = new List<Control>();
        for (InpLine line = source.Lines("CONTROLS"); line.Next(orComment: true); )
        {
            if (
                line.Count == 0
                || ReadControl(line, nodeList) is not { } control
                || line.Is(line.Count - 1, "DISABLED")
            )
            {
                laterControls.Add(line.Raw);
                continue;
            }

            controls.Add(control with { Id = (controls.Count + 1).ToString(CultureInfo.InvariantCulture) });
            controlLines[controls[^1].Id] = line.Number;
        }

        return controls;
    }

    /// <summary>Null for one that acts only later.</summary>
    private Control? ReadControl(InpLine line, ElementList<Node> nodeList)
    {
        const string Layout = "LINK id status, then AT TIME t, AT CLOCKTIME t, or IF NODE id ABOVE or BELOW a value";
        if (!line.Has(6, Layout) || source.Find(links.Ids, line, 1, "link") is not (int link and >= 0))
        {
            return null;
        }

        Control? control = InpLinks.Action(links.Links[link], line, 2, source.Options);
        if (control is null)
        {
            line.Fail("a GPV has no setting to control. Use OPEN or CLOSED.");
            return null;
        }

        if (line.Is(4, "TIME") || line.Is(4, "CLOCK"))
        {
            double seconds = InpTables.Seconds(line, 5);
            bool atStart = line.Is(4, "TIME") ? seconds == 0 : seconds % 86_400 == source.Tables.ClockAtStart;
            return atStart
                ? control with
                {
                    Data = InpKept.Of(
                        ("comment", line.Comment),
                        ("clock", line.Is(4, "TIME") ? null : $"{line[5]} {line[6]}".TrimEnd())
                    ),
                }
                : null;
        }

        if (!line.Has(8, Layout) || source.Find(nodes.Ids, line, 5, "node") is not (int node and >= 0))
        {
            return null;
        }

        double threshold =
            line.Value(7, "threshold") * (nodeList[node] is Junction ? source.Options.Pressure : source.Options.Length);
        bool above = line.Choose(6, "comparison", "ABOVE", "BELOW") == 0;
        return control with
        {
            Node = nodeList[node].Id,
            Above = above ? threshold : null,
            Below = above ? null : threshold,
            Data = InpKept.Of(("comment", line.Comment)),
        };
    }

    /// <summary>Puts the validator's problems in the file's own terms, leaving out lines that already have one.</summary>
    private void Validate(Network network)
    {
        List<Problem> found = source.Problems.IsFull ? [] : NetworkValidator.Validate(network, unread: null);
        if (found.Count == 0)
        {
            return;
        }

        HashSet<int> reported = [.. source.Problems.All.Select(problem => problem.Location.Line)];
        var places = new Dictionary<Element, (string Section, int Line)>(ReferenceEqualityComparer.Instance);
        Locate(InpNodes.Sections, network.Nodes);
        Locate(InpLinks.Sections, network.Links);
        foreach (Problem problem in found)
        {
            var element = (Element?)problem.Element;
            (string section, int line) = element switch
            {
                Control control => ("CONTROLS", controlLines[control.Id]),
                Node or Link => places[element],
                OutletType => ("EMITTERS", FirstLine("EMITTERS")),
                _ => problem.Path == "reservoirs"
                    ? ("RESERVOIRS", FirstLine("RESERVOIRS"))
                    : ("OPTIONS", FirstLine("OPTIONS")),
            };
            string key = element is null
                ? problem.Path
                : problem.Path[Math.Min(problem.Path.Length, element.Section.Length + element.Id.Length + 2)..];
            if (!reported.Contains(line) || (key.Length == 0 && element is not Control))
            {
                source.Problems.Add(
                    line,
                    $"[{section}] {(element is Node or Link ? Words.Clip(element.Id) : "")}".TrimEnd(),
                    problem.Path == "reservoirs"
                        ? "the network has no source of water. Add a reservoir or a tank."
                        : (
                            key is "c" or "n" ? "roughness: "
                            : key.Length > 0 ? key.Replace('_', ' ') + ": "
                            : ""
                        ) + problem.Message
                );
            }
        }

        int FirstLine(string section) => source.Sections[section] is [var block, ..] ? block.FirstLine - 1 : 1;

        void Locate(string[] sections, IReadOnlyList<Element> elements)
        {
            HashSet<Element?> wanted = new(
                found.Select(problem => (Element?)problem.Element),
                ReferenceEqualityComparer.Instance
            );
            int index = 0;
            foreach (string section in sections)
            {
                for (InpLine line = source.Lines(section); line.Next(); index++)
                {
                    _ = wanted.Contains(elements[index]) && places.TryAdd(elements[index], (section, line.Number));
                }
            }
        }
    }
}
