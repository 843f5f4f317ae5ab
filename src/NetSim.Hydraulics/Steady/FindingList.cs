namespace NetSim.Hydraulics;

/// <summary>Warnings in the order they are found. Past a thousand of one kind, the rest are only counted.</summary>
internal sealed class FindingList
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
                all.Add(
                    Finding.Warning(
                        code,
                        null,
                        $"The same holds for {Words.Count(count - MostOfOneKind, "more element")}. See the tables."
                    )
                );
            }
        }

        return all;
    }
}
