namespace NetSim.Hydraulics;

/// <summary>What a designer should be told about a valid steady state, the gravest first.</summary>
internal sealed class SteadyFindings(SteadySurvey survey, PumpDuty[] pumps, UnitSystem units, double maxVelocity)
{
    /// <summary>Atmospheric less vapour pressure, for cool water near sea level, m.</summary>
    private const double Vacuum = -10.1;

    /// <summary>Few pumps can draw more than this without cavitating, m.</summary>
    private const double UsualSuction = -7;

    private const double NoFlow = 1e-8;

    private readonly ExpandedState state = survey.State;
    private readonly ExpandedNetwork compiled = survey.State.Compiled;
    private readonly Circuit circuit = survey.State.Compiled.Circuit;
    private readonly FindingList findings = new();

    public List<Finding> All()
    {
        Isolation();
        Array.ForEach(pumps, PumpOnCurve);
        Array.ForEach(survey.Zones, zone => Outlets(zone.Id, zone.Id, zone.Outlets));
        Array.ForEach(survey.Zones, FarFromNominal);
        Junctions();
        for (int link = 0; link < compiled.Links.Length; link++)
        {
            if (circuit.Pipe[link] is not null)
            {
                PipeTally tally = default;
                survey.AddPipe(ref tally, link);
                if (tally.Overloaded is not null || tally.MaxVelocity > maxVelocity)
                {
                    Pipes(compiled.Links[link].Id, "pipe ", tally);
                }

                if (PipeExtremes.Of(state, link) is { } extremes)
                {
                    HighPoint(link, extremes);
                }
            }
            else if (
                compiled.Links[link] is Valve { Mode: LinkMode.Automatic } valve
                && !double.IsNaN(state.Pressure(circuit.From[link]))
            )
            {
                ValveAtWork(valve, link);
            }
        }

        foreach (ZoneSurvey zone in survey.Zones)
        {
            Pipes(zone.Id, "the manifolds of ", zone.Manifolds);
            Pipes(zone.Id, zone.Zone.Irrigator is Block ? "the rows of " : "lateral ", zone.Rows);
        }

        return [.. findings.ToList(), .. state.Notes];
    }

    private void Isolation()
    {
        ElementList<Node> nodes = compiled.Network.Nodes;
        bool any = false;
        for (int node = 0; node < nodes.Count && !any; node++)
        {
            any = double.IsNaN(state.Pressure(node));
        }

        foreach (string[] zone in any ? compiled.Network.Graph.ConnectedGroups(id => double.IsNaN(state.Head(id))) : [])
        {
            findings.Warn(
                "isolated",
                zone[0],
                $"No source reaches {Words.Some(zone)}, so there is no pressure there. Look for a missing pipe, a closed valve, or a one-way link that faces the wrong way."
            );
            foreach (
                Junction junction in zone.Select(id => compiled.Nodes[nodes.IndexOf(id)])
                    .OfType<Junction>()
                    .Where(junction => junction.Demand != 0)
            )
            {
                findings.Warn(
                    "unmet-demand",
                    junction.Id,
                    $"The demand of {Flow(junction.Demand)} at {junction.Id} is not met: the junction is isolated."
                );
            }
        }

        foreach (ZoneSurvey zone in survey.Zones.Where(zone => zone.IsIsolated))
        {
            findings.Warn(
                "isolated",
                zone.Id,
                $"{zone.Id} is isolated from every source, and its {Words.Count(zone.Installed, "outlet")} get no water."
            );
        }
    }

    private void PumpOnCurve(PumpDuty duty)
    {
        Pump pump = duty.Pump;
        if (duty.Status == LinkStatus.Closed)
        {
            double lift = state.Solution.Head(circuit.To[duty.Link]) - state.Solution.Head(circuit.From[duty.Link]);
            if (circuit.Passage[duty.Link] != Passage.None && !double.IsNaN(lift))
            {
                findings.Warn(
                    "pump-off-curve",
                    pump.Id,
                    $"Pump {pump.Id} delivers nothing: it faces {Head(lift)}, and its shutoff head is {Head(-circuit.PumpOrValve[duty.Link]!.Law.Loss(0, out _))}."
                );
            }
        }
        else if (duty.Flow < NoFlow)
        {
            findings.Warn(
                "pump-off-curve",
                pump.Id,
                $"Pump {pump.Id} runs at its shutoff head of {Head(duty.Head)} with no flow."
            );
        }
        else if (!pump.Curve.IsEmpty)
        {
            // All that is known of a one-point curve is its neighbourhood.
            (double least, double most) = pump.Curve is [var only]
                ? (0.5 * only.X, 1.5 * only.X)
                : (pump.Curve[0].X, pump.Curve[^1].X);
            if (duty.Flow < (least * pump.Speed) - NoFlow || duty.Flow > (most * pump.Speed) + NoFlow)
            {
                findings.Warn(
                    "pump-off-curve",
                    pump.Id,
                    $"Pump {pump.Id} runs off its curve, at {Flow(duty.Flow)}: the curve holds from {Flow(least * pump.Speed)} to {Flow(most * pump.Speed)}. Its head of {Head(duty.Head)} is extrapolated."
                );
            }
        }
    }

