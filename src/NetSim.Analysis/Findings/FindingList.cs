namespace NetSim.Analysis;

/// <summary>
/// Gathers warnings in the order that they are found, and formats their numbers in the user's units. Past a thousand
/// warnings of one kind, the rest are only counted.
/// </summary>
internal sealed class FindingList(UnitSystem units)
{
    private const int MostOfOneKind = 1000;

    private readonly List<Finding> findings = [];
    private readonly Dictionary<string, int> counts = [];

    public void Warn(string code, string? element, string message)
    {
        counts.TryGetValue(code, out int count);
        counts[code] = count + 1;
        if (count < MostOfOneKind)
        {
            findings.Add(Finding.Warning(code, element, message));
        }
    }

    public List<Finding> ToList()
    {
        List<Finding> all = [.. findings];
        foreach ((string code, int count) in counts)
        {
            if (count > MostOfOneKind)
            {
                string rest = Words.Count(count - MostOfOneKind, "more element");
                all.Add(Finding.Warning(code, null, $"The same holds for {rest}. See the tables."));
            }
        }

        return all;
    }

    public string Flow(double flow) => Measure.Flow.Format(flow, units);

    public string Head(double head) => Measure.Head.Format(head, units);

    public string Length(double length) => Measure.Length.Format(length, units);

    public string Percent(double share) => Measure.Percent.Format(share, units);

    public string Pressure(double pressure) => Measure.Pressure.Format(pressure, units);

    public string Velocity(double velocity) => Measure.Velocity.Format(velocity, units);
}
