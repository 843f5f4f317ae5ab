namespace NetSim.Analysis;

/// <summary>Reads an option whose value names blocks and laterals, or is "all" or "none".</summary>
public static class IrrigatorOption
{
    /// <summary>The indexes of the irrigators that an option names, or null where it asks for none.</summary>
    /// <param name="context">The run, with its network and its options.</param>
    /// <param name="option">An option made with <see cref="SolverOption.Names"/>.</param>
    /// <param name="problems">Gets a problem for each name that the network does not have.</param>
    public static IReadOnlyList<int>? Chosen(
        SolveContext context,
        SolverOption<IReadOnlyList<string>> option,
        ICollection<Problem> problems
    )
    {
        ElementList<Irrigator> irrigators = context.Network.Irrigators;
        IReadOnlyList<string> names = context.Options.Get(option);

        // A block may itself be called "all", and the word then means that block.
        bool mayBeKeyword = names.Count == 1 && irrigators.Find(names[0]) is null;
        string? keyword = mayBeKeyword ? names[0].ToLowerInvariant() : null;
        if (names.Count == 0 || keyword is "false" or "none")
        {
            return null;
        }

        if (keyword is "all" or "true")
        {
            return [.. Enumerable.Range(0, irrigators.Count)];
        }

        var chosen = new List<int>();
        foreach (string name in names)
        {
            int index = irrigators.IndexOf(name);
            if (index < 0)
            {
                string suggestion = Words.Suggest(name, irrigators.Ids.Append("all"));
                problems.Add(
                    context.Options.ProblemWith(option, $"there is no block or lateral '{name}'. {suggestion}")
                );
            }
            else if (!chosen.Contains(index))
            {
                chosen.Add(index);
            }
        }

        return chosen;
    }
}