    private void Outlets(string? element, string place, in OutletTally tally)
    {
        if (tally.Reversed > 0)
        {
            findings.Warn(
                "outlet-backflow",
                element,
                $"{Share(tally.Reversed, tally.Count)} of {place} {(tally.Reversed == 1 ? "takes" : "take")} water in, at a pressure of {Pressure(tally.MinPressure)}. The file allows that, and no real outlet does it."
            );
        }

        if (tally.Dry - tally.Reversed is > 0 and var dry)
        {
            findings.Warn(
                "dry-outlets",
                element,
                $"{Share(dry, tally.Count)} of {place} {(dry == 1 ? "is" : "are")} dry. The pressure falls to {Pressure(tally.MinPressure)}."
            );
        }

        if (tally.BelowRange > 0)
        {
            findings.Warn(
                "outlets-below-range",
                element,
                $"{Share(tally.BelowRange, tally.Count)} of {place} {(tally.BelowRange == 1 ? "is" : "are")} below the working range. The pressure falls to {Pressure(tally.MinPressure)}."
            );
        }

        if (tally.AboveRange > 0)
        {
            findings.Warn(
                "outlets-above-range",
                element,
                $"{Share(tally.AboveRange, tally.Count)} of {place} {(tally.AboveRange == 1 ? "is" : "are")} above the working range. The pressure reaches {Pressure(tally.MaxPressure)}."
            );
        }

        static string Share(long some, long all) =>
            all == 1
                ? "The outlet"
                : $"{Measure.Count.Format(some, UnitSystem.Metric)} of the {Words.Count(all, "outlet")}";
    }

    /// <summary>For outlets with no range to be outside of. A law that is stated at a unit of pressure has no nominal point.</summary>
    private void FarFromNominal(ZoneSurvey zone)
    {
        if (
            zone.Outlets is { Count: > 0, Dry: 0, BelowRange: 0, AboveRange: 0, MeanShare: < 0.6 or > 1.7 } outlets
            && circuit.Lines[zone.Zone.Lines.Start].Shape
                is { EndIsOpen: false, Runs: [{ Outlet: { AllowedRange: null, DesignPressure: > 1.5 } }, ..] }
        )
        {
            findings.Warn(
                "outlets-off-nominal",
                zone.Id,
                $"The outlets of {zone.Id} give {Measure.Percent.Format(outlets.MeanShare, units)} of their nominal flow, at {Pressure(outlets.MinPressure)} to {Pressure(outlets.MaxPressure)}. Check the pressure that feeds it."
            );
        }
    }

    private void Junctions()
    {
        bool outletsInTrouble = survey.JunctionOutlets is not { Dry: 0, BelowRange: 0, AboveRange: 0 };
        for (int node = 0; node < compiled.Nodes.Length; node++)
        {
            double pressure = state.Pressure(node);
            if (outletsInTrouble && circuit.Outlet[node] is { } law && !double.IsNaN(pressure))
            {
                OutletTally tally = new();
                tally.Add(law, [pressure - law.Type.Riser], [state.Solution.OutletFlow(node)]);
                Outlets(compiled.Nodes[node].Id, compiled.Nodes[node].Id, tally);
            }

            if (
                circuit.DrivenDemand?[node] is { } driven
                && state.Solution.DrivenDemand(node) < 0.9999 * driven.DesignFlow
                && !double.IsNaN(pressure)
            )
            {
                findings.Warn(
                    "demand-short",
                    compiled.Nodes[node].Id,
                    $"{compiled.Nodes[node].Id} gets {Flow(state.Solution.DrivenDemand(node))} of its demand of {Flow(driven.DesignFlow)}, at a pressure of {Pressure(pressure)}."
                );
            }

            if (
                pressure < -0.005
                && compiled.Nodes[node] is Junction junction
                && (pressure < UsualSuction || junction.Demand > 0 || !IsSuction(node))
            )
            {
                string consequence =
                    pressure >= Vacuum && circuit.Demand[node] > 0
                        ? "Its demand could not really be drawn."
                        : OfSuction(pressure);
                findings.Warn(
                    "negative-pressure",
                    junction.Id,
                    $"The pressure at {junction.Id} is {Pressure(pressure)}. {consequence}"
                );
            }
        }
    }

