using System.Collections.Immutable;
using NetSim.Hydraulics;

namespace NetSim.Formats;

/// <summary>Writes pipes, pumps, valves and controls.</summary>
internal sealed class InpLinkWriter(InpDraft draft, ExpandedNetwork compiled)
{
    private readonly Network network = draft.Network;
    private readonly InpOptions options = draft.Options;
    private readonly Physics epanet = new(draft.Network.Settings with { EpanetUnits = draft.Options.Units.FlowUnit });
    private readonly ILookup<string, Control> controls = draft.Network.Controls.ToLookup(control => control.Link);
    private readonly Dictionary<string, double> tanks = draft
        .Network.Nodes.OfType<Tank>()
        .ToDictionary(tank => draft.Nodes[tank.Id], tank => tank.Elevation);

    /// <summary>How many pressure and flow valves end at each node.</summary>
    private readonly Dictionary<string, int> regulators = draft
        .Network.Links.Where(IsRegulator)
        .SelectMany(valve => new[] { valve.From, valve.To })
        .CountBy(node => node)
        .ToDictionary();

    /// <summary>The law of EPANET's that gives a reach's loss exactly, if one does. A fixed friction factor is a case of Manning's.</summary>
    public static FrictionLaw? LawOf(Reach reach, Network network) =>
        reach.Type.DarcyFactor is double factor ? (factor > 0 ? FrictionLaw.Manning : null)
        : reach.Type.LawIn(network.Settings.Friction) is var law and not FrictionLaw.Scobey ? law
        : null;

    public void Write(int index)
    {
        Link link = network.Links[index];
        (string id, string from, string to) = (draft.Links[link.Id], draft.Nodes[link.From], draft.Nodes[link.To]);
        if (link is Pipe pipe)
        {
            if (pipe.CheckValve && controls.Contains(pipe.Id))
            {
                from = Behind(
                    from,
                    id,
                    compiled.Circuit.Elevation[network.LinkFrom[index]],
                    compiled.Circuit.Pipe[index]!.Law.Area,
                    "CV"
                );
            }

            WritePipe(
                id,
                from,
                to,
                compiled.Circuit.Pipe[index]!,
                pipe.Mode == LinkMode.Closed,
                pipe.CheckValve && !controls.Contains(pipe.Id),
                pipe.KeptText("comment")
            );
        }
        else if (link is Pump pump)
        {
            WritePump(id, from, to, pump, compiled.Circuit.PumpOrValve[index]!.Law);
        }
        else
        {
            WriteValve(id, from, to, (Valve)link, compiled.Circuit.PumpOrValve[index]!.Law);
        }

        foreach (PlanPoint vertex in link.Vertices)
        {
            draft.Add("VERTICES", null, id, vertex.X, vertex.Y);
        }
    }

    public void WritePipe(
        string id,
        string from,
        string to,
        Reach reach,
        bool closed,
        bool checkValve = false,
        string? comment = null
    )
    {
        PipeType type = reach.Type;
        if (LawOf(reach, network) == draft.Friction)
        {
            // EPANET refuses a length or a roughness of zero. Its Manning formula is not quite Manning's, which n makes up for.
            double roughness = draft.Friction switch
            {
                FrictionLaw.HazenWilliams => type.HazenWilliamsC!.Value,
                FrictionLaw.Manning => Math.Sqrt(
                    compiled.Physics.PerMetre(type).Quadratic / epanet.Manning(type.Diameter)
                ),
                _ => Math.Max(type.Roughness!.Value, 1e-12) / options.Units.Roughness,
            };
            draft.Add(
                "PIPES",
                comment,
                id,
                from,
                to,
                (reach.Length > 0 ? reach.Length : 1e-3) / options.Units.Length,
                type.Diameter / options.Units.Diameter,
                roughness,
                reach.MinorLoss,
                closed ? "CLOSED"
                    : checkValve ? "CV"
                    : null
            );
            return;
        }

        draft.Note(
            "pipes-as-valves",
            id,
            $"EPANET has one friction law for a file, so pipes with another, such as {id}, are written as valves with the same loss curve."
        );
        (from, to) = (OffTank(from, id, reach.Law.Area), OffTank(to, id, reach.Law.Area));
        draft.AddLossCurve(
            id,
            checkValve ? Behind(from, id, 0, reach.Law.Area, "CV") : from,
            to,
            reach.Law.Area,
            reach.Law,
            () => Sample(flow => reach.Law.Loss(flow, out _), reach.Law.Area),
            comment
        );
        if (closed)
        {
            draft.Add("STATUS", null, id, "CLOSED");
        }
    }

