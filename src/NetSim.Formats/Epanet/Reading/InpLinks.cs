using System.Collections.Concurrent;

namespace NetSim.Formats;

/// <summary>Reads pipes, pumps and valves, with their status, efficiency and vertices.</summary>
internal sealed class InpLinks
{
    public static readonly string[] Sections = ["PIPES", "PUMPS", "VALVES"];

    private readonly InpSource source;
    private readonly InpOptions options;
    private readonly ConcurrentDictionary<(double Diameter, double Roughness), PipeTemplate> templates = [];

    /// <summary>Reads the ids alone.</summary>
    public InpLinks(InpSource source)
    {
        (this.source, options, (Ids, Pieces)) = (source, source.Options, source.Index(Sections));
        (Links, From, To) = (
            LargeArray.Of<Link>(Ids.Count),
            LargeArray.Of<int>(Ids.Count),
            LargeArray.Of<int>(Ids.Count)
        );
    }

    public IdIndex Ids { get; }

    public List<InpPiece> Pieces { get; }

    public Link[] Links { get; }

    public int[] From { get; }

    public int[] To { get; }

    /// <summary>The lines of [ENERGY] other than the efficiency curves of pumps.</summary>
    public List<string> KeptEnergy { get; } = [];

    public static double GlobalEfficiency(InpLine energy)
    {
        double percent = 75;
        while (energy.Next())
        {
            percent = energy.Is(0, "GLOB") && energy.Is(1, "EFFI") ? energy.Value(2, "efficiency", 75) : percent;
        }

        return Math.Clamp(percent, 1, 100) * 0.01;
    }

    /// <summary>A link with a status or a setting from [STATUS] or a control, or null where the word is neither.</summary>
    public static Control? Action(Link link, InpLine line, int word, InpOptions options)
    {
        var control = new Control { Id = "", Link = link.Id };
        if (line.Is(word, "OPEN") || line.Is(word, "CLOSE") || line.Is(word, "ACTIVE"))
        {
            return control with
            {
                Mode =
                    line.Is(word, "OPEN") ? LinkMode.Open
                    : line.Is(word, "CLOSE") ? LinkMode.Closed
                    : LinkMode.Automatic,
            };
        }

        double value = line.Value(word, "status (OPEN, CLOSED or a setting)");
        return link switch
        {
            Pipe => control with { Mode = value == 0 ? LinkMode.Closed : LinkMode.Open },
            Pump => control with { Speed = value },
            FlowControlValve => control with { Flow = value * options.Flow },
            ThrottleValve { Setting: null } => control with { Opening = Math.Min(value, 100) * 0.01 },
            ThrottleValve => control with { LossCoefficient = value },
            BoredValve => control with { Pressure = value * options.Pressure },
            _ => null,
        };
    }

    public void Read(InpPiece piece, IdIndex nodes)
    {
        (int link, int near, int kind, PipeTemplate? template) = (
            piece.First,
            -1,
            Array.IndexOf(Sections, piece.Block.Section),
            null
        );
        for (var line = new InpLine([piece.Block], source.Problems); line.Next(); link++)
        {
            bool whole =
                kind == 0 ? line.Has(6, "id, two nodes, length, diameter and roughness")
                : kind == 1 ? line.Has(5, "id, two nodes, and HEAD with a curve or POWER with a number")
                : line.Has(6, "id, two nodes, diameter, type and setting");
            From[link] = whole ? source.Find(nodes, line, 1, "node", near) : -1;
            To[link] = near = whole ? source.Find(nodes, line, 2, "node", From[link]) : -1;
            (string from, string to) = (From[link] < 0 ? "" : nodes[From[link]], near < 0 ? "" : nodes[near]);
            Links[link] =
                !whole
                    ? new Pipe
                    {
                        Id = Ids[link],
                        From = from,
                        To = to,
                        Length = 1,
                    }
                : kind == 0 ? ReadPipe(line, Ids[link], from, to, ref template)
                : (kind == 1 ? (Link)ReadPump(line) : ReadValve(line)) with { Id = Ids[link], From = from, To = to };
        }
    }

    /// <summary>What other sections say about the links, once they are made.</summary>
    public void ReadAttributes()
    {
        ReadStatus();
        ReadEnergy();
        ReadVertices();
    }

