using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.Sizing;

/// <summary>Chooses between proof and search, and keeps the cheapest design that a full solve has confirmed.</summary>
internal sealed class LeastCost(SizingJob job)
{
    private const int MostRounds = 20;

    /// <summary>A shortfall of this much is not one that shifting flows have caused, m.</summary>
    private const double MostMargin = 20;

    /// <summary>Flows that move by less than this share have settled.</summary>
    private const double Settled = 1e-5;

    private readonly Deadline deadline = new(
        job.Context.Options.Get(SizingOptions.TimeLimit),
        job.Context.Cancellation
    );
    private readonly bool split = job.Context.Options.Get(SizingOptions.Split);

    /// <summary>Null where no design is feasible.</summary>
    public SolvedDesign? Best { get; private set; }

    /// <summary>What no design can beat, or NaN.</summary>
    public double Bound { get; private set; } = double.NaN;

    public string Standing { get; private set; } = "best found";

    public bool RanOutOfTime { get; private set; }

    /// <summary>The widest pipes, with the pumps giving what those need.</summary>
    public static SolvedDesign Widest(SizingJob job)
    {
        LinkLaw Law(int link) => job.Circuit.PumpOrValve[link]!.Law;
        var solved = new SolvedDesign(
            new Design(
                job,
                Design.Whole(job, index => job.Pipes[index].Types[^1]),
                [.. job.Stations.Select(pumps => -Law(pumps[0]).Loss(Law(pumps[0]).TypicalFlow, out _))],
                job.Stations.SelectMany(pumps => pumps).ToDictionary(link => link, link => Law(link).TypicalFlow)
            )
        );
        for (int round = 0; round < 12 && job.Stations.Length > 0 && solved.Failure is null; round++)
        {
            // A pump that runs far from its point says little about the head, so the flow is put right first.
            (Design design, SolvedDesign last) = (solved.Design, solved);
            Dictionary<int, double> flows = last.NextPumpFlows();
            double slack = flows.Any(pump => Math.Abs((pump.Value / design.PumpFlows[pump.Key]) - 1) > 0.3)
                ? 0
                : last.Tightest.FirstOrDefault(use =>
                    use.Kind == SolvedDesign.LeastPressure && use.Slack > -HeadSearch.MostHead
                )?.Slack - 0.1
                    ?? 0;
            solved = new SolvedDesign(
                design with
                {
                    PumpFlows = flows,
                    Heads = [.. design.Heads.Select(head => Math.Max(head - (slack / job.Stations.Length), 0.5))],
                }
            );
        }

        return solved;
    }

    public void Run(SolvedDesign widest)
    {
        Offer(widest);
        if (job.IsBranched && !job.HeadsMoveFlows)
        {
            Deadline proof = deadline.Part(split ? 1 : 0.7);
            (Proposal? last, bool flowsAreFixed, bool settled) = Iterate(widest, _ => true, proof);
            if (last is not null && Best is not null)
            {
                (Bound, RanOutOfTime) = (Math.Min(last.Bound, Best.Cost), !last.IsOptimal);
                Standing =
                    !last.IsOptimal || !settled || Best.Cost > last.Bound * (1 + 1e-4) ? Standing
                    : flowsAreFixed ? "proven"
                    : "proven for its own flows";
            }

            // A search can still gain where the flows answer to the sizes, or where the proof ran out of time.
            bool isImpossible = flowsAreFixed && last is null && !proof.HasPassed;
            if (
                Standing != "proven"
                && !isImpossible
                && (!split || Best is null)
                && Search(Best ?? widest, deadline, isGood: last is { IsOptimal: true } && Best is not null)
            )
            {
                (Standing, Bound) = ("best found", flowsAreFixed ? Bound : double.NaN);
            }

            return;
        }

        bool refines = split || job.Tapered.Length > 0 || job.Stations.Length > 0;
        SolvedDesign start =
            job.Tapered.Length > 0
            && Iterate(widest, pipe => pipe.Zone is not null, deadline.Part(0.2)).Last is not null
                ? Best ?? widest
                : widest;
        Search(start, refines ? deadline.Part(0.85) : deadline, isGood: false);
        if (refines && Best is not null)
        {
            Iterate(Best, pipe => split || pipe.Zone is not null, deadline);
        }
    }

    private static double Change(SolvedDesign before, SolvedDesign after) =>
        before
            .Shifts.Zip(after.Shifts)
            .SelectMany(shift => shift.First.Flows.Zip(shift.Second.Flows))
            .Max(flow => Math.Max(Math.Abs(flow.First - flow.Second) - 1e-9, 0) / (Math.Abs(flow.First) + 1e-6));

    private bool Offer(SolvedDesign solved)
    {
        bool isBetter = solved.IsFeasible && !(solved.Cost >= Best?.Cost * (1 - 1e-9));
        Best = isBetter ? solved : Best;
        return isBetter;
    }

    private bool Search(SolvedDesign start, Deadline until, bool isGood)
    {
        var search = new DesignSearch(start, until);
        bool gained =
            search.Run(isGood).Select(design => new SolvedDesign(design)).FirstOrDefault(solved => solved.IsFeasible)
                is { } found
            && Offer(found);
        RanOutOfTime |= until.HasPassed;
        return gained;
    }

    /// <summary>Sizes for the flows, solves, and sizes again until the flows stay put. The last proposal is the last without a margin.</summary>
    private (Proposal? Last, bool FlowsAreFixed, bool Settled) Iterate(
        SolvedDesign solved,
        Func<SizedPipe, bool> isFree,
        Deadline until
    )
    {
        (Proposal? last, double margin, bool pins, bool settled) = (null, 0, false, false);
        bool flowsAreFixed =
            job.Network.Settings.PressureDriven is null
            && job.Network.Controls.Count + job.Network.Irrigators.Count == 0
            && job.Circuit.Outlet.All(law => law is null);
        for (
            int round = 0;
            round < MostRounds && margin < MostMargin && (round < 2 || Best is null || !until.HasPassed);
            round++
        )
        {
            job.Context.Progress?.Report(new SolveProgress(round == 0 ? "sizing" : "sizing for the new flows"));
            if (
                new SizingProgram(solved, isFree, split) { Margin = margin, PinsValves = pins }.Solve(
                    flowsAreFixed ? until : until.Part(0.4)
                )
                    is not { } proposal
                || new SolvedDesign(proposal.Design) is not { Failure: null } next
            )
            {
                break;
            }

            // Designs of one cost can take turns, each with its own flows, so a cost that stays put ends it too.
            (double change, double gain) = (Change(solved, next), Math.Abs((proposal.Bound / last?.Bound ?? 0) - 1));
            (last, settled) = margin > 0 ? (last, false) : (proposal, change < Settled);
            Offer(next);
            if (next.IsFeasible && (settled || margin > 0 || (gain < Settled && round > 3)))
            {
                break;
            }

            // Sizes can swap back and forth with the flows, always just short, and then a margin ends it.
            bool isTooHigh = next.Tightest is [{ Kind: not SolvedDesign.LeastPressure, Slack: < 0 }, ..];
            margin +=
                !next.IsFeasible
                && (
                    round >= MostRounds / 2
                    || margin > 0
                    || (gain < 0.002 && round > 3)
                    || (settled && (pins || !isTooHigh))
                )
                    ? Math.Max(-2 * next.Tightest[0].Slack, margin)
                    : 0;
            (solved, pins) = (next, pins || (isTooHigh && (settled || round >= 2)));
        }

        return (last, flowsAreFixed && !pins, settled);
    }
}
