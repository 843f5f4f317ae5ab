using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>Traces what water can reach, given what is shut and which way one-way links face. The rest takes no part in a solve.</summary>
internal static class Supply
{
    private enum Route
    {
        EitherWay,
        AsAllowed,
        AsNow,
    }

    /// <summary>What water can reach with the links in their present states.</summary>
    public static bool[] ReachedNow(Iterate iterate)
    {
        bool[] reached = new bool[iterate.Head.Length];
        for (int node = 0; node < reached.Length; node++)
        {
            reached[node] =
                !double.IsNaN(iterate.Circuit.FixedHead[node])
                || (iterate.NodeIsLive[node] && iterate.Circuit.Demand[node] < 0);
        }

        Spread(iterate, reached, Route.AsNow);
        return reached;
    }

    public static void Trace(Iterate iterate)
    {
        Circuit circuit = iterate.Circuit;
        (double[] fixedHead, double[] demand, Passage[] passage, bool[] live) = (
            circuit.FixedHead,
            circuit.Demand,
            circuit.Passage,
            iterate.NodeIsLive
        );
        iterate.HasInflow = false;
        for (int node = 0; node < live.Length; node++)
        {
            live[node] = !double.IsNaN(fixedHead[node]);
            iterate.HasInflow |= demand[node] < 0;
        }

        if (iterate.HasInflow)
        {
            // An inflow is a source too, but has a pressure only where something joins it to a fixed head.
            bool[] joined = [.. live];
            Spread(iterate, joined, Route.EitherWay);
            for (int node = 0; node < live.Length; node++)
            {
                live[node] |= joined[node] && demand[node] < 0;
            }
        }

        Spread(iterate, live, Route.AsAllowed);
        var switches = new List<int>();
        for (int edge = 0; edge < passage.Length; edge++)
        {
            iterate.EdgeIsLive[edge] =
                passage[edge] != Passage.None && live[iterate.From[edge]] && live[iterate.To[edge]];
            if (
                iterate.EdgeIsLive[edge]
                && (passage[edge] != Passage.Both || iterate.RegulationOf(edge) != Regulation.None)
            )
            {
                switches.Add(edge);
            }
        }

        iterate.Switches = [.. switches];
        for (int line = 0; line < iterate.LineIsLive.Length; line++)
        {
            iterate.LineIsLive[line] = circuit.LineIsOpen[line] && live[iterate.From[passage.Length + line]];
        }
    }

    private static void Spread(Iterate iterate, bool[] reached, Route route)
    {
        (Passage[] passage, bool[] lineIsOpen, Adjacency graph) = (
            iterate.Circuit.Passage,
            iterate.Circuit.LineIsOpen,
            iterate.Neighbours
        );
        int[] queue = new int[reached.Length];
        int queued = 0;
        for (int node = 0; node < reached.Length; node++)
        {
            if (reached[node])
            {
                queue[queued++] = node;
            }
        }

        for (int next = 0; next < queued; next++)
        {
            int node = queue[next];
            for (int at = graph.Starts[node]; at < graph.Starts[node + 1]; at++)
            {
                (int item, int other) = (graph.Items[at], graph.Neighbours[at]);
                Passage needed =
                    route == Route.EitherWay ? Passage.Both
                    : iterate.From[item] == node ? Passage.Forward
                    : Passage.Backward;
                if (
                    !reached[other]
                    && (
                        item < passage.Length
                            ? (passage[item] & needed) != 0
                                && !(route == Route.AsNow && iterate.Status[item] == LinkStatus.Closed)
                            : lineIsOpen[item - passage.Length]
                    )
                )
                {
                    (reached[other], queue[queued++]) = (true, other);
                }
            }
        }
    }
}