    public void WriteControl(Control control)
    {
        Link link = network.Links[control.Link];
        Link after = control.Apply(link)!;
        object action =
            control.Mode == LinkMode.Closed ? "CLOSED"
            : control.Mode == LinkMode.Open || link is Pipe or LossCurveValve ? "OPEN"
            : after is Pump pump ? pump.Speed
            : SettingOf((BoredValve)after);
        double size =
            control.Node is not null && network.Nodes[control.Node] is Junction
                ? options.Units.Pressure
                : options.Units.Length;
        if (
            control.Node is not null
            && network.Nodes[control.Node] is Reservoir
            && network.Settings.EpanetUnits is null
        )
        {
            throw InpDraft.Refusal(
                $"controls.{control.Id}",
                "EPANET takes every control on a reservoir's level as met. Make the reservoir a tank."
            );
        }

        draft.Add(
            "CONTROLS",
            control.KeptText("comment"),
            "LINK",
            draft.Links[link.Id],
            action,
            control.Node is not null
                    ? $"IF NODE {draft.Nodes[control.Node]} {(control.Above is null ? "BELOW" : "ABOVE")} {InpDraft.Digits((control.Above ?? control.Below)!.Value / size)}"
                : control.KeptText("clock") is { } clock ? $"AT CLOCKTIME {InpDraft.OneLine(clock)}"
                : "AT TIME 0"
        );
    }

    private static bool IsRegulator(Link link) =>
        link is PressureReducingValve or PressureSustainingValve or FlowControlValve;

    /// <summary>A law of loss from nothing to 50 m/s.</summary>
    private static IEnumerable<CurvePoint> Sample(Func<double, double> loss, double area) =>
        InpDraft.Steps(0.005 * area, 50 * area).Select(flow => new CurvePoint(flow, loss(flow))).Prepend(default);

    /// <summary>A new junction that a connector joins to a node.</summary>
    private string Behind(string node, string link, double elevation, double area, string? status = null)
    {
        string junction = draft.AddJunction(link + ".n", elevation);
        draft.AddConnector(junction, node, junction, area * Circuit.TypicalVelocity, status);
        return junction;
    }

    /// <summary>EPANET does not shut a GPV at a full or an empty tank, so a pipe goes between.</summary>
    private string OffTank(string node, string link, double area) =>
        tanks.TryGetValue(node, out double floor) ? Behind(node, link, floor, area) : node;

    private void WritePump(string id, string from, string to, Pump pump, LinkLaw law)
    {
        bool isImported = network.Settings.EpanetUnits is not null;
        object?[] duty =
            pump.Power is double power && isImported
                ? ["POWER", power / options.Units.Power]
                : ["HEAD", HeadCurve(pump, isImported)];
        if (pump.Power is not null)
        {
            if (!isImported)
            {
                draft.Note(
                    "power-as-curve",
                    pump.Id,
                    $"Pump {pump.Id} is written with the curve of its constant power, since EPANET 2.3.5 misreads a power in kW."
                );
            }
            else if (!options.Units.FlowUnit.IsUS())
            {
                draft.Note(
                    "power-in-kw",
                    pump.Id,
                    $"Pump {pump.Id} keeps its power in kW. EPANET 2.3.5 converts that twice, and gives it a third more head than NetSim does."
                );
            }
        }

        string? pattern = pump.KeptText("pattern");
        if (
            pattern is not null
            && (draft.Tables.Patterns.MultiplierAtStart(pattern) != pump.Speed || pump.Mode == LinkMode.Closed)
        )
        {
            draft.Note(
                "patterns-dropped",
                pump.Id,
                $"The pattern of {pump.Id} cannot give its new value at time zero, and was left out."
            );
            pattern = null;
        }

        bool hasSpeed = pump.Speed is not (1 or 0) && pattern is null;
        draft.Add(
            "PUMPS",
            pump.KeptText("comment"),
            [
                id,
                from,
                to,
                .. duty,
                hasSpeed ? "SPEED" : null,
                hasSpeed ? pump.Speed : null,
                pattern is null ? null : "PATTERN",
                pattern,
            ]
        );
        if (pump.Mode == LinkMode.Closed || (pump.Speed == 0 && pattern is null))
        {
            draft.Add("STATUS", null, id, "CLOSED");
        }

        if (!pump.EfficiencyCurve.IsEmpty || (pump.Efficiency ?? draft.GlobalEfficiency) != draft.GlobalEfficiency)
        {
            ImmutableArray<CurvePoint> curve = pump.Efficiency is double level
                ? [new(law.TypicalFlow, level)]
                : pump.EfficiencyCurve;
            draft.Add(
                "ENERGY",
                null,
                "PUMP",
                id,
                "EFFICIENCY",
                draft.Curve(pump, "efficiency", curve, options.Units.Flow, 0.01)
            );
        }
    }

    private string HeadCurve(Pump pump, bool isImported)
    {
        ImmutableArray<CurvePoint> curve = pump.Curve;
        if (pump.Power is double power)
        {
            curve =
            [
                .. InpDraft
                    .Steps(0.1, 3000)
                    .Reverse()
                    .Select(head => new CurvePoint(power / compiled.Physics.SpecificWeight / head, head)),
            ];
        }
        else if (!isImported && curve is [{ X: > 0 } first, _, ..])
        {
            // Short of the first point EPANET would shut the pump and reopen it without end. Two more points keep it from fitting a formula.
            curve = [new(0, first.Y + 2e-4), new(first.X / 2, first.Y + 1e-4), .. curve];
        }

        return draft.Curve(pump, "curve", curve, options.Units.Flow, options.Units.Length);
    }