    private Pipe ReadPipe(InpLine line, string id, string from, string to, ref PipeTemplate? template)
    {
        (double diameter, double roughness) = (line.Value(4, "diameter"), line.Value(5, "roughness"));
        if (template is null || diameter != template.Diameter || roughness != template.Roughness)
        {
            template = templates.TryGetValue((diameter, roughness), out PipeTemplate? known)
                ? known
                : templates[(diameter, roughness)] = new(diameter, roughness, Template(diameter, roughness));
        }

        int statusWord =
            line.Count > 7 ? 7
            : line.Count == 7 && line.Bytes(6) is [>= (byte)'A', ..] ? 6
            : -1;
        int status =
            statusWord < 0 || line.Is(statusWord, "OPEN")
                ? 0
                : line.Choose(statusWord, "status", "OPEN", "CLOSED", "CV");
        return template.Pipe with
        {
            Id = id,
            From = from,
            To = to,
            Length = line.Value(3, "length") * options.Length,
            MinorLoss = statusWord == 6 ? 0 : line.Value(6, "minor loss", 0),
            Mode = status == 1 ? LinkMode.Closed : LinkMode.Automatic,
            CheckValve = status == 2,
            Data = InpKept.Of(("comment", line.Comment)),
        };
    }

    private Pipe Template(double diameter, double roughness)
    {
        var pipe = new Pipe
        {
            Id = "",
            From = "",
            To = "",
            Length = 0,
            Diameter = diameter * options.Diameter,
        };
        return options.Friction switch
        {
            FrictionLaw.HazenWilliams => pipe with { HazenWilliamsC = roughness },
            FrictionLaw.Manning => pipe with { ManningN = roughness },
            _ => pipe with { Roughness = roughness * options.Roughness },
        };
    }

    private Pump ReadPump(InpLine line)
    {
        var pump = new Pump
        {
            Id = "",
            From = "",
            To = "",
        };
        (string? curve, string? pattern) = (null, null);
        for (
            int word = 3, keyword;
            word < line.Count
                && line.Has(word + 2, "a value after each keyword")
                && (keyword = line.Choose(word, "keyword", "HEAD", "POWER", "SPEED", "PATT")) >= 0;
            word += 2
        )
        {
            (curve, pattern) = (
                keyword == 0 ? line[word + 1] : curve,
                keyword == 3 && source.Tables.Factor(line, word + 1) is var _ ? line[word + 1] : pattern
            );
            pump = keyword switch
            {
                0 => pump with { Curve = source.Tables.Curve(line, word + 1, options.Flow, options.Length) },
                1 => pump with { Power = line.Value(word + 1, "power") * options.Power },
                2 => pump with { Speed = line.Value(word + 1, "speed") },
                _ => pump,
            };
        }

        return pump with
        {
            Data = InpKept.Of(("comment", line.Comment), ("curve", curve), ("pattern", pattern)),
        };
    }

    private Valve ReadValve(InpLine line)
    {
        (double diameter, double minorLoss) = (
            line.Value(3, "diameter") * options.Diameter,
            line.Value(6, "minor loss", 0)
        );
        int type = line.Choose(4, "valve type", "PRV", "PSV", "PBV", "FCV", "TCV", "PCV", "GPV");
        if (type == 6)
        {
            return new LossCurveValve
            {
                Id = "",
                From = "",
                To = "",
                Diameter = diameter,
                Curve = InpTables.FromZeroFlow(source.Tables.Curve(line, 5, options.Flow, options.Length)),
                Data = InpKept.Of(
                    ("comment", line.Comment),
                    ("curve", line[5]),
                    ("minor_loss", minorLoss == 0 ? null : minorLoss)
                ),
            };
        }

        (double setting, bool hasCurve) = (type < 0 ? 0 : line.Value(5, "setting"), type == 5 && line.Count > 7);
        var throttle = new ThrottleValve
        {
            Id = "",
            From = "",
            To = "",
            Diameter = diameter,
        };
        BoredValve valve = type switch
        {
            0 => new PressureReducingValve
            {
                Id = "",
                From = "",
                To = "",
                Diameter = diameter,
                Pressure = setting * options.Pressure,
            },
            1 => new PressureSustainingValve
            {
                Id = "",
                From = "",
                To = "",
                Diameter = diameter,
                Pressure = setting * options.Pressure,
            },
            2 => new PressureBreakerValve
            {
                Id = "",
                From = "",
                To = "",
                Diameter = diameter,
                Pressure = setting * options.Pressure,
            },
            3 => new FlowControlValve
            {
                Id = "",
                From = "",
                To = "",
                Diameter = diameter,
                Flow = setting * options.Flow,
            },
            5 => throttle with
            {
                Opening = Math.Min(setting, 100) * 0.01,
                OpeningCurve = hasCurve ? source.Tables.Curve(line, 7, 0.01, 0.01) : [],
            },
            _ => throttle with { Setting = setting },
        };
        Valve read = valve with
        {
            MinorLoss = minorLoss,
            Data = InpKept.Of(
                ("comment", line.Comment),
                ("curve", hasCurve ? line[7] : null),
                ("type", type == 5 ? "PCV" : null)
            ),
        };
        return read;
    }

