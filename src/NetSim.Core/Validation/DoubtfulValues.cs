namespace NetSim;

/// <summary>
/// Gathers the values of an imported model that break a rule which EPANET does not have. In any other network such a
/// value is refused as a mistake. Here each cause gives one warning, which lists its elements.
/// </summary>
internal sealed class DoubtfulValues
{
    private const string UsedAsGiven = "It is used as given, as in EPANET.";

    private readonly List<Case> cases = [];

    public static Doubt Huge => new("A value is far too large to be real", $"{UsedAsGiven} Check it and its unit.");

    public static Doubt Tiny => new("A value is far too small to be real", $"{UsedAsGiven} Check it and its unit.");

    public static Doubt RoughnessFillsBore =>
        new(
            "The roughness of a pipe is not less than its diameter",
            $"{UsedAsGiven} Unless the pipe is only a placeholder, check both values and the friction law."
        );

    public static Doubt HighSpeed =>
        new(
            "A pump's speed is more than ten times the speed of its curve",
            $"{UsedAsGiven} A speed is a share of 1, so 75 % is written 0.75."
        );

    public static Doubt PumpCurveOutOfRange =>
        new("A pump's curve has a negative flow, or no head above zero", $"{UsedAsGiven} Check the curve.");

    public static Doubt EfficiencyOutOfRange =>
        new(
            "An efficiency curve has a negative flow, or an efficiency outside 0 % to 100 %",
            "This changes the pump's power, but no head or flow. Check the curve."
        );

    public static Doubt NegativeSetting => new("A valve's setting is negative", $"{UsedAsGiven} Check its sign.");

    public static Doubt OpeningWithoutLoss =>
        new(
            "A partly open valve has no minor loss",
            "Its opening only scales that loss, so the valve loses no head, as in EPANET. Give it a minor loss."
        );

    public static Doubt FallingLoss =>
        new(
            "The loss on a valve's curve falls as the flow rises",
            "More than one flow may then fit the heads, and the result is one of them. Check the curve."
        );

    public static Doubt HighExponent => new("An exponent of pressure is over 20", $"{UsedAsGiven} Most are near 0.5.");

    /// <param name="doubt">The cause.</param>
    /// <param name="element">The element that has the value, or null for the network's own keys.</param>
    /// <param name="key">The key where the value stands.</param>
    public void Add(Doubt doubt, Element? element, string key)
    {
        Case found = element switch
        {
            null => new Case(doubt, key, Id: null),
            Control control => new Case(doubt, $"{control.Link} (control {control.Id})", control.Link),
            _ => new Case(doubt, $"{element.Id} ({key})", element.Id),
        };
        cases.Add(found);
    }

    public Finding[] ToFindings()
    {
        // Most networks have no doubtful value, and need not pay for the grouping at start-up.
        if (cases.Count == 0)
        {
            return [];
        }

        return [.. cases.GroupBy(found => found.Doubt).Select(FindingOf)];
    }

    private static Finding FindingOf(IGrouping<Doubt, Case> casesOfDoubt)
    {
        string[] names = [.. casesOfDoubt.Select(found => found.Name).Distinct()];
        string[] ids = [.. casesOfDoubt.Select(found => found.Id).OfType<string>().Distinct()];
        return casesOfDoubt.Key.ToFinding(Words.Some(names), ids);
    }

    private sealed record Case(Doubt Doubt, string Name, string? Id);
}