    /// <summary>Its ends have findings of their own.</summary>
    private void HighPoint(int link, PipeExtremes pipe)
    {
        (int from, int to, string id) = (circuit.From[link], circuit.To[link], compiled.Links[link].Id);
        if (
            pipe.Least
            < (
                IsSuction(from) || IsSuction(to)
                    ? UsualSuction
                    : Math.Min(0, Math.Min(state.Pressure(from), state.Pressure(to))) - PipeExtremes.Cover
            )
        )
        {
            findings.Warn(
                "negative-pressure",
                id,
                $"Pipe {id} crosses high ground {Measure.Length.Format(pipe.LeastAt, units)} along it, where the pressure is {Pressure(pipe.Least)}. {OfSuction(pipe.Least)}"
            );
        }
    }

    private static string OfSuction(double pressure) =>
        pressure < Vacuum
            ? "That is below vapour pressure: the water column would part, and these flows could not occur."
            : "The pipe is taken as full, but air would enter at any opening and stop the flow.";

    private bool IsSuction(int node) => Array.Exists(pumps, pump => circuit.From[pump.Link] == node);

    private void Pipes(string id, string kind, in PipeTally tally)
    {
        if (tally.Suction < -0.005)
        {
            findings.Warn(
                "negative-pressure",
                id,
                $"Water passes a point in {kind}{id} where the pressure is {Pressure(tally.Suction)}. {OfSuction(tally.Suction)}"
            );
        }

        if (tally.Overloaded is { Rating: double rating } type)
        {
            findings.Warn(
                "pipe-rating",
                id,
                $"The pressure in {kind}{id} reaches {Pressure(rating + tally.Overload)}, above the rating of {Pressure(rating)} for {type.Id}."
            );
        }

        if (tally.MaxVelocity > maxVelocity)
        {
            findings.Warn(
                "high-velocity",
                id,
                $"The velocity in {kind}{id} reaches {Measure.Velocity.Format(tally.MaxVelocity, units)}, above the limit of {Measure.Velocity.Format(maxVelocity, units)}."
            );
        }
    }

    private void ValveAtWork(Valve valve, int link)
    {
        (LinkStatus status, double flow) = (state.Solution.Status(link), Math.Abs(state.Solution.Flow(link)));
        (double before, double after) = (state.Pressure(circuit.From[link]), state.Pressure(circuit.To[link]));
        switch (valve)
        {
            case PressureReducingValve reducing when status == LinkStatus.Open && after < reducing.Pressure - 0.005:
                findings.Warn(
                    "valve-setting",
                    valve.Id,
                    $"Valve {valve.Id} stands fully open and gives {Pressure(after)}, short of its setting of {Pressure(reducing.Pressure)}."
                );
                break;
            case PressureSustainingValve sustaining when status == LinkStatus.Closed && before < sustaining.Pressure:
                findings.Warn(
                    "valve-setting",
                    valve.Id,
                    $"Valve {valve.Id} is shut: it has {Pressure(before)} upstream, short of its setting of {Pressure(sustaining.Pressure)}."
                );
                break;
            case FlowControlValve control
                when status == LinkStatus.Open && flow > NoFlow && state.Solution.Flow(link) < 0.999 * control.Flow:
                findings.Warn(
                    "valve-setting",
                    valve.Id,
                    $"Valve {valve.Id} stands fully open and passes {Flow(state.Solution.Flow(link))}, short of its setting of {Flow(control.Flow)}."
                );
                break;
            case PressureBreakerValve
                when state.Solution.Flow(link) < -NoFlow
                    && state.Solution.Head(circuit.From[link]) > state.Solution.Head(circuit.To[link]):
                findings.Warn(
                    "valve-setting",
                    valve.Id,
                    $"Water runs backwards through valve {valve.Id} and gains its setting in head, as no real valve would allow."
                );
                break;
            case LossCurveValve { Curve: [{ Y: < 0 }, ..] curve }
                when Curves.Interpolate(curve.AsSpan(), flow, out _) is < 0 and var loss:
                findings.Warn(
                    "beyond-loss-curve",
                    valve.Id,
                    $"{valve.Id} passes {Flow(flow)}, short of its loss curve. Carried back as EPANET does it, the curve gives a gain of {Head(-loss)}, which no valve can. Start the curve at zero flow."
                );
                break;
            case LossCurveValve { Curve: [_, .., var last] } when flow > last.X + NoFlow:
                findings.Warn(
                    "beyond-loss-curve",
                    valve.Id,
                    $"{valve.Id} passes {Flow(flow)}, beyond the end of its loss curve at {Flow(last.X)}. Its loss is extrapolated."
                );
                break;
        }
    }

    private string Flow(double flow) => Measure.Flow.Format(flow, units);

    private string Head(double head) => Measure.Head.Format(head, units);

    private string Pressure(double pressure) => Measure.Pressure.Format(pressure, units);
}
