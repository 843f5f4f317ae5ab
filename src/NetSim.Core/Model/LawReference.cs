namespace NetSim;

/// <summary>Names a <see cref="CustomLaw"/>. It is only a name: a host looks for it among the plugins that it already has.</summary>
public sealed record LawReference
{
    public required string Name { get; init; }

    public DataMap Options { get; init; } = DataMap.Empty;

    /// <summary>Set by the host, for the time of a run.</summary>
    internal BoundLaw? Bound { get; init; }

    /// <exception cref="InputException">No host has found the law.</exception>
    internal Func<double, double> Prepare(Element type, double viscosity) =>
        Bound?.Invoke(type, viscosity)
        ?? throw new InputException([
            new Problem
            {
                Path = $"{type.Section}.{type.Id}.law",
                Message =
                    $"the law '{Name}' comes from a plugin, which is not loaded. Solve or convert the network through a host that has it.",
            },
        ]);
}

/// <summary>Prepares an installed law for a type. What it returns gives only finite values from zero up, or throws an error that names the plugin.</summary>
internal delegate Func<double, double> BoundLaw(Element type, double viscosity);
