namespace NetSim;

/// <summary>
/// Names a <see cref="CustomLaw"/>, and loads nothing. The host, which loads plugins and runs solvers, looks the name
/// up among the plugins that it already has.
/// </summary>
public sealed record LawReference
{
    public required string Name { get; init; }

    /// <summary>The values of the law's own options.</summary>
    public DataMap Options { get; init; } = DataMap.Empty;

    /// <summary>
    /// The law that the host has found for this name. It is set only on the copy of the network that a run is given.
    /// </summary>
    internal BoundLaw? Bound { get; init; }

    /// <summary>The law as a function, for one pipe type or outlet type and a kinematic viscosity in m²/s.</summary>
    /// <exception cref="InputException">
    /// The law has not been looked up in a plugin, so <c>Bound</c> is null.
    /// </exception>
    internal Func<double, double> Prepare(Element type, double viscosity)
    {
        if (Bound?.Invoke(type, viscosity) is { } law)
        {
            return law;
        }

        var problem = new Problem
        {
            Path = $"{type.Section}.{type.Id}.law",
            Message =
                $"the law '{Name}' comes from a plugin, which is not loaded. "
                + "Solve or convert the network through a host that has it.",
        };
        throw new InputException([problem]);
    }
}

/// <summary>
/// Prepares a plugin's law for a pipe type or an outlet type. The returned function gives only finite values of zero or
/// more. If the plugin gives any other value, the function throws an error that names the plugin.
/// </summary>
internal delegate Func<double, double> BoundLaw(Element type, double viscosity);
