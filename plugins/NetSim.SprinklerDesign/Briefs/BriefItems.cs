namespace NetSim.SprinklerDesign;

/// <summary>One crop or one sprinkler of a brief, as it was written.</summary>
/// <param name="Name">Its key or, in a list, its place counted from 1.</param>
/// <param name="Values">The values of its own keys.</param>
internal sealed record BriefItem(string Name, OptionValues Values);

/// <summary>
/// Reads an option that holds several items with the same keys. The user may write them as a list, under names, or as
/// one item on its own.
/// </summary>
/// <param name="option">The option.</param>
/// <param name="keys">The keys that each item must have.</param>
/// <param name="example">A valid value of the option, for the messages.</param>
internal sealed class BriefItems(SolverOption<DataNode?> option, SolverOption[] keys, string example)
{
    /// <summary>Gives the valid items, and adds the problems of the others to the list.</summary>
    public List<BriefItem> Read(OptionValues options, List<Problem> problems)
    {
        if (options.Get(option) is not { } written)
        {
            return [];
        }

        List<DataEntry> entries = EntriesOf(written);
        if (entries.Count == 0 || entries.Exists(entry => entry.Value is not DataMap))
        {
            problems.Add(options.ProblemWith(option, $"needs at least one, written as in {example}."));
            return [];
        }

        List<BriefItem> items = [];
        foreach (DataEntry entry in entries)
        {
            List<Problem> problemsOfItem = [];
            if (ReadValues((DataMap)entry.Value, problemsOfItem) is { } values)
            {
                items.Add(new BriefItem(entry.Key, values));
            }

            problems.AddRange(problemsOfItem.Select(problem => PlacedInItem(problem, entry.Key)));
        }

        return items;
    }

    private static List<DataEntry> EntriesOf(DataNode written)
    {
        if (written is DataMap map)
        {
            // A map of plain values is one item written on its own. Any other map holds items under their names.
            bool isOneItem = map.Count > 0 && map.All(entry => entry.Value is DataScalar);
            return isOneItem ? [new DataEntry("1", map)] : [.. map];
        }

        List<DataEntry> entries = [];
        if (written is DataList list)
        {
            foreach (DataNode item in list)
            {
                string place = FormattableString.Invariant($"{entries.Count + 1}");
                entries.Add(new DataEntry(place, item));
            }
        }

        return entries;
    }

    /// <summary>The values of one item, or null if it has a problem.</summary>
    private OptionValues? ReadValues(DataMap item, List<Problem> problemsOfItem)
    {
        foreach (SolverOption key in keys.Where(key => item.FindKeyword(key.Name) is null))
        {
            var missing = new Problem
            {
                Location = item.Location,
                Path = key.Name,
                Message = $"is missing. Write it as in {example}.",
            };
            problemsOfItem.Add(missing);
        }

        try
        {
            OptionValues values = OptionValues.Read(keys, item);
            return problemsOfItem.Count == 0 ? values : null;
        }
        catch (InputException error)
        {
            problemsOfItem.AddRange(error.Problems);
            return null;
        }
    }

    /// <summary>
    /// Puts the option and the item's name before a problem's path. An item's keys are read as if they were options, so
    /// it also rewords a message that calls a key an option.
    /// </summary>
    private Problem PlacedInItem(Problem problem, string itemName) =>
        problem with
        {
            Path = $"{option.Name}.{itemName}.{problem.Path}",
            Message = problem.Message.Replace("an option here", "a key here", StringComparison.Ordinal),
        };
}
