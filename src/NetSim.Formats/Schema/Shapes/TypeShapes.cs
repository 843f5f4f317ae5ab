using static NetSim.Formats.Codecs;

namespace NetSim.Formats;

/// <summary>
/// The keys of pipe types and outlet types, which other elements refer to by name. Reading starts from a "blank" record
/// of defaults, in which NaN is a placeholder for a required value.
/// </summary>
internal static class TypeShapes
{
    public static Shape<PipeType> PipeTypes()
    {
        var blank = new PipeType { Id = "", Diameter = double.NaN };
        var velocity = new QuantityCodec(UnitChoice.Velocity);
        var modulus = new QuantityCodec(new UnitChoice(Dimension.Pressure, "GPa", "MPa", "psi", "m"));
        return new Shape<PipeType>(blank)
            .Required("diameter", Diameter, type => type.Diameter, (type, value) => type with { Diameter = value })
            .Optional("friction", Friction, type => type.Friction, (type, value) => type with { Friction = value })
            .Optional("roughness", Diameter, type => type.Roughness, (type, value) => type with { Roughness = value })
            .Optional("c", Number, type => type.HazenWilliamsC, (type, value) => type with { HazenWilliamsC = value })
            .Optional("n", Number, type => type.ManningN, (type, value) => type with { ManningN = value })
            .Optional("ks", Number, type => type.ScobeyKs, (type, value) => type with { ScobeyKs = value })
            .Optional("darcy_f", Number, type => type.DarcyFactor, (type, value) => type with { DarcyFactor = value })
            .Optional("law", new LawCodec(), type => type.Law, (type, value) => type with { Law = value })
            .Optional("cost", Number, type => type.Cost, (type, value) => type with { Cost = value })
            .Optional("rating", Pressure, type => type.Rating, (type, value) => type with { Rating = value })
            .Optional("wave_speed", velocity, type => type.WaveSpeed, (type, value) => type with { WaveSpeed = value })
            .Optional("material", Text, type => type.Material, (type, value) => type with { Material = value })
            .Optional("modulus", modulus, type => type.Modulus, (type, value) => type with { Modulus = value })
            .Optional("wall", Diameter, type => type.Wall, (type, value) => type with { Wall = value })
            .Optional("restraint", Number, type => type.Restraint, (type, value) => type with { Restraint = value })
            .WithData();
    }

    public static Shape<OutletType> OutletTypes()
    {
        var blank = new OutletType { Id = "", Flow = double.NaN };
        var kind = new ChoiceCodec<OutletKind>(["emitter", "sprinkler"], [OutletKind.Emitter, OutletKind.Sprinkler]);
        var outletFlow = new QuantityCodec(UnitChoice.OutletFlow);
        return new Shape<OutletType>(blank)
            .AlwaysWritten("kind", kind, type => type.Kind, (type, value) => type with { Kind = value })
            .Required("flow", outletFlow, type => type.Flow, (type, value) => type with { Flow = value })
            .Optional("at", Pressure, type => type.At, (type, value) => type with { At = value })
            .Optional("exponent", Number, type => type.Exponent, (type, value) => type with { Exponent = value })
            .Optional(
                "compensating",
                PressurePair,
                type => type.Compensating,
                (type, value) => type with { Compensating = value }
            )
            .Optional("law", new LawCodec(), type => type.Law, (type, value) => type with { Law = value })
            .Optional("range", PressurePair, type => type.Range, (type, value) => type with { Range = value })
            .Optional(
                "closes_below",
                Pressure,
                type => type.ClosesBelow,
                (type, value) => type with { ClosesBelow = value }
            )
            .Optional("backflow", Flag, type => type.Backflow, (type, value) => type with { Backflow = value })
            .Optional("riser", Length, type => type.Riser, (type, value) => type with { Riser = value })
            .Optional("regulator", Pressure, type => type.Regulator, (type, value) => type with { Regulator = value })
            .Optional(
                "regulator_loss",
                Pressure,
                type => type.RegulatorLoss,
                (type, value) => type with { RegulatorLoss = value }
            )
            .Optional(
                "insertion_loss",
                Number,
                type => type.InsertionLoss,
                (type, value) => type with { InsertionLoss = value }
            )
            .Optional("cv", Fraction, type => type.Cv, (type, value) => type with { Cv = value })
            .Optional("per_plant", Number, type => type.PerPlant, (type, value) => type with { PerPlant = value })
            .WithData();
    }
}
