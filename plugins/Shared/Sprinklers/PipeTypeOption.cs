namespace NetSim.Sprinklers;

/// <summary>Reads an option whose value names the pipe types that are on sale.</summary>
internal static class PipeTypeOption
{
    /// <summary>The pipe types that an option names. An empty option stands for all the network's pipe types.</summary>
    /// <param name="context">The run, with its network and its options.</param>
    /// <param name="option">An option made with <see cref="SolverOption.Names"/>.</param>
    /// <param name="problems">Gets a problem for each name that the network does not have.</param>
    public static PipeType[] Chosen(
        SolveContext context,
        SolverOption<IReadOnlyList<string>> option,
        List<Problem> problems
    )
    {
        ElementList<PipeType> types = context.Network.PipeTypes;
        IReadOnlyList<string> names = context.Options.Get(option);
        if (names.Count == 0)
        {
            return [.. types];
        }

        List<PipeType> chosen = [];
        foreach (string name in names)
        {
            if (types.Find(name) is { } type)
            {
                chosen.Add(type);
            }
            else
            {
                string suggestion = Words.Suggest(name, types.Ids);
                problems.Add(context.Options.ProblemWith(option, $"there is no pipe type '{name}'. {suggestion}"));
            }
        }

        return [.. chosen];
    }
}
