using System.Composition;

namespace NetSim;

/// <summary>
/// A law that a plugin adds, and that a pipe type or an outlet type names under <c>law</c>. Every solver then uses it. Derive from one of
/// the two kinds, and mark the class with <see cref="ExportLawAttribute"/>. One instance, and each function that it returns, may be called from several threads at once.
/// </summary>
public abstract class CustomLaw
{
    /// <summary>One line for <c>netsim solvers</c>.</summary>
    public abstract string Description { get; }

    /// <summary>Its coefficients, which a type gives beside the law's name.</summary>
    public virtual IReadOnlyList<SolverOption> Options => [];
}

/// <summary>A law of pipe friction. Fittings and emitters' barbs are added to it as to any other.</summary>
public abstract class CustomFrictionLaw : CustomLaw
{
    /// <summary>Gives the head lost in one metre (m) from a flow above zero (m³/s). It must rise with the flow, and without jumps.</summary>
    /// <exception cref="InputException">The law does not suit this pipe.</exception>
    public abstract Func<double, double> Prepare(LawContext<PipeType> pipe);
}

/// <summary>A law of an outlet's flow. The type's <c>flow</c> and <c>at</c> remain its nominal point, from which uniformity is reckoned.</summary>
public abstract class CustomOutletLaw : CustomLaw
{
    /// <summary>Gives the flow (m³/s) from a pressure above zero at the nozzle (m). It must have no jumps, and may fall only gently.</summary>
    /// <exception cref="InputException">The law does not suit this outlet.</exception>
    public abstract Func<double, double> Prepare(LawContext<OutletType> outlet);
}

/// <summary>What a law is prepared for.</summary>
public sealed class LawContext<T>
    where T : Element
{
    public required T Type { get; init; }

    public OptionValues Options { get; init; } = OptionValues.Defaults;

    /// <summary>The water's kinematic viscosity, m²/s.</summary>
    public required double Viscosity { get; init; }
}

/// <summary>Exports a <see cref="CustomFrictionLaw"/> or a <see cref="CustomOutletLaw"/> to MEF under the name that a network file gives.</summary>
[MetadataAttribute]
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ExportLawAttribute(string name) : ExportAttribute(name, typeof(CustomLaw))
{
    public string Name => ContractName!;
}
