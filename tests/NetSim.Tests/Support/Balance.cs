namespace NetSim.Tests;

/// <summary>Checks a state of a network of plain links against continuity and the textbook laws.</summary>
internal static class Balance
{
    private const double Head = 1e-5;
    private const double Flow = 2e-9;

    public static void Check(Network network, SteadyState state)
    {
        Assert.Empty(network.Irrigators);
        var taken = network.Nodes.ToDictionary(node => node.Id, _ => 0.0);
        foreach (var link in network.Links)
        {
            taken[link.From] -= state.Flow(link.Id);
            taken[link.To] += state.Flow(link.Id);
            CheckLink(network, state, link);
        }

        foreach (
            var junction in network.Nodes.OfType<Junction>().Where(junction => !double.IsNaN(state.Head(junction.Id)))
        )
        {
            // Where a law jumps, any flow between those just under and just over the pressure meets it.
            var (least, most) = (Outlet(-Head), Outlet(Head));
            var flow = taken[junction.Id] - junction.Demand;
            Assert.True(
                flow >= least - Flow && flow <= most + Flow,
                $"{junction.Id} takes {flow}, and its law gives {least} to {most}"
            );

            double Outlet(double shift) =>
                junction.Outlet is null
                    ? 0
                    : Textbook.OutletFlow(
                        network.OutletTypes[junction.Outlet],
                        state.Pressure(junction.Id) - network.OutletTypes[junction.Outlet].Riser + shift
                    );
        }
    }

    private static void CheckLink(Network network, SteadyState state, Link link)
    {
        var (flow, status, drop) = (
            state.Flow(link.Id),
            state.Status(link.Id),
            state.Head(link.From) - state.Head(link.To)
        );
        var forward =
            link.Mode != LinkMode.Closed && !Empty(link.From) && !Full(link.To) && link is not Pump { Speed: 0 };
        var backward =
            link.Mode != LinkMode.Closed
            && !Empty(link.To)
            && !Full(link.From)
            && link
                is not (
                    Pump
                    or Pipe { CheckValve: true }
                    or PressureReducingValve { Mode: LinkMode.Automatic }
                    or PressureSustainingValve { Mode: LinkMode.Automatic }
                );
        That((forward || flow <= Flow) && (backward || flow >= -Flow), "flows the wrong way");
        if (double.IsNaN(drop))
        {
            That(flow == 0, "flows to or from an isolated node");
            var mayFeed =
                link is not PressureSustainingValve sustaining
                || state.Pressure(link.From) > sustaining.Pressure + Head;
            That(
                double.IsNaN(state.Head(link.From)) || !forward || !mayFeed || HasInflow(),
                "could feed the isolated node after it"
            );
            return;
        }

        var spare = drop - Loss(network, link, flow);
        var room = link switch
        {
            { Mode: LinkMode.Open } => double.MaxValue,
            PressureReducingValve valve => valve.Pressure - state.Pressure(link.To),
            PressureSustainingValve valve => state.Pressure(link.From) - valve.Pressure,
            FlowControlValve valve => (valve.Flow - flow) * Head / Flow,
            _ => double.MaxValue,
        };
        That(
            status switch
            {
                LinkStatus.Open => Math.Abs(spare) <= Head + (1e-6 * Math.Abs(flow)) + (1e-8 * Math.Abs(drop))
                    && room >= -Head,
                LinkStatus.Active => Math.Abs(room) <= Head && spare >= -Head,
                _ => flow == 0 && (!forward || spare <= Head || room <= Head) && (!backward || spare >= -Head),
            },
            $"is {status} with {spare} m to spare and room {room}"
        );

        bool Empty(string id) => network.Nodes[id] is Tank tank && tank.Level <= tank.MinLevel;
        bool Full(string id) => network.Nodes[id] is Tank { MayOverflow: false } tank && tank.Level >= tank.MaxLevel;
        bool HasInflow() =>
            network.Nodes.Any(node => node is Junction { Demand: < 0 } && double.IsNaN(state.Head(node.Id)));
        void That(bool holds, string complaint) =>
            Assert.True(holds, $"{link.GetType().Name} {link.Id} at {flow} m3/s {complaint}");
    }

    private static double Loss(Network network, Link link, double flow) =>
        link switch
        {
            Pipe pipe => Textbook.PipeLoss(
                network.TypeOf(pipe),
                network.Settings.Friction,
                pipe.Length,
                pipe.MinorLoss,
                flow
            ),
            Pump pump => -Textbook.PumpHead(pump, flow),
            LossCurveValve { Curve: [var one] } => one.Y * flow * Math.Abs(flow) / (one.X * one.X),
            LossCurveValve valve => Math.Sign(flow) * Textbook.Lines([default, .. valve.Curve], Math.Abs(flow)),
            _ => Math.Sign(flow)
                * ((BoredValve)link).MinorLoss
                * Textbook.VelocityHead(flow / ((link as ThrottleValve)?.Opening ?? 1), ((BoredValve)link).Diameter),
        };
}
