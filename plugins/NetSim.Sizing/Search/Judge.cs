using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.Sizing;

/// <summary>A design's cost, and by how much it breaks its worst limit, m.</summary>
internal readonly record struct Verdict(double Cost, double Breach)
{
    public bool IsFeasible => Breach <= 0;
}

/// <summary>Solves designs warm, one after another, and remembers the cheapest that kept the limits.</summary>
internal sealed class Judge
{
    /// <summary>The metres that a metre a second too much counts as.</summary>
    private const double VelocityWeight = 10;

    private readonly SearchSpace space;
    private readonly SizingJob job;
    private readonly SteadySession[] sessions;
    private readonly int[] applied;

    public Judge(SearchSpace space)
    {
        (this.space, job, applied) = (space, space.Job, [.. space.Start.Select(_ => -1)]);
        (Flows, Slack, Heads) = (
            new double[space.ItemOf.Length],
            new double[space.Needs.Length],
            new double[space.Needs.Length]
        );
        sessions = Array.ConvertAll(job.Shifts, shift =>
        {
            SteadySession session = job.Steady.Prepare(
                space.Network,
                new SteadyOptions { Threads = 1, MaxIterations = 80 }
            );
            session.SetShift(shift);
            return session;
        });
    }

    /// <summary>Of the last design: each link's peak flow, and each node's least head to spare and highest head.</summary>
    public double[] Flows { get; }

    public double[] Slack { get; }

    public double[] Heads { get; }

    public int[]? Best { get; private set; }

    public double BestCost { get; private set; } = double.PositiveInfinity;

    public Verdict Try(int[] design)
    {
        double cost = 0,
            breach = 0;
        for (int item = 0; item < design.Length; item++)
        {
            cost += item < space.Pipes.Length ? space.Costs[item][design[item]] : 0;
            if (applied[item] != design[item])
            {
                applied[item] = design[item];
                foreach (Link link in space.Links(item, design[item]))
                {
                    Array.ForEach(sessions, session => session.Change(link));
                }
            }
        }

        Array.Clear(Flows);
        Array.Fill(Slack, double.MaxValue);
        Array.Fill(Heads, double.MinValue);
        for (int shift = 0; shift < sessions.Length; shift++)
        {
            var state = (ExpandedState)sessions[shift].Solve(job.Context.Cancellation);
            if (!state.Convergence.Converged)
            {
                return new Verdict(cost, 1e6);
            }

            breach = Math.Max(breach, Breach(shift, state.Solution));
            foreach (int link in job.AllPumps)
            {
                cost +=
                    job.PriceOfHead(shift, (Pump)state.Expanded.NamedLinks[link], state.Solution.Flow(link))
                    * double.MaxNumber(
                        state.Solution.Head(job.Circuit.To[link]) - state.Solution.Head(job.Circuit.From[link]),
                        0
                    );
            }
        }

        for (int item = 0; item < space.Pipes.Length; item++)
        {
            breach = Math.Max(breach, PipeBreach(item, design[item]));
        }

        (Best, BestCost) = breach <= 0 && cost < BestCost ? ([.. design], cost) : (Best, BestCost);
        return new Verdict(cost, breach);
    }

    /// <summary>How far a size would be from holding the last design's flow and pressure.</summary>
    public double PipeBreach(int item, int size)
    {
        (SizedPipe pipe, Circuit circuit) = (space.Pipes[item], job.Circuit);
        (int from, int to) = (circuit.From[pipe.Edge], circuit.To[pipe.Edge]);
        return Math.Max(
            VelocityWeight * ((Math.Abs(Flows[pipe.Edge]) / pipe.Laws[size].Area) - job.Limits.Velocity),
            Math.Max(Heads[from] - circuit.Elevation[from], Heads[to] - circuit.Elevation[to]) - pipe.Types[size].Rating
                ?? 0
        );
    }

    private double Breach(int shift, SteadySolution solution)
    {
        (double[] least, double[] most, double breach) = (job.Limits.Least[shift], job.Limits.Most, 0);
        for (int node = 0; node < Slack.Length; node++)
        {
            double head = solution.Head(node),
                slack = double.IsNaN(head)
                    ? job.Limits.Draws(shift, node)
                        ? -HeadSearch.MostHead
                        : double.MaxValue
                    : head - least[node];
            (Slack[node], Heads[node], breach) = (
                Math.Min(Slack[node], slack),
                double.MaxNumber(Heads[node], head),
                double.MaxNumber(Math.Max(breach, -slack), head - most[node])
            );
        }

        foreach (ExpandedIrrigator zone in job.Tapered)
        {
            int inlet = zone.Inlet;
            for (int node = zone.Nodes.Start; node < zone.Nodes.End; node++)
            {
                (Slack[inlet], breach) = (
                    double.MinNumber(Slack[inlet], solution.Head(node) - least[node]),
                    double.MaxNumber(breach, least[node] - solution.Head(node))
                );
            }
        }

        for (int link = 0; link < Flows.Length; link++)
        {
            double flow = solution.Flow(link);
            Flows[link] = Math.Abs(flow) > Math.Abs(Flows[link]) ? flow : Flows[link];
        }

        return breach;
    }
}
