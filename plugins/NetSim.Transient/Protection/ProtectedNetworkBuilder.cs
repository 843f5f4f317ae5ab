namespace NetSim.Transient;

/// <summary>
/// Makes a copy of a network with a remedy against water hammer in it, such as an air vessel. The copy has a study that
/// repeats the run in which the remedy was tried.
/// </summary>
internal sealed class ProtectedNetworkBuilder(SolveContext context, ProtectionPlan plan)
{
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

    private DataMap ProtectedOptions(Study study) => new ProtectedStudy(context, plan).OptionsFrom(study.Options);

    /// <summary>A study for events that came from the command line, and so are in no study of the network.</summary>
    private Study NewStudy()
    {
        string id = "protected";
        while (network.Studies.Find(id) is not null)
        {
            id += "+";
        }

        return new Study
        {
            Id = id,
            Solver = "transient",
            Options = new DataMap([new(TransientOptions.Events.Name, options.Get(TransientOptions.Events)!)]),
        };
    }
}
