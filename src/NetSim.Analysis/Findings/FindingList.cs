namespace NetSim.Analysis;

/// <summary>
/// Gathers warnings in the order that they are found, and formats their numbers in the user's units. Past a thousand
/// cases of one cause, only the worst of the rest keeps its message, and the others keep just their ids.
/// </summary>
internal sealed class FindingList(UnitSystem units)
{
    private const int MostOfOneCause = 1000;

    private readonly List<Finding> findings = [];
    private readonly Dictionary<string, CasesOfCause> casesOfCause = [];

    /// <summary>Adds one case of a cause. The host merges the cases into one finding.</summary>
    /// <param name="code">The finding's code.</param>
    /// <param name="cause">What the cases that are to be merged have in common.</param>
    /// <param name="element">The element's id.</param>
    /// <param name="magnitude">How bad the case is. The largest is the worst.</param>
    /// <param name="message">What is wrong with this element.</param>
    public void Warn(string code, string cause, string element, double magnitude, string message) =>
        Add(Finding.Warning(code, element, message).WithCause(cause, magnitude));

    public void Add(Finding finding)
    {
        string key = $"{finding.Code} {finding.Cause}";
        if (!casesOfCause.TryGetValue(key, out CasesOfCause? cases))
        {
            cases = new CasesOfCause();
            casesOfCause.Add(key, cases);
        }

        cases.Count++;
        if (cases.Count <= MostOfOneCause)
        {
            findings.Add(finding);
            return;
        }

        cases.SurplusIds.AddRange(finding.Elements);
        if (cases.WorstOfSurplus is null || finding.Magnitude > cases.WorstOfSurplus.Magnitude)
        {
            cases.WorstOfSurplus = finding;
        }
    }

    public List<Finding> ToList()
    {
        List<Finding> all = [.. findings];
        foreach (CasesOfCause cases in casesOfCause.Values)
        {
            if (cases.WorstOfSurplus is { } worst)
            {
                string rest = Words.Count(cases.Count - MostOfOneCause, "more element");
                Finding surplus = worst with
                {
                    Element = null,
                    Elements = [.. cases.SurplusIds],
                    Message = $"The same holds for {rest}. See the tables.",
                    Magnitude = double.MinValue,
                };
                all.Add(worst);
                all.Add(surplus);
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

    private sealed class CasesOfCause
    {
        public int Count { get; set; }

        /// <summary>The elements of the cases past the first thousand.</summary>
        public List<string> SurplusIds { get; } = [];

        public Finding? WorstOfSurplus { get; set; }
    }
}
