using NetSim.Hydraulics;

namespace NetSim.Tests;

/// <summary>What a steady solver made of one random network, from the best outcome to the worst.</summary>
internal enum SteadyVerdict
{
    Solved,

    /// <summary>The solver found that a valve starves fixed demands, or dams an inflow, and a witness agrees.</summary>
    BlockedByValve,

    /// <summary>The solver found that a pump of constant power has nothing to work against.</summary>
    RunawayPump,

    /// <summary>The solver gave up, and said so.</summary>
    Unsolved,

    /// <summary>The solver called a state converged that breaks a law, or blamed a valve wrongly.</summary>
    Wrong,
}

/// <summary>
/// Solves a seeded random network twice, once with its laterals as lines and once written out pipe by pipe, and judges
/// both results. Of every four seeds, two have <see cref="StuckParts"/>, and two are crowded with valves of all kinds.
/// </summary>
internal sealed record SteadyTrial(int Seed, SteadyVerdict Verdict, string Cause)
{
    /// <summary>How far a witness's make-up water and spillway lie below and above a valve, m.</summary>
    private const double WitnessDistance = 2000;

    private static readonly SteadyOptions OneThread = new() { Threads = 1 };

    /// <summary>The tolerances of <see cref="Balance"/>.</summary>
    private static readonly SteadyOptions Judged = new() { HeadTolerance = 1e-5, FlowTolerance = 2e-9 };

    public static Network NetworkOf(int seed, bool isTree)
    {
        var isCrowded = seed % 2 == 1;
        return new RandomFarm(seed)
        {
            IsTree = isTree,
            HasStuckParts = seed % 4 >= 2,
            Valves = isCrowded ? 0.45 : 0.15,
            AllValveKinds = isCrowded,
            MostIrrigators = isCrowded ? 1 : 3,
            MostOutlets = isCrowded ? 6 : 15,
        }.Build();
    }

    public static SteadyTrial Run(SteadySolver solver, int seed, bool isTree)
    {
        var network = NetworkOf(seed, isTree);
        var flat = WrittenOut.Of(network);
        using var flatSession = ExpandedSession.Prepare(solver, flat, OneThread);
        using var session = ExpandedSession.Prepare(solver, network, OneThread);
        var flatState = flatSession.Solve();
        var state = session.Solve();
        try
        {
            if (flatState.Convergence.Converged)
            {
                Balance.Check(flat, flatState);
            }

            if (state.Convergence.Converged)
            {
                CheckAgainst(flatState, state);
            }

            var causes = flatState.Convergence.Causes.Concat(state.Convergence.Causes).ToArray();
            return causes.Length == 0 ? new(seed, SteadyVerdict.Solved, "") : OfFailure(solver, seed, flat, causes);
        }
        catch (Xunit.Sdk.XunitException breach)
        {
            return new(seed, SteadyVerdict.Wrong, breach.Message);
        }
    }

    /// <summary>
    /// A network may have several valid states. So a state that differs from the one that has been checked against the
    /// textbook is not wrong yet, and must meet the laws of the expanded network instead.
    /// </summary>
    private static void CheckAgainst(ExpandedState flatState, ExpandedState state)
    {
        var agrees =
            flatState.Convergence.Converged
            && state.Expanded.Network.Nodes.All(node => AreAlike(state.Head(node.Id), flatState.Head(node.Id)));
        if (!agrees)
        {
            var convergence = SteadyOutcome.Checked(state.Expanded, state.Solution, Judged, iterations: 0).Convergence;
            Assert.True(convergence.Converged, string.Join(" ", convergence.Causes.Select(cause => cause.Message)));
        }
    }

    private static bool AreAlike(double head, double other) => head.Equals(other) || Math.Abs(head - other) < 1e-4;

    private static SteadyTrial OfFailure(SteadySolver solver, int seed, Network flat, Finding[] causes)
    {
        if (causes.FirstOrDefault(cause => cause.Code != "no-steady-state") is { } gaveUp)
        {
            return new(seed, SteadyVerdict.Unsolved, gaveUp.Message);
        }

        if (causes.Any(cause => flat.Links[cause.Element] is Pump))
        {
            return new(seed, SteadyVerdict.RunawayPump, causes[0].Message);
        }

        var witness = WithRelief(flat);
        using var session = solver.Prepare(witness, OneThread);
        var state = session.Solve();
        if (!state.Convergence.Converged)
        {
            return new(seed, SteadyVerdict.Unsolved, causes[0].Message);
        }

        Balance.Check(witness, state);
        var relief = witness.Links.Where(link => flat.Links.IndexOf(link.Id) < 0).Sum(link => state.Flow(link.Id));
        Assert.True(relief > 0, $"A steady state exists, although: {causes[0].Message}");
        return new(seed, SteadyVerdict.BlockedByValve, causes[0].Message);
    }

    /// <summary>
    /// The witness of a blocked valve is the same network with make-up water far below the outlet of each
    /// control valve, and a spillway far above its inlet. If water passes through any of these, no heads in between
    /// can meet the fixed demands.
    /// </summary>
    private static Network WithRelief(Network flat)
    {
        var builder = flat.ToBuilder();
        foreach (
            var valve in flat.Links.Where(link =>
                link is FlowControlValve or PressureSustainingValve or PressureReducingValve
            )
        )
        {
            var level = flat.Nodes[valve.To].PressureLevel;
            var makeUp = $"make-up of {valve.Id}";
            var spillway = $"spillway of {valve.Id}";
            builder.Reservoir(makeUp, level - WitnessDistance);
            builder.Reservoir(spillway, level + WitnessDistance);
            AddCheckValve(makeUp, makeUp, valve.To);
            AddCheckValve(spillway, valve.From, spillway);
        }

        return builder.Build();

        void AddCheckValve(string id, string from, string to)
        {
            builder.Pipe(id, from, to, 10, "main0", pipe => pipe with { CheckValve = true });
        }
    }
}