    private void WriteValve(string id, string from, string to, Valve valve, LinkLaw law)
    {
        string? comment = valve.KeptText("comment");
        if (valve is LossCurveValve { Curve: var curve } lossCurve)
        {
            double area = law.TypicalFlow / Circuit.TypicalVelocity;
            string name =
                valve.KeptText("curve") is { } kept
                && InpCurves
                    .ExtendToZeroFlow(draft.Tables.Curves.Points(kept, options.Units.Flow, options.Units.Length))
                    .SequenceEqual(curve)
                    ? kept
                    : draft.Curve(
                        valve,
                        valve.Id,
                        () =>
                            curve.Length == 1 ? Sample(flow => law.Loss(flow, out _), area)
                            : curve[0].X > 0 ? [default, .. curve]
                            : curve,
                        options.Units.Flow,
                        options.Units.Length
                    );
            (from, to) = network.Settings.EpanetUnits is null
                ? (OffTank(from, id, area), OffTank(to, id, area))
                : (from, to);
            draft.Add(
                "VALVES",
                comment,
                id,
                from,
                to,
                (lossCurve.Diameter ?? Math.Sqrt(area / Physics.AreaOf(1))) / options.Units.Diameter,
                "GPV",
                name,
                valve.KeptNumber("minor_loss") ?? 0.0
            );
        }
        else
        {
            var bored = (BoredValve)valve;
            (from, to) = (Legal(bored, from, isFrom: true), Legal(bored, to, isFrom: false));
            string type = bored switch
            {
                PressureReducingValve => "PRV",
                PressureSustainingValve => "PSV",
                PressureBreakerValve => "PBV",
                FlowControlValve => "FCV",
                _ => IsPositional(bored) ? "PCV" : "TCV",
            };
            string? opening =
                bored is ThrottleValve { OpeningCurve.IsEmpty: false } throttle && type == "PCV"
                    ? draft.Curve(valve, "curve", throttle.OpeningCurve, 0.01, 0.01)
                    : null;
            draft.Add(
                "VALVES",
                comment,
                id,
                from,
                to,
                bored.Diameter / options.Units.Diameter,
                type,
                SettingOf(bored),
                bored.MinorLoss,
                opening
            );
        }

        if (
            valve.Mode == LinkMode.Closed
            || valve is ThrottleValve { AreaShare: <= 0, Mode: LinkMode.Automatic } && !IsPositional(valve)
        )
        {
            draft.Add("STATUS", null, id, "CLOSED");
        }
        else if (valve is BoredValve { Mode: LinkMode.Open })
        {
            draft.Add("STATUS", null, id, "OPEN");
        }
    }

    /// <summary>Only a model that came with a PCV gets one back. A TCV says the same, and every version of EPANET knows it.</summary>
    private static bool IsPositional(Valve valve) =>
        valve is ThrottleValve { Setting: null } && valve.KeptText("type") == "PCV";

    private double SettingOf(BoredValve valve) =>
        valve switch
        {
            PressureReducingValve reducing => reducing.Pressure / options.Units.Pressure,
            PressureSustainingValve sustaining => sustaining.Pressure / options.Units.Pressure,
            PressureBreakerValve breaker => breaker.Pressure / options.Units.Pressure,
            FlowControlValve control => control.Flow / options.Units.Flow,
            ThrottleValve throttle when IsPositional(throttle) => throttle.Opening * 100,
            _ => (ThrottleValve)valve is { AreaShare: > 0 and var share } open
                ? (open.Setting ?? open.MinorLoss) / (share * share)
                : 1e15,
        };

    /// <summary>EPANET refuses a regulator at a tank or a reservoir, and most pairs of them at a node that one holds.</summary>
    private string Legal(BoredValve valve, string end, bool isFrom)
    {
        Node node = network.Nodes[isFrom ? valve.From : valve.To];
        bool holds = isFrom ? valve is PressureSustainingValve : valve is PressureReducingValve;
        bool clashes =
            holds
            && regulators[node.Id] > 1
            && network.Links.Any(other =>
                other != valve
                && (other.From == node.Id || other.To == node.Id)
                && other switch
                {
                    PressureReducingValve => valve is PressureReducingValve || other.To == node.Id,
                    PressureSustainingValve => valve is PressureSustainingValve || other.From == node.Id,
                    FlowControlValve => (isFrom ? other.To : other.From) == node.Id,
                    _ => false,
                }
            );
        return IsRegulator(valve) && (node is not Junction || clashes)
            ? Behind(end, draft.Links[valve.Id], node.Datum, Physics.AreaOf(valve.Diameter))
            : end;
    }
}
