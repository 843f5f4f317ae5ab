using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>Finds negative pressures, pressures above a pipe's rating, and water that runs too fast.</summary>
internal sealed class PipeFindings(
    ExpandedState state,
    IReadOnlyList<PumpDuty> pumps,
    double maxVelocity,
    FindingList findings
)
{
    private readonly Circuit circuit = state.Expanded.Circuit;

    public void CheckJunction(int node)
    {
        double pressure = state.Pressure(node);
        bool isNegative = pressure < -Thresholds.VisiblePressure;
        if (!isNegative || state.Expanded.NamedNodes[node] is not Junction junction)
        {
            return;
        }

        bool isOrdinarySuction = pressure >= Thresholds.UsualSuction && junction.Demand <= 0 && IsPumpSuction(node);
        if (isOrdinarySuction)
        {
            return;
        }

        // At a junction with a demand, the warning says that the demand would fail. Below vapour pressure it says that
        // the water column would part, which matters more.
        bool failsDemand = pressure >= Thresholds.Vacuum && circuit.Demand[node] > 0;
        string consequence = failsDemand ? "Its demand could not really be drawn." : ConsequenceOfSuction(pressure);
        findings.Warn(
            "negative-pressure",
            junction.Id,
            $"The pressure at {junction.Id} is {findings.Pressure(pressure)}. {consequence}"
        );
    }

    public void CheckPipe(int link)
    {
        PipeTally tally = default;
        tally.Add(state, link);
        if (tally.Overloaded is not null || tally.MaxVelocity > maxVelocity)
        {
            CheckTally(state.Expanded.NamedLinks[link].Id, "pipe", tally);
        }

        if (PipeExtremes.Of(state, link) is { } extremes)
        {
            CheckHighPoint(link, extremes);
        }
    }

    public void CheckIrrigator(IrrigatorAnalysis irrigator)
    {
        CheckTally(irrigator.Id, "the manifolds of", irrigator.ManifoldPipe);
        CheckTally(irrigator.Id, irrigator.Irrigator.HasManifold ? "the rows of" : "lateral", irrigator.RowPipe);
    }

    private static string ConsequenceOfSuction(double pressure)
    {
        if (pressure < Thresholds.Vacuum)
        {
            return "That is below vapour pressure: the water column would part, and these flows could not occur.";
        }

        return "The pipe is taken as full, but air would enter at any opening and stop the flow.";
    }

    /// <summary>
    /// Warns of negative pressure where a pipe crosses high ground. The nodes at the pipe's ends get their own
    /// warnings, so the pressure must be below zero and below both ends' pressures, by more than
    /// <c>PipeExtremes.Cover</c>. For a pipe at a pump's inlet, it must instead be below
    /// <c>Thresholds.UsualSuction</c>.
    /// </summary>
    private void CheckHighPoint(int link, PipeExtremes pipe)
    {
        int from = circuit.From[link];
        int to = circuit.To[link];
        double lowerEnd = Math.Min(state.Pressure(from), state.Pressure(to));
        bool isSuctionPipe = IsPumpSuction(from) || IsPumpSuction(to);
        double allowed = isSuctionPipe ? Thresholds.UsualSuction : Math.Min(0, lowerEnd) - PipeExtremes.Cover;
        if (pipe.Least < allowed)
        {
            string id = state.Expanded.NamedLinks[link].Id;
            findings.Warn(
                "negative-pressure",
                id,
                $"Pipe {id} crosses high ground {findings.Length(pipe.LeastAt)} along it, "
                    + $"where the pressure is {findings.Pressure(pipe.Least)}. {ConsequenceOfSuction(pipe.Least)}"
            );
        }
    }

    private bool IsPumpSuction(int node) => pumps.Any(pump => circuit.From[pump.Link] == node);

    /// <summary>
    /// Warns of suction, of pressure above the rating, and of high velocity in the pipe of one element.
    /// </summary>
    /// <param name="id">The element that the pipe belongs to.</param>
    /// <param name="part">The words that go before the id, such as "the rows of".</param>
    /// <param name="tally">The extremes of velocity and pressure in the pipe.</param>
    private void CheckTally(string id, string part, in PipeTally tally)
    {
        if (tally.Suction < -Thresholds.VisiblePressure)
        {
            findings.Warn(
                "negative-pressure",
                id,
                $"Water passes a point in {part} {id} where the pressure is {findings.Pressure(tally.Suction)}. "
                    + ConsequenceOfSuction(tally.Suction)
            );
        }

        if (tally.Overloaded is { Rating: double rating } type)
        {
            findings.Warn(
                "pipe-rating",
                id,
                $"The pressure in {part} {id} reaches {findings.Pressure(rating + tally.Overload)}, "
                    + $"above the rating of {findings.Pressure(rating)} for {type.Id}."
            );
        }

        if (tally.MaxVelocity > maxVelocity)
        {
            findings.Warn(
                "high-velocity",
                id,
                $"The velocity in {part} {id} reaches {findings.Velocity(tally.MaxVelocity)}, "
                    + $"above the limit of {findings.Velocity(maxVelocity)}."
            );
        }
    }
}
