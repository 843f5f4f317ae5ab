using NetSim.Hydraulics;
using static System.FormattableString;

namespace NetSim.Hosting;

/// <summary>Gives the types that name a law the installed law of that name.</summary>
internal static class LawBinder
{
    /// <summary>The same network where it names none.</summary>
    /// <exception cref="InputException">A law is not installed, or does not take its type or its options.</exception>
    public static Network Bind(Network network, Func<PluginCatalog> catalog)
    {
        if (network.PipeTypes.All(type => type.Law is null) && network.OutletTypes.All(type => type.Law is null))
        {
            return network;
        }

        (List<Problem> problems, double viscosity) = ([], new Physics(network.Settings).Viscosity);
        Network bound = network.WithTypes(
            [.. network.PipeTypes.Select(type => type with { Law = Bind(type, type.Law) })],
            [.. network.OutletTypes.Select(type => type with { Law = Bind(type, type.Law) })]
        );
        return problems.Count == 0 ? bound : throw new InputException(problems);

        LawReference? Bind(Element type, LawReference? reference)
        {
            try
            {
                LawReference? found = reference is null
                    ? null
                    : reference with
                    {
                        Bound = Find(catalog(), type, reference),
                    };
                Func<double, double>? law = found?.Prepare(type, viscosity);
                return
                    type is OutletType { At: double at } outlet
                    && law?.Invoke(at) / outlet.Flow is { } share and not (> 0.1 and < 10)
                    ? throw new InputException(
                        Invariant(
                            $"gives {share:G3} times the type's 'flow' at its 'at'. A law takes metres and gives m³/s."
                        )
                    )
                    : found;
            }
            catch (InputException error)
            {
                problems.AddRange(
                    error.Problems.Select(problem =>
                        problem with
                        {
                            Location = problem.Location.File is null ? reference!.Options.Location : problem.Location,
                            Path = $"{type.Section}.{type.Id}.law.{problem.Path}".TrimEnd('.'),
                        }
                    )
                );
                return reference;
            }
        }
    }

    private static BoundLaw Find(PluginCatalog catalog, Element named, LawReference reference)
    {
        string kind = named is PipeType ? "friction law" : "outlet law";
        InstalledLaw installed = catalog.FindLaw(reference.Name)
            ?? throw new InputException(
                $"no {kind} '{Words.Clip(reference.Name)}' is installed. "
                    + (
                        Words.Nearest(reference.Name, catalog.LawNames) is { } nearest
                            ? $"Did you mean '{nearest}'?"
                            : "Name the folder of its plugin with --plugins, and see that its class has [ExportLaw]."
                    )
                    + catalog.FailureNotes
            );
        OptionValues options =
            installed.Law is CustomFrictionLaw == named is PipeType
                ? OptionValues.Read(installed.Options, reference.Options)
                : throw new InputException($"'{installed.Name}' is no {kind}. Name one that is.");
        return (type, viscosity) =>
        {
            Func<double, double> law = Guarded(() =>
                (
                    installed.Law is CustomFrictionLaw friction
                        ? friction.Prepare(
                            new()
                            {
                                Type = (PipeType)type,
                                Options = options,
                                Viscosity = viscosity,
                            }
                        )
                        : ((CustomOutletLaw)installed.Law).Prepare(
                            new()
                            {
                                Type = (OutletType)type,
                                Options = options,
                                Viscosity = viscosity,
                            }
                        )
                ) ?? throw new InvalidOperationException("It returned no function.")
            );
            return argument =>
            {
                try
                {
                    return law(argument) is var value && value is >= 0 and <= double.MaxValue
                        ? value
                        : throw new InvalidOperationException(
                            Invariant(
                                $"It gave {value} for {type.Id} at {argument:G4} {(type is PipeType ? "m³/s" : "m")}."
                            )
                        );
                }
                catch (Exception error) when (PluginFailedException.IsFault(error))
                {
                    throw new PluginFailedException(kind, installed, error);
                }
            };
        };

        T Guarded<T>(Func<T> call) => PluginFailedException.Guard(kind, installed, call);
    }
}

/// <summary>The steady solver that the host hands out, so that a program or a plugin can give it any network.</summary>
internal sealed class BindingSteadySolver(SteadySolver solver, Func<Network, Network> bind) : SteadySolver
{
    public override SteadySession Prepare(Network network, SteadyOptions options) =>
        solver.Prepare(bind(network), options);
}
