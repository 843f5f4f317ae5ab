using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>Finds pressures above a pipe's rating, and water that runs too fast.</summary>
internal sealed class PipeFindings(ExpandedState state, double maxVelocity, FindingList findings)
{
    public void CheckPipe(int link)
    {
        PipeTally tally = default;
        tally.Add(state, link);
        if (tally.Overloaded is not null || tally.MaxVelocity > maxVelocity)
        {
            Check(state.Expanded.NamedLinks[link].Id, "pipe", tally);
        }
    }

    /// <summary>Checks the pipe of one element.</summary>
    /// <param name="id">The element that the pipe belongs to.</param>
    /// <param name="part">The words that go before the id, such as "the rows of".</param>
    /// <param name="tally">The extremes of velocity and pressure in the pipe.</param>
    public void Check(string id, string part, in PipeTally tally)
    {
        if (tally.Overloaded is { Rating: double rating } type)
        {
            string message =
                $"The pressure in {part} {id} reaches {findings.Pressure(rating + tally.Overload)}, "
                + $"above the rating of {findings.Pressure(rating)} for {type.Id}.";
            findings.Warn("pipe-rating", $"{type.Id} too weak", id, tally.Overload, message);
        }

        if (tally.MaxVelocity > maxVelocity)
        {
            string message =
                $"The velocity in {part} {id} reaches {findings.Velocity(tally.MaxVelocity)}, "
                + $"above the limit of {findings.Velocity(maxVelocity)}.";
            findings.Warn("high-velocity", "too fast", id, tally.MaxVelocity, message);
        }
    }
}
