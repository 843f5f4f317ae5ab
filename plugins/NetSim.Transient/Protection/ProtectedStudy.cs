using static System.FormattableString;

namespace NetSim.Transient;

/// <summary>
/// Writes the options of a study that repeats the trial of a remedy. They are the options that the trial ran with,
/// whether those came from a study or from the command line.
/// </summary>
internal sealed class ProtectedStudy(SolveContext context, ProtectionPlan plan)
{
    /// <summary>
    /// The options that are removed from a copied study. The first three only steer the search for protection, and the
    /// last two are written again with the remedy's values.
    /// </summary>
    private static readonly HashSet<string> DroppedOptions = new(StringComparer.OrdinalIgnoreCase)
    {
        TransientOptions.Protect.Name,
        TransientOptions.ProtectAt.Name,
        TransientOptions.Prices.Name,
        TransientOptions.Stretch.Name,
        TransientOptions.Duration.Name,
    };

    private readonly OptionValues options = context.Options;
    private readonly List<DataEntry> entries = [];

    /// <param name="own">The options that the study has so far.</param>
    public DataMap OptionsFrom(DataMap own)
    {
        entries.AddRange(own.Where(entry => !DroppedOptions.Contains(entry.Key)));
        if (context.Shift is not null)
        {
            Set("shift", new DataScalar(context.Shift.Id));
        }

        if (options.IsGiven(TransientOptions.Record))
        {
            IEnumerable<DataNode> nodes = options.Get(TransientOptions.Record).Select(id => new DataScalar(id));
            Set(TransientOptions.Record.Name, new DataList([.. nodes]));
        }

        Carry(TransientOptions.TimeStep, Dimension.Time, "s");
        Carry(TransientOptions.WaveSpeed, Dimension.Velocity, "m/s");
        Carry(TransientOptions.ValveResponse, Dimension.Time, "s");
        Carry(TransientOptions.MaxPressure, Dimension.Pressure, "m");
        Carry(TransientOptions.MinPressure, Dimension.Pressure, "m");
        Carry(TransientOptions.Cavitation);
        Carry(TransientOptions.UnsteadyFriction);

        Set(TransientOptions.Duration.Name, new DataScalar(Invariant($"{plan.Duration} s")));
        double stretch = plan.Stretch * options.Get(TransientOptions.Stretch);
        if (stretch != 1)
        {
            Set(TransientOptions.Stretch.Name, new DataScalar(Invariant($"{stretch}")));
        }

        return new DataMap(entries);
    }

    /// <summary>A value that the study already has stays as the user typed it, in the user's own unit.</summary>
    private void Carry(SolverOption<double> option, Dimension dimension, string siUnit)
    {
        double value = options.Get(option);
        int index = IndexOf(option.Name);
        bool isThere =
            index >= 0 && entries[index].Value.TryReadQuantity(dimension, out double own, out _) && own == value;
        if (options.IsGiven(option) && !isThere)
        {
            Set(option.Name, new DataScalar(Invariant($"{value} {siUnit}")));
        }
    }

    private void Carry(SolverOption<bool> option)
    {
        if (options.IsGiven(option))
        {
            Set(option.Name, new DataScalar(options.Get(option) ? "true" : "false"));
        }
    }

    private void Set(string key, DataNode value)
    {
        int index = IndexOf(key);
        if (index >= 0)
        {
            entries[index] = new DataEntry(key, value);
        }
        else
        {
            entries.Add(new DataEntry(key, value));
        }
    }

    private int IndexOf(string key) =>
        entries.FindIndex(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase));
}
