using static NetSim.Formats.Codecs;

namespace NetSim.Formats;

internal static class TypeShapes
{
    public static Shape<PipeType> PipeTypes() =>
        new Shape<PipeType>(new() { Id = "", Diameter = double.NaN })
            .Required("diameter", Diameter, x => x.Diameter, (x, v) => x with { Diameter = v })
            .Optional("friction", Friction, x => x.Friction, (x, v) => x with { Friction = v })
            .Optional("roughness", Diameter, x => x.Roughness, (x, v) => x with { Roughness = v })
            .Optional("c", Number, x => x.HazenWilliamsC, (x, v) => x with { HazenWilliamsC = v })
            .Optional("n", Number, x => x.ManningN, (x, v) => x with { ManningN = v })
            .Optional("ks", Number, x => x.ScobeyKs, (x, v) => x with { ScobeyKs = v })
            .Optional("darcy_f", Number, x => x.DarcyFactor, (x, v) => x with { DarcyFactor = v })
            .Optional("law", new LawCodec(), x => x.Law, (x, v) => x with { Law = v })
            .Optional("cost", Number, x => x.Cost, (x, v) => x with { Cost = v })
            .Optional("rating", Pressure, x => x.Rating, (x, v) => x with { Rating = v })
            .Optional(
                "wave_speed",
                new QuantityCodec(UnitChoice.Velocity),
                x => x.WaveSpeed,
                (x, v) => x with { WaveSpeed = v }
            )
            .Optional("material", Text, x => x.Material, (x, v) => x with { Material = v })
            .Optional(
                "modulus",
                new QuantityCodec(new UnitChoice(Dimension.Pressure, "GPa", "MPa", "psi", "m")),
                x => x.Modulus,
                (x, v) => x with { Modulus = v }
            )
            .Optional("wall", Diameter, x => x.Wall, (x, v) => x with { Wall = v })
            .Optional("restraint", Number, x => x.Restraint, (x, v) => x with { Restraint = v })
            .WithData();

    public static Shape<OutletType> OutletTypes() =>
        new Shape<OutletType>(new() { Id = "", Flow = double.NaN })
            .Usual(
                "kind",
                new ChoiceCodec<OutletKind>(["emitter", "sprinkler"], [OutletKind.Emitter, OutletKind.Sprinkler]),
                x => x.Kind,
                (x, v) => x with { Kind = v }
            )
            .Required("flow", new QuantityCodec(UnitChoice.OutletFlow), x => x.Flow, (x, v) => x with { Flow = v })
            .Optional("at", Pressure, x => x.At, (x, v) => x with { At = v })
            .Optional("exponent", Number, x => x.Exponent, (x, v) => x with { Exponent = v })
            .Optional("compensating", Codecs.Range, x => x.Compensating, (x, v) => x with { Compensating = v })
            .Optional("law", new LawCodec(), x => x.Law, (x, v) => x with { Law = v })
            .Optional("range", Codecs.Range, x => x.Range, (x, v) => x with { Range = v })
            .Optional("closes_below", Pressure, x => x.ClosesBelow, (x, v) => x with { ClosesBelow = v })
            .Optional("backflow", Flag, x => x.Backflow, (x, v) => x with { Backflow = v })
            .Optional("riser", Length, x => x.Riser, (x, v) => x with { Riser = v })
            .Optional("regulator", Pressure, x => x.Regulator, (x, v) => x with { Regulator = v })
            .Optional("regulator_loss", Pressure, x => x.RegulatorLoss, (x, v) => x with { RegulatorLoss = v })
            .Optional("insertion_loss", Number, x => x.InsertionLoss, (x, v) => x with { InsertionLoss = v })
            .Optional("cv", Fraction, x => x.Cv, (x, v) => x with { Cv = v })
            .Optional("per_plant", Number, x => x.PerPlant, (x, v) => x with { PerPlant = v })
            .WithData();
}
