using NetSim.Hydraulics;
using static System.FormattableString;

namespace NetSim.Sizing;

/// <summary>So many metres of one size.</summary>
internal readonly record struct Piece(PipeType Type, double Length);

/// <summary>The pieces of each sized pipe from its 'from' end on, the head of each station, and the flow at which each chosen pump gives it.</summary>
internal sealed record Design(
    SizingJob Job,
    Piece[][] Pieces,
    double[] Heads,
    IReadOnlyDictionary<int, double> PumpFlows
)
{
    /// <summary>Stands for the network as its user gave it, pumps and all.</summary>
    public bool IsAsGiven { get; init; }

    public double PipeCost =>
        Pieces.Sum(pieces => pieces.Sum(piece => piece.Length * piece.Type.Cost.GetValueOrDefault()));

    public static Piece[][] Whole(SizingJob job, Func<int, PipeType> type) =>
        [.. job.Pipes.Select((pipe, index) => new[] { new Piece(type(index), pipe.Given.Length) })];

    /// <summary>A pump with one point on its curve, which is how a chosen pump is specified.</summary>
    public Pump PumpAt(int link, double head)
    {
        var given = (Pump)Job.Network.Links[link];
        return given with
        {
            Curve = [new(PumpFlows[link], Math.Max(head, 1e-3))],
            Power = null,
            Speed = 1,
            EfficiencyCurve = [],
            Efficiency = PumpLaws.Efficiency(
                given,
                PumpFlows[link],
                Job.Context.Options.Get(SizingOptions.PumpEfficiency)
            ),
        };
    }

    /// <param name="spareTypes">Types to have beside those in use.</param>
    public Network ToNetwork(IEnumerable<PipeType> spareTypes)
    {
        Network given = Job.Network;
        (Dictionary<Element, Element> changed, List<Element> added) = (new(ReferenceEqualityComparer.Instance), []);
        HashSet<string> ids = [.. given.Nodes.Ids, .. given.Links.Ids];
        foreach ((int index, SizedPipe pipe) in Job.Pipes.Index().Where(pipe => pipe.Item.Zone is null))
        {
            changed[given.Links[pipe.Edge]] = Lay((Pipe)given.Links[pipe.Edge], Pieces[index], added, ids);
        }

        foreach (ExpandedIrrigator zone in Job.Tapered)
        {
            changed[zone.Element] = (Block)zone.Element with
            {
                Manifold =
                [
                    .. Sections(zone)
                        .Select(section => new ManifoldSection { Type = section.Type.Id, Rows = section.Rows }),
                ],
            };
        }

        foreach (
            (int link, double head) in Job.Stations.SelectMany(
                (pumps, station) => pumps.Select(link => (link, Heads[station]))
            )
        )
        {
            changed[given.Links[link]] = PumpAt(link, head);
        }

        return new NetworkBuilder()
            .Settings(given.Settings)
            .AddRange(given.Elements.Select(element => changed.GetValueOrDefault(element, element)))
            .AddRange(added)
            .AddRange(
                Pieces
                    .SelectMany(pieces => pieces)
                    .Select(piece => piece.Type)
                    .Concat(spareTypes)
                    .DistinctBy(type => type.Id)
                    .Where(type => given.PipeTypes.Find(type.Id) is null)
                    .OrderBy(type => type.Diameter)
            )
            .Build();
    }

    /// <summary>The runs of one size along a manifold.</summary>
    public List<(PipeType Type, int Rows)> Sections(ExpandedIrrigator zone)
    {
        List<(PipeType Type, int Rows)> sections = [];
        foreach (
            PipeType type in Pieces.Where((_, index) => Job.Pipes[index].Zone == zone).Select(pieces => pieces[0].Type)
        )
        {
            sections =
                sections.Count > 0 && sections[^1].Type == type
                    ? [.. sections[..^1], (type, sections[^1].Rows + 1)]
                    : [.. sections, (type, 1)];
        }

        return sections;
    }

    public static Pipe OfType(Pipe pipe, PipeType type) =>
        pipe with
        {
            Type = type.Id,
            Diameter = null,
            Roughness = null,
            HazenWilliamsC = null,
            ManningN = null,
            ScobeyKs = null,
        };

    /// <summary>The first piece keeps the pipe's id, and the others are added with a junction before each.</summary>
    private Pipe Lay(Pipe pipe, Piece[] pieces, List<Element> added, HashSet<string> ids)
    {
        (Network given, int link, double laid) = (Job.Network, Job.Network.Links.IndexOf(pipe.Id), 0);
        (Node from, Node to, Route? route) = (given.Nodes[pipe.From], given.Nodes[pipe.To], given.Site.RouteOf(link));
        if (pieces.Length == 1)
        {
            return OfType(pipe, pieces[0].Type);
        }

        var parts = new Pipe[pieces.Length];
        for (int part = 0; part < parts.Length; part++)
        {
            (double share, double own) = (laid / pipe.Length, pieces[part].Length / pipe.Length);
            parts[part] = OfType(pipe, pieces[part].Type) with
            {
                Length = pieces[part].Length,
                MinorLoss = pipe.MinorLoss * own,
                Vertices = route?.BendsBetween(share * route.Length, (share + own) * route.Length) ?? [],
            };
            if (part > 0)
            {
                string id = Enumerable
                    .Range(part + 1, 1_000_000)
                    .Select(number => Invariant($"{pipe.Id}-{number}"))
                    .First(ids.Add);
                PlanPoint? place = route?.At(share * route.Length) is { } at ? Projection.Rounded(at) : null;
                added.Add(
                    new Junction
                    {
                        Id = id,
                        Elevation = Math.Round(
                            given.Site.GroundOf(link)?.At(share) ?? double.Lerp(from.Datum, to.Datum, share),
                            3
                        ),
                        Position = place,
                    }
                );
                (parts[part - 1], parts[part]) = (
                    parts[part - 1] with
                    {
                        To = id,
                    },
                    parts[part] with
                    {
                        Id = id,
                        From = id,
                        CheckValve = false,
                    }
                );
            }

            laid += pieces[part].Length;
        }

        added.AddRange(parts.Skip(1));
        return parts[0];
    }
}
