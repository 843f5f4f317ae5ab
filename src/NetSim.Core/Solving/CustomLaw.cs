using System.Composition;

namespace NetSim;

/// <summary>
/// A law of friction or of outlet flow that a plugin adds. A pipe type or an outlet type names the law under
/// <c>law</c>, and every solver then uses it. Derive from <see cref="CustomFrictionLaw"/> or
/// <see cref="CustomOutletLaw"/>, and mark the class with <see cref="ExportLawAttribute"/>. The one instance of a law,
/// and each function that it returns, may be called from several threads at once.
/// </summary>
public abstract class CustomLaw
{
    /// <summary>One line about the law, which <c>netsim solvers</c> prints.</summary>
    public abstract string Description { get; }

    /// <summary>The law's coefficients, which a pipe type or an outlet type gives beside the law's name.</summary>
    public virtual IReadOnlyList<SolverOption> Options => [];
}

/// <summary>
/// A law of pipe friction. The losses at fittings and at emitters' barbs are added to it, as to any other law.
/// </summary>
public abstract class CustomFrictionLaw : CustomLaw
{
    /// <summary>Makes the law's function for one type of pipe.</summary>
    /// <returns>
    /// A function from a flow above zero (m³/s) to the head lost in one metre of pipe (m). The loss must rise with the
    /// flow, and without jumps.
    /// </returns>
    /// <exception cref="InputException">The law does not suit this pipe.</exception>
    public abstract Func<double, double> Prepare(LawContext<PipeType> pipe);
}

/// <summary>
/// A law of an outlet's flow. The outlet type's <c>flow</c> and <c>at</c> remain its nominal point, from which
/// uniformity is reckoned.
/// </summary>
public abstract class CustomOutletLaw : CustomLaw
{
    /// <summary>Makes the law's function for one type of outlet.</summary>
    /// <returns>
    /// A function from a pressure above zero at the nozzle (m) to the flow (m³/s). The flow must have no jumps, and may
    /// fall only gently as the pressure rises.
    /// </returns>
    /// <exception cref="InputException">The law does not suit this outlet.</exception>
    public abstract Func<double, double> Prepare(LawContext<OutletType> outlet);
}

/// <summary>
/// Everything that a <see cref="CustomLaw"/> is given when it is prepared for one type of pipe or outlet.
/// </summary>
public sealed class LawContext<T>
    where T : Element
{
    /// <summary>The pipe type or outlet type that names the law.</summary>
    public required T Type { get; init; }

    /// <summary>The values that the type gives to the law's <see cref="CustomLaw.Options"/>.</summary>
    public OptionValues Options { get; init; } = OptionValues.Defaults;

    /// <summary>The water's kinematic viscosity, in m²/s.</summary>
    public required double Viscosity { get; init; }
}

/// <summary>
/// Lets the host find a <see cref="CustomFrictionLaw"/> or a <see cref="CustomOutletLaw"/> in a plugin, under the name
/// that a network file gives. The host finds it through MEF, the Managed Extensibility Framework.
/// </summary>
[MetadataAttribute]
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ExportLawAttribute(string name) : ExportAttribute(name, typeof(CustomLaw))
{
    public string Name => ContractName!;
}
