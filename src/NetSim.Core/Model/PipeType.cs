namespace NetSim;

public enum FrictionLaw
{
    DarcyWeisbach,
    HazenWilliams,
    Scobey,
    Manning,
}

/// <summary>A pipe as it is sold. It needs the coefficient of the friction law in use, and may carry the others too.</summary>
public sealed record PipeType : Element
{
    /// <summary>The inner diameter, m.</summary>
    public required double Diameter { get; init; }

    /// <summary>Replaces the network's law for this type.</summary>
    public FrictionLaw? Friction { get; init; }

    /// <summary>Absolute roughness for Darcy-Weisbach, m.</summary>
    public double? Roughness { get; init; }

    public double? HazenWilliamsC { get; init; }

    public double? ManningN { get; init; }

    public double? ScobeyKs { get; init; }

    /// <summary>A fixed Darcy friction factor, which replaces any law.</summary>
    public double? DarcyFactor { get; init; }

    /// <summary>A plugin's friction law, in place of the built-in ones.</summary>
    public LawReference? Law { get; init; }

    /// <summary>The price of one metre.</summary>
    public double? Cost { get; init; }

    /// <summary>The highest working pressure, m.</summary>
    public double? Rating { get; init; }

    /// <summary>Without it, the speed of a pressure wave follows from <see cref="Wall"/> and <see cref="Material"/> or <see cref="Modulus"/>.</summary>
    public double? WaveSpeed { get; init; }

    /// <summary>As in the network file: "steel", "pvc" and so on.</summary>
    public string? Material { get; init; }

    /// <summary>Young's modulus in metres of water, in place of the material's.</summary>
    public double? Modulus { get; init; }

    /// <summary>The thickness of the wall, m.</summary>
    public double? Wall { get; init; }

    /// <summary>The c₁ of the wave speed. 1, for a pipe with expansion joints, if not given.</summary>
    public double? Restraint { get; init; }

    /// <summary>The built-in law that holds for it, or null where a fixed factor or a plugin's law does.</summary>
    public FrictionLaw? LawIn(FrictionLaw networkLaw) =>
        DarcyFactor is null && Law is null ? Friction ?? networkLaw : null;

    /// <summary>The speed of a pressure wave, m/s, as given or from the wall. Null where the type has neither.</summary>
    public double? FindWaveSpeed() => PipeMaterials.WaveSpeed(this);

    /// <summary>This type with whatever the pipe gives of its own; the same object where it gives nothing.</summary>
    internal PipeType With(Pipe pipe) =>
        pipe is { Diameter: null, Roughness: null, HazenWilliamsC: null, ManningN: null, ScobeyKs: null }
            ? this
            : this with
            {
                Diameter = pipe.Diameter ?? Diameter,
                Roughness = pipe.Roughness ?? Roughness,
                HazenWilliamsC = pipe.HazenWilliamsC ?? HazenWilliamsC,
                ManningN = pipe.ManningN ?? ManningN,
                ScobeyKs = pipe.ScobeyKs ?? ScobeyKs,
            };

    internal static PipeType Unnamed { get; } = new() { Id = "", Diameter = double.NaN };

    internal override string Section => "pipe_types";
}
