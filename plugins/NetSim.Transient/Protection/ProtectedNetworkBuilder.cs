using static System.FormattableString;

namespace NetSim.Transient;

/// <summary>
/// Makes a copy of a network with a remedy against water hammer in it, such as an air vessel. The copy has a study that
/// repeats the run in which the remedy was tried.
/// </summary>
internal sealed class ProtectedNetworkBuilder(SolveContext context, ProtectionPlan plan)
{
    /// <summary>
    /// The options that are removed from the copied study. The first three only steer the search for protection, and
    /// the last two are written again with the remedy's values.
    /// </summary>
    private static readonly HashSet<string> DroppedOptions = new(StringComparer.OrdinalIgnoreCase)
    {
        TransientOptions.Protect.Name,
        TransientOptions.ProtectAt.Name,
        TransientOptions.Prices.Name,
        TransientOptions.Stretch.Name,
        TransientOptions.Duration.Name,
    };

    private readonly Network network = context.Network;
    private readonly OptionValues options = context.Options;

    public Network Build()
    {
        List<Element> elements = network.Elements.ToList();
        if (!network.Studies.Any(HasTheseEvents))
        {
            elements.Add(NewStudy());
        }

        return new NetworkBuilder()
            .Settings(network.Settings)
            .AddRange(plan.Devices)
            .AddRange(elements.Select(WithProtection))
            .Build();
    }

    private bool HasTheseEvents(Study study) =>
        study.Options.FindKeyword(TransientOptions.Events.Name)?.Value == options.Get(TransientOptions.Events);

    private Element WithProtection(Element element) =>
        element switch
        {
            Pump pump when plan.FreedPumps.Contains(pump.Id) => pump with { CheckValve = false },
            Study study when HasTheseEvents(study) => study with { Options = ProtectedOptions(study) },
            _ => element,
        };

    private DataMap ProtectedOptions(Study study)
    {
        var kept = new DataMap(study.Options.Where(entry => !DroppedOptions.Contains(entry.Key)));
        var duration = new DataScalar(Invariant($"{Math.Ceiling(plan.Duration)} s"));
        DataMap withDuration = kept.With(TransientOptions.Duration.Name, duration);
        double stretch = plan.Stretch * options.Get(TransientOptions.Stretch);
        if (stretch == 1)
        {
            return withDuration;
        }

        return withDuration.With(TransientOptions.Stretch.Name, new DataScalar(Invariant($"{stretch}")));
    }

    /// <summary>A study for events that came from the command line, and so are in no study of the network.</summary>
    private Study NewStudy()
    {
        List<DataEntry> entries = [new(TransientOptions.Events.Name, options.Get(TransientOptions.Events)!)];
        if (context.Shift is not null)
        {
            entries.Add(new DataEntry("shift", new DataScalar(context.Shift.Id)));
        }

        AddIfGiven(TransientOptions.WaveSpeed, "m/s");
        AddIfGiven(TransientOptions.MaxPressure, "m");
        AddIfGiven(TransientOptions.MinPressure, "m");

        string id = "protected";
        while (network.Studies.Find(id) is not null)
        {
            id += "+";
        }

        return new Study
        {
            Id = id,
            Solver = "transient",
            Options = new DataMap(entries),
        };

        void AddIfGiven(SolverOption<double> option, string unit)
        {
            if (options.IsGiven(option))
            {
                entries.Add(new DataEntry(option.Name, new DataScalar(Invariant($"{options.Get(option)} {unit}"))));
            }
        }
    }
}