    private void ReadStatus()
    {
        for (InpLine line = source.Lines("STATUS"); line.Next(); )
        {
            IEnumerable<int> links =
                !line.Has(2, "link, and OPEN, CLOSED or a setting") ? []
                : line.Count > 2 ? Range(line[0], line[1])
                : [source.Find(Ids, line, 0, "link")];
            foreach (int link in links.Where(link => link >= 0))
            {
                Link? changed = Action(Links[link], line, line.Count - 1, options)?.Apply(Links[link]);
                Links[link] =
                    changed is Pipe or Pump or LossCurveValve && changed.Mode == LinkMode.Open
                        ? changed with
                        {
                            Mode = LinkMode.Automatic,
                        }
                        : changed ?? Links[link];
            }
        }

        // A pattern sets the speed from the first moment, whatever the status was.
        for (int link = Links.Length - 1; link >= 0 && Links[link] is not Pipe; link--)
        {
            if (Links[link] is Pump pump && pump.Text("pattern") is { } pattern)
            {
                Links[link] = pump with { Speed = source.Tables.Factor(pattern) ?? 1, Mode = LinkMode.Automatic };
            }
        }
    }

    private IEnumerable<int> Range(string first, string last) =>
        Enumerable
            .Range(0, Ids.Count)
            .Where(link =>
                long.TryParse(first, out long low) && long.TryParse(last, out long high)
                    ? long.TryParse(Ids[link], out long id) && id >= low && id <= high
                    : string.CompareOrdinal(first, Ids[link]) <= 0 && string.CompareOrdinal(Ids[link], last) <= 0
            );

    private void ReadEnergy()
    {
        double efficiency = GlobalEfficiency(source.Lines("ENERGY"));
        for (int link = Links.Length - 1; link >= 0 && Links[link] is not Pipe; link--)
        {
            Links[link] = Links[link] is Pump pump ? pump with { Efficiency = efficiency } : Links[link];
        }

        for (InpLine line = source.Lines("ENERGY"); line.Next(orComment: true); )
        {
            if (!line.Is(0, "PUMP") || !line.Is(2, "EFFI"))
            {
                KeptEnergy.Add(line.Raw);
            }
            else if (
                line.Has(4, "PUMP, its id, EFFICIENCY and a curve")
                && source.Find(Ids, line, 1, "pump") is int link and >= 0
                && Links[link] is Pump pump
            )
            {
                Links[link] = pump with
                {
                    Efficiency = null,
                    EfficiencyCurve = source.Tables.Curve(line, 3, options.Flow, 0.01),
                    Data = InpKept.Of(
                        ("comment", pump.Text("comment")),
                        ("curve", pump.Text("curve")),
                        ("pattern", pump.Text("pattern")),
                        ("efficiency", line[3])
                    ),
                };
            }
        }
    }

    private void ReadVertices()
    {
        var vertices = new Dictionary<int, List<PlanPoint>>();
        for (InpLine line = source.Lines("VERTICES"); line.Next(); )
        {
            if (line.Has(3, "link, x and y") && Ids.Find(line.Chars(0)) is int link and >= 0)
            {
                vertices.TryAdd(link, []);
                vertices[link].Add(new PlanPoint(line.Value(1, "x"), line.Value(2, "y")));
            }
        }

        foreach ((int link, List<PlanPoint> points) in vertices)
        {
            Links[link] = Links[link] with { Vertices = [.. points] };
        }
    }

    /// <summary>Pipes are copied from one of their bore and roughness, so that they share its storage for those.</summary>
    private sealed record PipeTemplate(double Diameter, double Roughness, Pipe Pipe);
}
