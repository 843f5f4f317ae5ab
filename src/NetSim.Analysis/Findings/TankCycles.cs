namespace NetSim.Analysis;

/// <summary>
/// Notices when the tanks and the controls come back to a state that they have had in the same shift. A float switch
/// on a small tank may do so hundreds of times, and each round is like the first.
/// </summary>
internal sealed class TankCycles(List<FollowedTank> tanks)
{
    /// <summary>Levels that differ by less than this are the same, m.</summary>
    private const double SameLevel = 1e-7;

    private readonly List<Moment> moments = [];

    /// <summary>Notes the present state, and gives the time since it last occurred, s, or null if it is new.</summary>
    public double? Period(double time, Link[] links)
    {
        var now = new Moment(time, [.. tanks.Select(tank => tank.Level)], links, tanks.Sum(tank => tank.Spill));
        Moment? before = moments.FindLast(now.Repeats);
        moments.Add(now);
        return time - before?.Time;
    }

    private sealed record Moment(double Time, double[] Levels, Link[] Links, double Spill)
    {
        /// <summary>A round in which water spills is no repeat, because each spill must be added up.</summary>
        public bool Repeats(Moment earlier) =>
            Spill == earlier.Spill
            && Levels.Zip(earlier.Levels).All(pair => Math.Abs(pair.First - pair.Second) < SameLevel)
            && Links.SequenceEqual(earlier.Links);
    }
}
