using static System.FormattableString;

namespace NetSim.Hosting;

/// <summary>
/// A plugin's law, with the options that one pipe type or outlet type gives it. Solvers call the law through this
/// class, which checks that every value is finite and not negative. A fault in the law is then reported under the law's
/// name, and not as a solver that fails to converge.
/// </summary>
/// <param name="noun">What messages call the law: "friction law" or "outlet law".</param>
/// <param name="installed">The law.</param>
/// <param name="options">The options that the type gives the law.</param>
internal sealed class GuardedLaw(string noun, InstalledLaw installed, OptionValues options)
{
    /// <summary>
    /// The law as a function for one type. A friction law takes a flow in m³/s and gives the loss in metres for each
    /// metre of pipe. An outlet law takes a pressure in metres and gives a flow in m³/s.
    /// </summary>
    /// <param name="type">A pipe type for a friction law, or an outlet type for an outlet law.</param>
    /// <param name="viscosity">The kinematic viscosity of the water, m²/s.</param>
    public Func<double, double> Prepare(Element type, double viscosity)
    {
        Func<double, double> function = PluginFailedException.Guard(noun, installed, () => AskPlugin(type, viscosity));
        return argument => Evaluate(function, argument, type);
    }

    private Func<double, double> AskPlugin(Element type, double viscosity)
    {
        Func<double, double>? function;
        if (installed.Law is CustomFrictionLaw frictionLaw)
        {
            var context = new LawContext<PipeType>
            {
                Type = (PipeType)type,
                Options = options,
                Viscosity = viscosity,
            };
            function = frictionLaw.Prepare(context);
        }
        else
        {
            var context = new LawContext<OutletType>
            {
                Type = (OutletType)type,
                Options = options,
                Viscosity = viscosity,
            };
            function = ((CustomOutletLaw)installed.Law).Prepare(context);
        }

        return function ?? throw new InvalidOperationException("It returned no function.");
    }

    /// <summary>
    /// This runs for every outlet in every iteration. It has its own try block because
    /// <see cref="PluginFailedException.Guard{T}"/> would allocate a closure on each call.
    /// </summary>
    private double Evaluate(Func<double, double> function, double argument, Element type)
    {
        try
        {
            double value = function(argument);
            if (double.IsFinite(value) && value >= 0)
            {
                return value;
            }

            throw new InvalidOperationException(DescribeBadValue(value, argument, type));
        }
        catch (Exception error) when (PluginFailedException.IsFault(error))
        {
            throw new PluginFailedException(noun, installed, error);
        }
    }

    private static string DescribeBadValue(double value, double argument, Element type)
    {
        string argumentUnit = type is PipeType ? "m³/s" : "m";
        return Invariant($"It gave {value} for {type.Id} at {argument:G4} {argumentUnit}.");
    }
}
