namespace NetSim.Sizing;

/// <summary>
/// The least and the greatest pressure, m, that the option 'pressures' gives to one junction or irrigator. Either is
/// null where the usual limit applies.
/// </summary>
internal readonly record struct OwnPressures(double? Min, double? Max)
{
    private static readonly SolverOption<double> MinKey = SolverOption.Quantity("min", Dimension.Pressure, null, "");
    private static readonly SolverOption<double> MaxKey = SolverOption.Positive("max", Dimension.Pressure, null, "");

    /// <summary>The valid entries of the option, by id. Each faulty entry adds its problems to the list.</summary>
    public static Dictionary<string, OwnPressures> ReadAll(SolveContext context, List<Problem> problems)
    {
        Dictionary<string, OwnPressures> byId = [];
        foreach (DataEntry entry in SizingOptions.EntriesOf(context.Options, SizingOptions.Pressures, problems))
        {
            try
            {
                byId[entry.Key] = Read(entry, context.Network);
            }
            catch (InputException error)
            {
                foreach (Problem problem in error.Problems)
                {
                    string path = $"{SizingOptions.Pressures.Name}.{entry.Key}.{problem.Path}".TrimEnd('.');
                    problems.Add(problem with { Path = path });
                }
            }
        }

        return byId;
    }

    private static OwnPressures Read(DataEntry entry, Network network)
    {
        string id = entry.Key;
        if (network.Nodes.Find(id) is not Junction && network.Irrigators.Find(id) is null)
        {
            string suggestion = Words.Suggest(id, network.Nodes.Ids.Concat(network.Irrigators.Ids));
            throw new InputException(entry.Location, $"is no junction, block or lateral. {suggestion}");
        }

        // A bare pressure is short for {min: that pressure}.
        DataMap map = entry.Value as DataMap ?? new DataMap([entry with { Key = MinKey.Name }]);
        OptionValues values = OptionValues.Read([MinKey, MaxKey], map);
        double min = values.Get(MinKey);
        double max = values.Get(MaxKey);
        if (min > max)
        {
            throw new InputException([values.ProblemWith(MinKey, "is more than its max.")]);
        }

        return new OwnPressures(double.IsNaN(min) ? null : min, double.IsNaN(max) ? null : max);
    }
}
