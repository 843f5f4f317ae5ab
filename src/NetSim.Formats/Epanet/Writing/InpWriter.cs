using NetSim.Hydraulics;
using static System.FormattableString;

namespace NetSim.Formats;

/// <summary>Writes any network as an EPANET 2.3 file, with its laterals and blocks outlet by outlet.</summary>
internal sealed class InpWriter
{
    private const long MostOutlets = 5_000_000;

    private readonly Network network;
    private readonly ExpandedNetwork compiled;
    private readonly Circuit circuit;
    private readonly InpDraft draft;
    private readonly InpOutletWriter junctions;
    private readonly InpLinkWriter links;

    private InpWriter(Network network)
    {
        (this.network, compiled) = (network, new ExpandedNetwork(network));
        circuit = compiled.Circuit;
        if (circuit.Lines.Sum(line => (long)line.Shape.Count) > MostOutlets)
        {
            throw InpDraft.Refusal(
                "",
                $"the network has more than {Words.Count(MostOutlets, "outlet")}, which would make a file past the limit for reading. Write a part of it, removing blocks with --set blocks.NAME=~."
            );
        }

        (Dictionary<OutletLaw, long> outlets, long[] laws) = ([], new long[4]);
        foreach (
            (Reach? reach, OutletLaw? outlet, int count) in circuit
                .Pipe.Select(reach => (reach, (OutletLaw?)null, 1))
                .Concat(circuit.Outlet.Select(outlet => ((Reach?)null, outlet, 1)))
                .Concat(
                    circuit
                        .Lines.SelectMany(line => line.Shape.Runs)
                        .Select(run => ((Reach?)run.Reach, (OutletLaw?)run.Outlet, run.End - run.Start))
                )
        )
        {
            _ = reach is not null && InpLinkWriter.LawOf(reach, network) is { } law ? laws[(int)law] += count : 0;
            _ = outlet is not null ? outlets[outlet] = outlets.GetValueOrDefault(outlet) + count : 0;
        }

        FrictionLaw own = network.Settings.Friction;
        draft = new InpDraft(
            network,
            InpOptions.FrictionLaws.OrderByDescending(law => law == own).MaxBy(law => laws[(int)law])
        );
        (junctions, links) = (new InpOutletWriter(draft, outlets), new InpLinkWriter(draft, compiled));
    }

    /// <summary>Returns what the user should know about how the network had to be expressed.</summary>
    /// <exception cref="InputException">EPANET cannot express this network.</exception>
    public static List<Finding> Write(Network network, Stream stream, CancellationToken cancellation)
    {
        var writer = new InpWriter(network);
        writer.Compose(cancellation);
        writer.draft.WriteTo(stream, cancellation);
        return writer.draft.Findings;
    }

    private void Compose(CancellationToken cancellation)
    {
        InpOptions options = draft.Options;
        draft.Add("OPTIONS", null, "UNITS", EpanetFlowUnits.Names[(int)options.Units.FlowUnit]);
        draft.Add(
            "OPTIONS",
            null,
            "HEADLOSS",
            InpOptions.FrictionNames[Array.IndexOf(InpOptions.FrictionLaws, draft.Friction)]
        );
        draft.Add(
            "OPTIONS",
            null,
            "VISCOSITY",
            compiled.Physics.Viscosity / InpOptions.ReferenceViscosity is > 1e-3 and var relative
                ? relative
                : compiled.Physics.Viscosity / (options.Units.Length * options.Units.Length)
        );
        if (network.Settings.EpanetUnits is null)
        {
            // EPANET's default test is on the sum of all flows, and can stop while single emitters are far out.
            draft.Add("OPTIONS", null, "ACCURACY 0.0001");
        }

        junctions.WriteOptions();
        foreach (Control control in network.Controls)
        {
            links.WriteControl(control);
        }

        new InpKeptWriter(draft, junctions.Law is not null).Write();
        for (int node = 0; node < network.Nodes.Count; node++)
        {
            WriteNode(node);
        }

        for (int link = 0; link < network.Links.Count; link++)
        {
            links.Write(link);
        }

        foreach (ExpandedIrrigator zone in compiled.Zones)
        {
            WriteZone(zone, cancellation);
        }

        TieLooseEnds();
        NoteWhatChanged();
    }

    private void WriteNode(int index)
    {
        (Node node, OutletLaw? outlet) = (network.Nodes[index], circuit.Outlet[index]);
        (string id, double size, string? comment) = (
            draft.Nodes[node.Id],
            draft.Options.Units.Length,
            node.KeptText("comment")
        );
        switch (node)
        {
            case Junction junction:
                junctions.Write(id, junction.Elevation, outlet, junction);
                break;
            case Reservoir reservoir:
                string? pattern = reservoir.KeptText("pattern");
                double head =
                    pattern is null || draft.Tables.Patterns.MultiplierAtStart(pattern) is not double factor
                        ? double.NaN
                    : reservoir.Elevation * factor == reservoir.Head ? reservoir.Datum
                    : reservoir.Head / factor;
                draft.Add(
                    "RESERVOIRS",
                    comment,
                    id,
                    (double.IsFinite(head) ? head : reservoir.Head) / size,
                    double.IsFinite(head) ? pattern : null
                );
                break;
            case Tank tank:
                string? curve = tank.KeptText("curve") is { } kept && draft.Tables.Curves.Contains(kept) ? kept : null;
                draft.Add(
                    "TANKS",
                    comment,
                    id,
                    tank.Elevation / size,
                    tank.Level / size,
                    tank.MinLevel / size,
                    (tank.MaxLevel ?? (tank.Level + 100)) / size,
                    (tank.Diameter is > 0 || curve is not null ? tank.Diameter ?? 0 : 10) / size,
                    tank.KeptNumber("min_volume") ?? 0.0,
                    curve ?? (tank.MayOverflow ? "*" : null),
                    tank.MayOverflow ? "YES" : null
                );
                break;
        }

        Place(id, network.Site.PlaceOf(index));
    }

    private void Place(string id, PlanPoint? position)
    {
        if (position is { } at)
        {
            draft.Add("COORDINATES", null, id, at.X, at.Y);
        }
    }

    /// <summary>An outlet is "block.row.outlet", with a "b" after the row on the second side, and its reach has the same id.</summary>
    private void WriteZone(ExpandedIrrigator zone, CancellationToken cancellation)
    {
        (string id, bool closed) = (zone.Irrigator.Id, zone.Irrigator.Closed);
        string[] takeOffs = new string[zone.Nodes.Count];
        for (int index = 0; index < takeOffs.Length; index++)
        {
            (int row, int side) = index < zone.Rows ? (index + 1, 0) : zone.Place(zone.Lines.Start + index - zone.Rows);
            takeOffs[index] = draft.AddJunction(
                Invariant($"{id}.{"mfg"[side]}{row}"),
                circuit.Elevation[zone.Nodes.Start + index]
            );
            Place(
                takeOffs[index],
                side > 0
                    ? zone.Plan!.Rows[index - zone.Rows].Route?.Points[^1]
                    : zone.Plan!.Cut?.Manifold.At(zone.Plan.TakeOffs[index].Along)
            );
        }

        for (int edge = zone.Edges.Start; edge < zone.Edges.End; edge++)
        {
            bool isFeeder = circuit.From[edge] < network.Nodes.Count && edge > zone.Edges.Start;
            links.WritePipe(
                draft.Links.New(isFeeder ? $"{id}.feeder" : Name(circuit.To[edge])),
                Name(circuit.From[edge]),
                Name(circuit.To[edge]),
                circuit.Pipe[edge]!,
                closed && circuit.From[edge] < network.Nodes.Count
            );
        }

        for (int index = zone.Lines.Start; index < zone.Lines.End; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            (Line line, (int row, int side)) = (circuit.Lines[index], zone.Place(index));
            (string stem, string before) = (
                zone.Irrigator is Block ? Invariant($"{id}.{row}{(side == 2 ? "b" : "")}") : id,
                Name(line.From)
            );
            foreach (LineRun run in line.Shape.Runs)
            {
                for (int at = run.Start; at < run.End; at++)
                {
                    // What is shut gets no outlets, because EPANET's closed pipes leak.
                    string outlet = draft.Nodes.New(Invariant($"{stem}.{at + 1}"));
                    junctions.Write(
                        outlet,
                        line.Elevation + line.Shape.Rise(run, at),
                        closed ? null : run.Outlet,
                        null
                    );
                    Place(outlet, line.Shape.PlaceOf(run, at));
                    links.WritePipe(
                        draft.Links.New(outlet),
                        before,
                        outlet,
                        run.Reach,
                        closed && at == 0 && zone.Irrigator is Lateral
                    );
                    before = outlet;
                }
            }

            if (line.Shape.Tail is { } tail)
            {
                links.WritePipe(
                    draft.Links.New($"{stem}.end"),
                    before,
                    Name(line.To),
                    tail,
                    closed && zone.Irrigator is Lateral
                );
            }
        }

        string Name(int node) =>
            node < network.Nodes.Count ? draft.Nodes[network.Nodes[node].Id] : takeOffs[node - zone.Nodes.Start];
    }

    /// <summary>EPANET refuses a node with no link, a zone with no source, and a network with no junction.</summary>
    private void TieLooseEnds()
    {
        Node source = network.Nodes.First(node => node is not Junction);
        string anchor = draft.Nodes[source.Id];
        string[][] zones = [.. network.Graph.ConnectedGroups(_ => true)];
        foreach (
            string[] zone in zones.Where(zone =>
                !zone.Contains(source.Id) && (zone.Length == 1 || zone.All(id => network.Nodes[id] is Junction))
            )
        )
        {
            draft.Note(
                "loose-nodes",
                zone[0],
                $"EPANET needs every node joined to a source, so closed pipes were added to those that are not, such as {zone[0]}. It draws their demands through those pipes."
            );
            draft.AddConnector("tie", anchor, draft.Nodes[zone[0]], 0, "CLOSED");
        }

        if (
            network.Nodes.All(node => node is not Junction)
            || zones.Any(zone => zone is [var only] && only == source.Id)
        )
        {
            draft.AddConnector("tie", anchor, draft.AddJunction("tie", source.Datum), 0);
        }
    }

    private void NoteWhatChanged()
    {
        string[] renamed =
        [
            .. draft.Nodes.Renamed.Concat(draft.Links.Renamed).Select(entry => $"'{entry.Key}' to {entry.Value}"),
        ];
        if (renamed.Length > 0)
        {
            draft.Findings.Add(
                Finding.Info(
                    "ids-changed",
                    null,
                    $"Ids that EPANET does not allow were changed: {Words.Some(renamed, 10)}."
                )
            );
        }

        string[] lost =
        [
            .. new (string Name, int Count)[]
            {
                ("shifts", network.Shifts.Count),
                ("devices", network.Devices.Count),
                ("studies", network.Studies.Count),
            }
                .Where(section => section.Count > 0)
                .Select(section => section.Name),
        ];
        if (lost.Length > 0)
        {
            draft.Findings.Add(
                Finding.Info(
                    "not-written",
                    null,
                    $"EPANET has no place for {string.Join(", ", lost)}. The file has everything open that is not marked closed."
                )
            );
        }
    }
}
